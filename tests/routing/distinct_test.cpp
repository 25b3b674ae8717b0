#include "core/routing/route_list.h"
#include "tests/support/plans.h"
#include "tests/support/slow_routing.h"

#include <gmock/gmock.h>

#include <set>

namespace hopscope::test {
namespace {

std::set<ContactId> contactsOf(const Plan& plan, const Route& route, bool passesOnly) {
    std::set<ContactId> contacts;
    for (const Hop& hop : route.hops) {
        if (!passesOnly || plan.contacts[hop.contact].end.finite()) {
            contacts.insert(hop.contact);
        }
    }
    return contacts;
}

bool areAlike(const Plan& plan, const Route& a, const Route& b) {
    const bool passes = !contactsOf(plan, a, true).empty() && !contactsOf(plan, b, true).empty();
    const auto first = contactsOf(plan, a, passes);
    const auto second = contactsOf(plan, b, passes);
    const auto shared = std::ranges::count_if(first, [&](ContactId one) { return second.contains(one); });
    return 2 * shared > std::min(std::ssize(first), std::ssize(second));
}

} // namespace

TEST(DistinctRoutes, NoTwoAreAlikeAndNoneThatSharesNothingIsPassedOver) {
    std::size_t listed = 0;
    std::size_t earliest = 0;
    for (std::uint64_t seed = 0; seed < 1500; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        Plan made = randomPlan(random, 6, 28);
        for (Contact& contact : made.contacts) {
            contact.end = random.below(5) == 0 ? Time::infinite() : contact.end;
        }
        const Indexed net(made);
        const Query query = randomQuery(random, net.plan, 10);
        if (query.from == query.to) {
            continue;
        }
        Router router(net.index);
        const auto algorithm = std::array{Algorithm::Sabr, Algorithm::Cmr, Algorithm::Cgr}.at(seed % 3);
        const auto routes = listRoutes(router, query, {.algorithm = algorithm, .count = 5, .distinct = true}).routes;
        std::vector<Route> unlike = allRoutes(net.plan, query);
        std::vector<Route> apart = unlike;
        for (const Route& route : routes) {
            ASSERT_EQ(flawOf(net.plan, query, route), "");
            ASSERT_TRUE(std::ranges::any_of(unlike, [&](const Route& one) { return one.hops == route.hops; }));
            ASSERT_TRUE(std::ranges::none_of(apart, [&](const Route& one) { return one.arrival < route.arrival; }));
            earliest += route.arrival == std::ranges::min(unlike, {}, &Route::arrival).arrival ? 1 : 0;
            std::erase_if(unlike, [&](const Route& other) { return areAlike(net.plan, route, other); });
            std::erase_if(apart, [&](const Route& other) {
                return std::ranges::find_first_of(other.hops, route.hops, {}, &Hop::contact, &Hop::contact) !=
                       other.hops.end();
            });
        }
        ASSERT_TRUE(routes.size() == 5 || apart.empty());
        listed += routes.size();
    }
    EXPECT_GT(listed, 1500);
    EXPECT_GT(100 * earliest, 99 * listed);
}

TEST(DistinctRoutes, ADetourOnTheGroundIsNoAlternative) {
    Plan plan = Indexed("1>2 [0,10) 1; 1>2 [50,60) 1; 2>5 [0,1) 1; 2>3 [0,1) 1; 3>5 [0,1) 1").plan;
    for (std::size_t ground = 2; ground < 5; ++ground) {
        plan.contacts.at(ground).end = Time::infinite();
    }
    const Indexed net(plan);
    Router router(net.index);
    const auto arrivals = [&](bool distinct) {
        std::vector<Time> times;
        for (const Route& route : listRoutes(router, net.query("1", "5"), {.count = 3, .distinct = distinct}).routes) {
            times.push_back(route.arrival);
        }
        return times;
    };
    EXPECT_THAT(arrivals(false), testing::ElementsAre(at(2), at(3), at(52)));
    EXPECT_THAT(arrivals(true), testing::ElementsAre(at(2), at(52)));
}

} // namespace hopscope::test

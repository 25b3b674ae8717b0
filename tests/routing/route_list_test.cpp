#include "core/explain/yen_trace.h"
#include "core/routing/sabr_order.h"
#include "core/trace/trace_state.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"
#include "tests/support/slow_routing.h"

#include <gmock/gmock.h>

#include <map>
#include <set>

namespace hopscope::test {
using testing::ElementsAre;

namespace {

/// SABR's keys, written out apart from the code under test.
using Keys = std::tuple<std::int64_t, std::size_t, std::int64_t, std::uint32_t>;

std::vector<Keys> keysOf(const Plan& plan, const std::vector<Route>& routes, bool arrivalOnly) {
    std::vector<Keys> keys;
    for (const Route& route : routes) {
        const std::uint32_t first = route.hops.empty() ? 0 : plan.contacts[route.hops[0].contact].to.value;
        keys.push_back(arrivalOnly ? Keys(route.arrival.count, 0, 0, 0)
                                   : Keys(route.arrival.count, route.hops.size(), -route.validUntil.count, first));
    }
    return keys;
}

std::vector<std::string> pathsOf(const Indexed& plan, const Query& query, const ListOptions& options) {
    Router router(plan.index);
    std::vector<std::string> paths;
    for (const Route& route : listRoutes(router, query, options).routes) {
        paths.push_back(plan.path(route) + " at " + plan.words.time(route.arrival));
    }
    return paths;
}

} // namespace

TEST(Sabr, FewerHopsMayMeanArrivingLaterOnTheWay) {
    const Indexed plan("1>2 [0,10) 0; 2>3 [10,20) 0; 1>3 [25,35) 0; 3>4 [20,40) 0; 4>5 [50,60) 0");
    EXPECT_THAT(pathsOf(plan, plan.query("1", "5"), {}), ElementsAre("1-3-4-5 at 50 s"));
    EXPECT_THAT(pathsOf(plan, plan.query("1", "5"), {Algorithm::Cmr}), ElementsAre("1-2-3-4-5 at 50 s"));
}

TEST(Sabr, TheFourthKeyDecidesInAnyFileOrder) {
    std::vector<std::string> contacts{"1>2 [0,100) 1", "1>3 [0,100) 1", "2>4 [0,100) 1", "3>4 [0,100) 1"};
    do {
        const Indexed plan(contacts[0] + ";" + contacts[1] + ";" + contacts[2] + ";" + contacts[3]);
        EXPECT_THAT(pathsOf(plan, plan.query("1", "4"), {}), ElementsAre("1-2-4 at 2 s"));
    } while (std::ranges::next_permutation(contacts).found);
}

TEST(Sabr, TakesNoNeedlessWaitOnTheWay) {
    const Indexed plan("1>2 [0,5) 0; 2>3 [10,20) 0; 2>3 [30,40) 0; 3>4 [50,60) 0");
    EXPECT_EQ(SabrSearch(plan.index).run(plan.query("1", "4")).route.value().hops[1].depart, at(10));
}

TEST(Sabr, MatchesAllFourColumnsOnNasasPlans) {
    REQUIRE_DATA();
    for (const std::string name : {"hdtn-10nodes", "hdtn-50nodes", "hdtn-100nodes"}) {
        const Indexed plan(readPlanFile(dataPath("plans/" + name + ".json")).plan);
        SabrSearch search(plan.index);
        for (const KnownAnswer& answer : knownAnswers(plan.plan, name)) {
            const auto route = search.run(answer.query).route;
            ASSERT_EQ(route.has_value(), answer.arrival.has_value());
            if (route) {
                EXPECT_EQ(std::tuple(route->arrival, route->hops.size(), route->validUntil,
                                     plan.plan.label(plan.plan.contacts[route->hops[0].contact].to)),
                          std::tuple(*answer.arrival, answer.hops, answer.validUntil, answer.nextHop));
            }
        }
    }
}

TEST(RouteList, TwoRoutesMayShareTheirFirstHop) {
    const Indexed plan("1>2 [0,100) 1; 2>4 [0,100) 1; 2>3 [0,100) 1; 3>4 [0,100) 1");
    for (const Algorithm algorithm : {Algorithm::Sabr, Algorithm::Cmr, Algorithm::Cgr}) {
        EXPECT_THAT(pathsOf(plan, plan.query("1", "4"), {algorithm, 2}), ElementsAre("1-2-4 at 2 s", "1-2-3-4 at 3 s"));
        EXPECT_THAT(pathsOf(plan, plan.query("1", "4"), {algorithm, 2, true}), ElementsAre("1-2-4 at 2 s"));
    }
}

TEST(RouteList, TheTutorialPlanHasSevenRoutes) {
    REQUIRE_DATA();
    const Indexed plan(readPlanFile(dataPath("plans/hdtn-tutorial.json")).plan);
    Router router(plan.index);
    std::vector<std::pair<double, std::size_t>> found;
    for (const Route& route : listRoutes(router, plan.query("1", "5"), {Algorithm::Sabr, 10}).routes) {
        found.emplace_back(route.arrival.inSeconds(), route.hops.size());
    }
    EXPECT_EQ(found, (decltype(found){{3, 3}, {4, 4}, {11, 1}, {31, 3}, {31, 4}, {51, 3}, {51, 4}}));
}

TEST(RouteList, EqualsTheFirstOfAllRoutes) {
    Random random(11);
    std::size_t listed = 0;
    for (int round = 0; round < 1500; ++round) {
        const bool longLinks = round % 10 == 0;
        const Indexed plan(longLinks ? randomPlan(random, 3, 300)
                                     : randomPlan(random, random.between(3, 7), random.between(10, 60)));
        const Query query = randomQuery(random, plan.plan);
        const std::vector<Route> all = allRoutes(plan.plan, query);
        Router router(plan.index);
        for (const Algorithm algorithm : {Algorithm::Sabr, Algorithm::Cmr, Algorithm::Cgr}) {
            const bool arrivalOnly = algorithm != Algorithm::Sabr;
            const std::size_t count = 1 + random.below(25);
            const auto routes = listRoutes(router, query, {algorithm, count}).routes;
            std::vector<Keys> expected = keysOf(plan.plan, all, arrivalOnly);
            std::ranges::sort(expected);
            expected.resize(std::min(count, expected.size()));
            ASSERT_EQ(keysOf(plan.plan, routes, arrivalOnly), expected) << round;
            std::set<std::vector<ContactId>> distinct;
            for (const Route& route : routes) {
                ASSERT_EQ(flawOf(plan.plan, query, route), "");
                ASSERT_TRUE(distinct.insert(route.contacts()).second);
            }
            listed += routes.size();

            std::map<std::uint32_t, Keys> bestOfEach;
            for (const Route& route : all) {
                const Keys keys = keysOf(plan.plan, {route}, arrivalOnly)[0];
                Keys& best = bestOfEach.try_emplace(get<3>(keysOf(plan.plan, {route}, false)[0]), keys).first->second;
                best = std::min(best, keys);
            }
            expected.clear();
            for (const auto& [neighbour, keys] : bestOfEach) {
                expected.push_back(keys);
            }
            std::ranges::sort(expected);
            ASSERT_EQ(keysOf(plan.plan, listRoutes(router, query, {algorithm, 99, true}).routes, arrivalOnly), expected)
                << round;
        }
    }
    EXPECT_GT(listed, 10'000);
}

TEST(RouteList, NamesTheKeyThatPutsEachRouteBehind) {
    const Indexed plan("1>9 [5,90) 0; 1>2 [0,90) 0; 2>9 [5,90) 0; 2>9 [5,90) 0; 1>3 [0,90) 0; 3>9 [5,90) 0; 1>4 [0,50) "
                       "0; 4>9 [5,90) 0; 1>9 [7,9) 0");
    Router router(plan.index);
    const auto routes = listRoutes(router, plan.query("1", "9"), {Algorithm::Sabr, 9}).routes;
    std::vector<SabrKey> keys;
    for (std::size_t i = 1; i < routes.size(); ++i) {
        keys.push_back(keyBehind(plan.plan, routes[i - 1], routes[i]));
    }
    EXPECT_THAT(keys, ElementsAre(SabrKey::Hops, SabrKey::Tie, SabrKey::FirstHop, SabrKey::Validity, SabrKey::Arrival));
}

TEST(YenTrace, TellsRootSpurAndRemovedContacts) {
    const Indexed plan("1>2 [0,100) 1; 2>4 [0,100) 1; 2>3 [0,100) 1; 3>4 [0,100) 1");
    Router router(plan.index);
    const YenTrace yen = traceYen(router, plan.words, plan.query("1", "4"), {Algorithm::Sabr, 2});
    std::vector<std::string> sentences;
    for (const TraceStep& step : yen.trace.steps()) {
        sentences.push_back(step.text);
    }
    EXPECT_THAT(
        sentences,
        ElementsAre(
            "A search of the whole plan gives the first candidate: via 2, arriving at 2 s.",
            "The best candidate becomes route 1: via 2, arriving at 2 s.",
            "From 1, a search without 1→2 0–100 finds no way on.",
            "Keeping route 1 as far as 2, a search without 2→4 0–100 finds a candidate: 2 › 3, arriving at 3 s.",
            "The best candidate becomes route 2: 2 › 3, arriving at 3 s.", "The list is full, with 2 routes."));
}

TEST(YenTrace, TakesTheHeadOfItsQueue) {
    Random random(12);
    for (int round = 0; round < 200; ++round) {
        const Indexed plan(randomPlan(random, 6, 60));
        const Query query = randomQuery(random, plan.plan);
        Router router(plan.index);
        const YenTrace yen = traceYen(router, plan.words, query, {Algorithm::Sabr, 8});
        TraceState state(yen.trace);
        std::vector<Route> taken;
        for (std::size_t step = 1; step < yen.trace.steps().size(); state.goTo(step++)) {
            if (yen.trace.steps()[step].kind == "take") {
                taken.push_back(yen.candidates[state.queue(1).at(0)]);
            }
        }
        ASSERT_EQ(taken, listRoutes(router, query, {Algorithm::Sabr, 8}).routes);
    }
}

} // namespace hopscope::test

#include "core/explain/showcase.h"
#include "core/routing/router.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"
#include "tests/support/slow_routing.h"

#include <gmock/gmock.h>

namespace hopscope::test {

class Search : public testing::TestWithParam<Algorithm> {
protected:
    /// The arrival in seconds, or -1.
    static double arrivalOf(std::string_view contacts, std::string_view from, std::string_view to, int time = 0,
                            Bytes size = {}) {
        const Indexed plan(contacts);
        Query query = plan.query(from, to, time);
        query.size = size;
        const auto route = Router(plan.index).best(query, GetParam()).route;
        EXPECT_EQ(route ? flawOf(plan.plan, query, *route) : "", "");
        return route ? route->arrival.inSeconds() : -1;
    }
};

INSTANTIATE_TEST_SUITE_P(Each, Search, testing::Values(Algorithm::Sabr, Algorithm::Cmr, Algorithm::Cgr));

TEST_P(Search, KnownCases) {
    EXPECT_EQ(arrivalOf("A>B [0,1) 0; A>B [2,3) 0; B>D [4,5) 0; B>D [6,7) 0", "A", "D"), 4);
    EXPECT_EQ(arrivalOf("9>4 [10,100) 1", "9", "4", 20), 21);
    EXPECT_EQ(arrivalOf("1>2 [0,50) 10; 2>3 [0,10) 1", "1", "3"), -1);
    EXPECT_EQ(arrivalOf("1>2 [0,100) 40; 1>2 [5,8) 1", "1", "2"), 6);
    EXPECT_EQ(arrivalOf("1>2 [0,900) 1; 1>2 [10,20) 1; 1>2 [30,40) 1", "1", "2", 50), 51);
    EXPECT_EQ(arrivalOf("1>2 [0,30) 1; 1>2 [60,90) 1", "1", "2", 45), 61);
    EXPECT_EQ(arrivalOf("1>2 [0,10) 0; 2>3 [10,20) 0; 1>3 [25,35) 0; 3>4 [20,40) 0; 4>5 [50,60) 0", "1", "5"), 50);
    EXPECT_EQ(arrivalOf("1>3 [0,100) 1; 3>4 [0,100) 1; 1>2 [0,100) 1; 2>4 [0,100) 1", "1", "4"), 2);
    EXPECT_EQ(arrivalOf("1>2 [0,10) 1; 1>2 [20,120) 1", "1", "2", 0, {50'000}), 71);
    const char* twoWays = "1>2 [0,1000) 1; 2>4 [0,30) 1; 1>3 [0,1000) 1; 3>4 [50,1000) 1";
    EXPECT_EQ(arrivalOf(twoWays, "1", "4"), 2);
    EXPECT_EQ(arrivalOf(twoWays, "1", "4", 40), 51);
    EXPECT_EQ(arrivalOf("1>2 [0,30) 1; 1>2 [60,90) 1; 2>3 [0,60) 1", "1", "3", 45), -1);
    EXPECT_EQ(arrivalOf("1>2 [0,100) 0 @10", "1", "2", 0, {5000}), -1);
    EXPECT_EQ(arrivalOf("1>2 [0,100) 0 @10", "1", "2", 0, {100}), 10);
}

TEST_P(Search, Boundaries) {
    EXPECT_EQ(arrivalOf("1>2 [0,100) 0 @10", "1", "2", 0, {1000}), 100);
    EXPECT_EQ(arrivalOf("1>2 [0,100) 0", "1", "2", 100), -1);
    EXPECT_EQ(arrivalOf("1>2 [0,100) 0", "2", "2", 500), 500);
    const Indexed plan("1>2 [0,10) 186282");
    Query query = plan.query("1", "2");
    query.margin = true;
    query.ttl = Duration::seconds(186282 + 125);
    EXPECT_EQ(Router(plan.index).best(query, GetParam()).route.value().arrival, at(186282 + 125));
    query.ttl = query.ttl - tick;
    EXPECT_FALSE(Router(plan.index).best(query, GetParam()).route);
}

TEST_P(Search, AgreesWithASlowSearch) {
    Random random(5);
    int routed = 0;
    for (int round = 0; round < 600; ++round) {
        // Every fourth plan has links long enough for the index's tree, and many are sparse enough for the heap.
        const int span = round % 4 == 0 ? 400 : 40;
        const Indexed plan(
            round % 4 == 0 ? randomPlan(random, 3, 700, span)
                           : randomPlan(random, random.between(2, round % 4 == 1 ? 40 : 12), random.between(1, 120)));
        Router router(plan.index);
        for (int i = 0; i < 25; ++i) {
            const Query query = randomQuery(random, plan.plan, span);
            const auto route = router.best(query, GetParam()).route;
            ASSERT_EQ(route ? std::optional(route->arrival) : std::nullopt, slowArrival(plan.plan, query)) << round;
            ASSERT_EQ(route ? flawOf(plan.plan, query, *route) : "", "") << round;
            routed += route && route->hops.size() > 1 ? 1 : 0;
        }
    }
    EXPECT_GT(routed, 1500);
}

TEST_P(Search, GivesTheKnownArrivalsOnNasasPlans) {
    REQUIRE_DATA();
    for (const std::string name : {"hdtn-10nodes", "hdtn-50nodes", "hdtn-100nodes"}) {
        const Indexed plan(readPlanFile(dataPath("plans/" + name + ".json")).plan);
        Router router(plan.index);
        const auto answers = knownAnswers(plan.plan, name);
        ASSERT_EQ(answers.size(), 100);
        for (const KnownAnswer& answer : answers) {
            const auto route = router.best(answer.query, GetParam()).route;
            ASSERT_EQ(route ? std::optional(route->arrival) : std::nullopt, answer.arrival) << name;
        }
    }
}

TEST(ContactGraphSearch, SettlesContactsWhereCmrSettlesNodes) {
    const Indexed plan("A>B [0,1) 0; A>B [2,3) 0; B>D [4,5) 0; B>D [6,7) 0");
    const SearchStats cgr = ContactGraphSearch(plan.index).run(plan.query("A", "D")).stats;
    const SearchStats cmr = MultigraphSearch(plan.index).run(plan.query("A", "D")).stats;
    EXPECT_EQ(std::tuple(cgr.settled, cgr.relaxed, cmr.settled, cmr.relaxed), std::tuple(4, 6, 3, 2));
}

TEST(Route, VolumeIsTheLargestBundleThatFollowsIt) {
    const Indexed plan("1>2 [0,100) 0 @10; 2>3 [0,30) 0 @20; 3>4 [0,inf) 0");
    const auto volume = [&](const char* from, const char* to) {
        return volumeOf(plan.plan, MultigraphSearch(plan.index).run(plan.query(from, to)).route.value(),
                        plan.query(from, to));
    };
    EXPECT_EQ(volume("1", "2").count, 1000);
    EXPECT_EQ(volume("1", "4").count, 200); // 20 s on the first contact leave 10 s of the second.
    EXPECT_EQ(volume("3", "4"), Bytes::unlimited());
}

TEST(Showcase, PicksSeveralHopsAndKeepsWhatIsGiven) {
    const Indexed plan("1>9 [0,9) 0; 2>3 [0,9) 0; 3>4 [5,9) 0; 4>5 [0,9) 0");
    EXPECT_EQ(showcaseQuery(plan.index, {}), plan.query("2", "5"));
    EXPECT_EQ(showcaseQuery(plan.index, {.to = plan.node("9")}), plan.query("1", "9"));
}

} // namespace hopscope::test

#include "core/plan/time_slices.h"
#include "core/routing/router.h"
#include "tests/support/plans.h"

#include <gtest/gtest.h>

namespace hopscope::test {

/// Idle nodes make the same plan too sparse for slices, and change no route.
TEST(TimeSlices, ChangeNoRouteOfEitherSearch) {
    int routes = 0;
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        Random random(seed);
        Plan plan = randomPlan(random, 24, 3000, 400);
        for (Contact& contact : plan.contacts) {
            contact.end = random.chance(0.002)
                              ? Time::infinite()
                              : contact.start + Duration::seconds(random.between(0, random.chance(0.02) ? 60 : 8));
            // With long slices, offsets pass what 32 bits hold.
            const std::int64_t scale = seed % 3 == 0 ? 300 : 1;
            contact.start.count *= scale;
            contact.end.count *= contact.end.finite() ? scale : 1;
        }
        const Indexed sliced(plan);
        for (int i = 0; i < 30; ++i) {
            plan.nodes.push_back({"idle" + std::to_string(100 + i)});
        }
        const Indexed plain(plan);
        ASSERT_NE(sliced.index.slices(), nullptr);
        ASSERT_EQ(plain.index.slices(), nullptr);
        Router fast(sliced.index);
        Router slow(plain.index);
        for (int round = 0; round < 400; ++round) {
            Query query = randomQuery(random, sliced.plan, 400);
            query.at = at(random.between(-20, 440) * (seed % 3 == 0 ? 300L : 1L));
            query.firstHop = round % 9 == 0 ? NodeId(random.below(24)) : NodeId{};
            for (const Algorithm algorithm : {Algorithm::Cmr, Algorithm::Sabr}) {
                const auto route = fast.best(query, algorithm).route;
                ASSERT_EQ(route, slow.best(query, algorithm).route) << "seed " << seed << ", round " << round;
                routes += route && route->hops.size() > 1 ? 1 : 0;
            }
        }
    }
    EXPECT_GT(routes, 3000);
}

} // namespace hopscope::test

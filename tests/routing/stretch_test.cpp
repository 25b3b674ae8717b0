#include "core/routing/stretch_routes.h"
#include "tests/support/plans.h"

#include <gtest/gtest.h>

namespace hopscope::test {

TEST(PlanStretches, ListTheRoutesOfTheWholePlanOrNone) {
    int listed = 0;
    int left = 0;
    for (std::uint64_t seed = 1; seed <= 30; ++seed) {
        Random random(seed);
        const Indexed whole(seed % 2 == 0 ? tidyPlan(random, 12, 60) : randomPlan(random, 10, 1500, 2000));
        Router router(whole.index);
        for (int round = 0; round < 60; ++round) {
            const Query query = randomQuery(random, whole.plan, 1500);
            const ListOptions options{std::array{Algorithm::Sabr, Algorithm::Cmr, Algorithm::Cgr}.at(random.below(3)),
                                      2 + random.below(4), false, random.chance(0.5)};
            if (const auto list = listOnStretch(router, query, options)) {
                ASSERT_EQ(list->routes, listRoutes(router, query, options).routes) << seed << ", round " << round;
                listed += list->routes.empty() ? 0 : 1;
            } else {
                ++left;
            }
        }
    }
    EXPECT_GT(listed, 200);
    EXPECT_GT(left, 100);
}

} // namespace hopscope::test

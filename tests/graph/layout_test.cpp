#include "core/graph/plan_layout.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

#include <cmath>

namespace hopscope::test {
namespace {

double closestPair(const Positions& places) {
    double closest = 1e300;
    for (const NodeId a : places.ids()) {
        for (const NodeId b : IdRange<NodeId>{NodeId(0), a}) {
            closest = std::min(closest, std::hypot(places[a].x - places[b].x, places[a].y - places[b].y));
        }
    }
    return closest;
}

} // namespace

TEST(Layout, AChainRunsFromLeftToRight) {
    const Positions places = layOut(Indexed("1>2 [0,1) 0; 2>3 [0,1) 0; 3>4 [0,1) 0").index);
    EXPECT_TRUE(std::ranges::is_sorted(places, {}, &Point::x));
    EXPECT_GT(closestPair(places), 0.9);
}

TEST(Layout, IsStableAndGivesEveryNodeRoom) {
    Random random(4);
    const Indexed dense(randomPlan(random, 100, 9000));
    EXPECT_EQ(layOut(dense.index), layOut(dense.index));
    EXPECT_GT(closestPair(layOut(dense.index)), 0.09);
    EXPECT_GT(closestPair(layOut(Indexed(randomPlan(random, 12, 3)).index)), 0.1);
}

TEST(Layout, KeepsGivenPositionsAndFillsTheRest) {
    const Nodes nodes{{.id = "1", .position = Point{0, 0}},
                      {.id = "2", .position = Point{100, 0}},
                      {.id = "3"},
                      {.id = "4"},
                      {.id = "5"}};
    const std::vector<Spring> springs{{NodeId(1), NodeId(2)}};
    const Positions places = layOut(nodes, springs);
    EXPECT_EQ(places[NodeId(1)], (Point{100, 0}));
    EXPECT_GT(places[NodeId(2)].x, 70);
    EXPECT_GT(closestPair(places), 10);
}

} // namespace hopscope::test

#include "core/explain/narration.h"
#include "core/graph/route_layout.h"
#include "core/routing/route_list.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

#include <set>

namespace hopscope::test {

TEST(RouteLayout, TheRouteRunsLevelFromLeftToRightAndNoTwoNodesShareAPlace) {
    int routed = 0;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const auto nodes = static_cast<int>(random.between(2, 60));
        const Indexed net(randomPlan(random, nodes, 8 * nodes));
        const Query query = randomQuery(random, net.plan, 5);
        Router router(net.index);
        std::vector<std::vector<NodeId>> ways;
        for (const Route& route : listRoutes(router, query, {.count = 5, .distinct = true}).routes) {
            ways.push_back(nodesOf(net.plan, route));
        }
        const RouteLayout layout = layOutAlong(net.index, query.from, query.to, ways);
        std::set<std::pair<double, double>> places;
        for (const Point place : layout.positions) {
            ASSERT_TRUE(place.x >= 0 && place.x <= 1 && place.y >= 0 && place.y <= 1);
            places.emplace(place.x, place.y);
        }
        ASSERT_EQ(places.size(), net.plan.nodes.size());
        for (std::size_t i = 1; !ways.empty() && i < ways[0].size(); ++i, ++routed) {
            ASSERT_LT(layout.positions[ways[0][i - 1]].x, layout.positions[ways[0][i]].x);
            ASSERT_EQ(layout.positions[ways[0][i - 1]].y, layout.positions[ways[0][i]].y);
        }
    }
    EXPECT_GT(routed, 200);
}

TEST(RouteLayout, SpreadsALongDetourBesideADirectRoute) {
    const Indexed net("1-6 [0,9) 1; 1-2 [0,9) 1; 2-3 [0,9) 1; 3-4 [0,9) 1; 4-5 [0,9) 1; 5-6 [0,9) 1");
    const std::vector detour{NodeId(0), NodeId(1), NodeId(2), NodeId(3), NodeId(4), NodeId(5)};
    const RouteLayout layout = layOutAlong(net.index, NodeId(0), NodeId(5), {{NodeId(0), NodeId(5)}, detour});
    for (std::size_t i = 1; i < detour.size(); ++i) {
        EXPECT_LT(layout.positions[detour[i - 1]].x, layout.positions[detour[i]].x);
    }
}

} // namespace hopscope::test

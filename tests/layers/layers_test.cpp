#include "core/graph/generators.h"
#include "core/layers/layer_search.h"
#include "tests/support/graphs.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

#include <cmath>

namespace hopscope::test {
namespace {

/// Bellman and Ford's, which shares nothing with the searches under test.
IdVector<NodeId, double> slowDistances(const Graph& graph, NodeId source) {
    IdVector<NodeId, double> distances(graph.nodes.size(), noWay);
    distances[source] = 0;
    for (bool fell = true; std::exchange(fell, false);) {
        for (const Edge& edge : graph.edges) {
            for (const NodeId end : {edge.a, edge.b}) {
                if (const double offer = distances[end] + edge.weight.value_or(0);
                    offer < distances[edge.across(end)]) {
                    distances[edge.across(end)] = offer;
                    fell = true;
                }
            }
        }
    }
    return distances;
}

struct Placed {
    Graph graph;
    Positions positions;
    LayerOptions options;
};

/// By turns planar, tangled, along a line and on one spot; with whole weights, of which many are 0 or tie.
Placed randomPlaced(std::uint64_t seed) {
    Random random(seed);
    const std::size_t nodes = 2 + random.below(150);
    Placed placed{seed % 4 == 0 ? generatePlanar({nodes, random.unit()}, seed)
                                : randomGraph(random, nodes, random.below(3 * nodes))};
    for (const Node& node : placed.graph.nodes) {
        placed.positions.push_back(
            node.position.value_or(Point{seed % 4 == 3 ? 5 : random.unit(), seed % 4 == 1 ? random.unit() : -2}));
    }
    const std::size_t heaviest = random.chance(0.5) ? 3 : 1000;
    for (Edge& edge : placed.graph.edges) {
        edge.weight = static_cast<double>(random.below(heaviest));
    }
    if (random.chance(0.6)) {
        placed.options = {1 + random.below(40), 0.3 + 0.7 * random.unit(), 1 + random.below(25)};
    }
    return placed;
}

void expectExact(const Graph& graph, const SparseLayers& layers, NodeId from, std::size_t stride = 1) {
    const auto truth = slowDistances(graph, from);
    LayerSearch search(layers);
    for (NodeId to(0); to.value < graph.nodes.size(); to = NodeId(to.value + stride)) {
        for (const LayerQuery query : {LayerQuery::Climb, LayerQuery::Paper, LayerQuery::Dijkstra}) {
            ASSERT_EQ(search.distance(from, to, query), truth[to])
                << "query " << static_cast<int>(query) << " to " << to.value;
            const Path path = search.path();
            ASSERT_EQ(path.nodes.empty(), truth[to] == noWay);
            if (!path.nodes.empty()) {
                double length = 0;
                for (const EdgeId edge : path.edges) {
                    length += graph.edges[edge].weight.value_or(0);
                }
                ASSERT_TRUE(isWalk(graph, path) && !path.repeatsANode());
                ASSERT_EQ(std::tuple(path.nodes.front(), path.nodes.back(), length), std::tuple(from, to, truth[to]));
            }
        }
    }
}

bool sameCells(const SparseLayers& a, const SparseLayers& b) {
    return std::ranges::equal(a.layers(), b.layers(), [](const Layer& one, const Layer& other) {
        return std::ranges::equal(one.cells, other.cells, [](const auto& x, const auto& y) { return *x == *y; });
    });
}

} // namespace

TEST(HexGrid, APointBelongsToTheNearestCentre) {
    Random random(1);
    for (int trial = 0; trial < 200; ++trial) {
        const Box box{{-3, 2}, {-3 + 10 * random.unit(), 2 + 10 * random.unit()}};
        const HexGrid grid(box, 1 + 99 * random.unit());
        const Point point{box.least.x + box.width() * random.unit(), box.least.y + box.height() * random.unit()};
        const auto away = [&](CellId cell) {
            return std::hypot(grid.centreOf(cell).x - point.x, grid.centreOf(cell).y - point.y);
        };
        for (CellId cell(0); cell.value < grid.size(); cell = cell.next()) {
            ASSERT_LE(away(grid.cellOf(point)), away(cell) + 1e-12);
        }
    }
    const Box square{{0, 0}, {1, 1}};
    EXPECT_EQ(HexGrid(square, 16).size(), 16);
    EXPECT_EQ(HexGrid(square, 1).size(), 1);
    EXPECT_EQ(HexGrid({{0, 0}, {1, 0}}, 7).size(), 7);
}

TEST(Layers, EveryQueryIsExact) {
    for (std::uint64_t seed = 0; seed < 240; ++seed) {
        SCOPED_TRACE(seed);
        const Placed placed = randomPlaced(seed);
        expectExact(placed.graph, SparseLayers(placed.graph, placed.positions, placed.options),
                    NodeId(seed % placed.graph.nodes.size()));
    }
}

TEST(Layers, ATopTooLargeForATableIsSearched) {
    const Graph graph = generatePlanar({5000, 0.8, 2}, 1);
    const SparseLayers layers(graph, layOut(graph), {.layers = 3});
    ASSERT_FALSE(layers.ladder().isTabled(Rung(0)));
    expectExact(graph, layers, NodeId(7), 101);
}

TEST(Layers, ContractionSparesBorderNodesAndNeighbours) {
    const Graph graph = generatePlanar({900, 0.7}, 2);
    const SparseLayers layers(graph, layOut(graph), {});
    EXPECT_EQ(layers.layers().front().figures().cells, 30);
    EXPECT_EQ(layers.layers().front().figures().edges, graph.edges.size());
    EXPECT_LT(layers.layers().back().figures().nodes, 150);
    for (const LayerId layer : layers.layers().ids()) {
        for (const CellId id : layers.layers()[layer].cells.ids()) {
            const ArcLists& gone = layers.layers()[layer].cells[id]->contracted;
            std::size_t degree = 0;
            for (const Seat seat : gone.nodes().ids()) {
                EXPECT_GE(gone.arcs(seat).size(), std::exchange(degree, gone.arcs(seat).size()));
                for (const LayerArc& arc : gone.arcs(seat)) {
                    EXPECT_EQ(layers.cellOf(layer, arc.to), id);
                    EXPECT_GE(layers.ladder().heightOf(arc.to), layer);
                }
            }
        }
    }
}

TEST(Layers, ThreadsDoNotChangeTheResult) {
    const Graph graph = generatePlanar({2000, 1, 2}, 3);
    EXPECT_TRUE(sameCells(SparseLayers(graph, layOut(graph), {.threads = 1}),
                          SparseLayers(graph, layOut(graph), {.threads = 5})));
}

TEST(Layers, AnUpdateEqualsARebuild) {
    for (std::uint64_t seed = 0; seed < 80; ++seed) {
        SCOPED_TRACE(seed);
        Placed placed = randomPlaced(seed);
        SparseLayers layers(placed.graph, placed.positions, placed.options);
        placed.options.layers = layers.layers().size();
        Random random(seed);
        for (int change = 0; change < 4 && !placed.graph.edges.empty(); ++change) {
            const EdgeId edge(random.below(placed.graph.edges.size()));
            layers = layers.reweighted(
                edge, placed.graph.edges[edge].weight.emplace(random.chance(0.3) ? 0 : random.between(0, 2000)));
            ASSERT_TRUE(sameCells(layers, SparseLayers(placed.graph, placed.positions, placed.options)));
            expectExact(placed.graph, layers, placed.graph.edges[edge].a, 7);
        }
    }
}

TEST(Layers, AnUpdateSharesTheCellsThatItDoesNotAffect) {
    const Graph graph = generatePlanar({5000, 0.6}, 4);
    const SparseLayers before(graph, layOut(graph), {});
    const SparseLayers after = before.reweighted(EdgeId(10), 1);
    EXPECT_THAT(after.layers().front().rebuilt.size(), testing::AnyOf(1, 2));
    for (const LayerId layer : before.layers().ids()) {
        EXPECT_LE(after.layers()[layer].rebuilt.size(), 7);
        for (const CellId cell : before.layers()[layer].cells.ids()) {
            EXPECT_EQ(before.layers()[layer].cells[cell] != after.layers()[layer].cells[cell],
                      std::ranges::count(after.layers()[layer].rebuilt, cell) == 1);
        }
    }
    EXPECT_THROW(before.reweighted(EdgeId(10), -1), InputError);
}

TEST(Layers, BuildingCanBeCancelledAndTakesAnEmptyGraph) {
    const Graph graph = generatePlanar({500}, 1);
    Progress progress;
    progress.cancel();
    EXPECT_THROW(SparseLayers(graph, layOut(graph), {}, progress), Cancelled);
    EXPECT_EQ(SparseLayers({}, {}, {}).layers().size(), 1);
}

TEST(Planar, IsConnectedWithTheShareOfEdgesAskedFor) {
    const std::size_t all = generatePlanar({400, 1}, 5).edges.size();
    EXPECT_THAT(all, testing::AllOf(testing::Gt(1150), testing::Le(3 * 400 - 6)));
    EXPECT_EQ(generatePlanar({400, 0.5}, 5).edges.size(), (all + 1) / 2);
    const Graph tree = generatePlanar({400, 0}, 5);
    EXPECT_EQ(tree.edges.size(), 399);
    EXPECT_THAT(Adjacency(tree).hopsFrom(NodeId(0)), testing::Each(testing::Lt(400)));
}

} // namespace hopscope::test

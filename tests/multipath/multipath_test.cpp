#include "core/graph/generators.h"
#include "core/multipath/discovery.h"
#include "core/multipath/disjoint_paths.h"
#include "core/text/text_file.h"
#include "tests/support/files.h"
#include "tests/support/graphs.h"

#include <gmock/gmock.h>

#include <bit>
#include <numeric>
#include <set>

namespace hopscope::test {
namespace {

using testing::ElementsAre;

Discovery discoverOn(const Graph& graph, const DiscoveryOptions& options, std::size_t logLength = 0) {
    return discover(graph, findNode(graph.nodes, "s"), findNode(graph.nodes, "d"), options, logLength);
}

void expectBreadthFirstHops(const Graph& graph, NodeId source, NodeId destination, const DiscoveryOptions& options) {
    const Adjacency adjacency(graph);
    const auto hops = adjacency.hopsFrom(destination, source);
    std::map<NodeId, std::size_t> wanted;
    for (const Adjacency::Arc arc : adjacency.arcs(source)) {
        if (hops[arc.to] != Adjacency::unreached) {
            wanted[arc.to] = hops[arc.to] + 1;
        }
    }
    const Discovery run = discover(graph, source, destination, options, 1'000'000);
    std::map<NodeId, std::size_t> found;
    for (const Path& path : run.paths) {
        EXPECT_TRUE(isWalk(graph, path) && !path.repeatsANode() && path.nodes.back() == destination);
        EXPECT_TRUE(found.emplace(path.nodes[1], path.length()).second);
    }
    EXPECT_EQ(found, wanted);
    EXPECT_EQ(run.log.size(), std::reduce(run.counts.begin(), run.counts.end())) << "all that was sent has arrived";
    for (const NodeId node : graph.nodes.ids()) {
        const PeerState& state = run.states[node];
        EXPECT_EQ(std::pair(state.awaited, state.ended), std::pair(0U, state.level.valid()));
        EXPECT_TRUE(state.level.value == hops[node] || ((options.bound || wanted.empty()) && !state.level.valid()));
    }
    const MessageBound count = paperBound(run, options.algorithm);
    EXPECT_LE(count.covered,
              options.algorithm == DiscoveryAlgorithm::One ? count.bound : 2 * run.treeNodes * (run.treeNodes - 1));
}

/// By trying every set of nodes to remove. An edge between the ends is one more path.
std::size_t slowSmallestCut(const Graph& graph, NodeId source, NodeId destination) {
    const auto joinsEnds = [&](const Edge& edge) {
        return std::minmax(edge.a, edge.b) == std::minmax(source, destination);
    };
    std::size_t smallest = graph.nodes.size();
    for (unsigned removed = 0; removed < 1U << graph.nodes.size(); ++removed) {
        IdVector<EdgeId, bool> usable;
        for (const Edge& edge : graph.edges) {
            usable.push_back(!joinsEnds(edge) && ((removed >> edge.a.value | removed >> edge.b.value) & 1) == 0);
        }
        if (((removed >> source.value | removed >> destination.value) & 1) == 0 &&
            Adjacency(graph, usable).hopsFrom(source)[destination] == Adjacency::unreached) {
            smallest = std::min<std::size_t>(smallest, std::popcount(removed));
        }
    }
    return smallest + (std::ranges::any_of(graph.edges, joinsEnds) ? 1 : 0);
}

} // namespace

TEST(Multipath, ThePapersExampleHasThePapersCounts) {
    const Graph graph = graphFrom(readTextFile(sourcePath("plans/multipath.json")).text);
    for (std::uint64_t trial = 0; trial < 30; ++trial) {
        const auto seed = trial == 0 ? std::nullopt : std::optional(trial);
        const Discovery one = discoverOn(graph, {DiscoveryAlgorithm::One, true, false, seed});
        const Discovery two = discoverOn(graph, {DiscoveryAlgorithm::Two, true, false, seed});
        EXPECT_THAT(one.counts, ElementsAre(22, 9, 9, 11, 27, 11, 5, 7, 6));
        EXPECT_THAT(two.counts, ElementsAre(22, 26, 15, 0, 0, 11, 0, 7, 0));
        EXPECT_EQ(std::pair(one.treeMessages(), two.treeMessages()), std::pair(79UL, 59UL));
        EXPECT_EQ(discoverOn(graph, {.seed = seed}).treeMessages(), 96);
        EXPECT_EQ(discoverOn(graph, {.algorithm = DiscoveryAlgorithm::Two, .seed = seed}).treeMessages(), 69);
        EXPECT_FALSE(one.states[findNode(graph.nodes, "6")].level.valid());
    }
}

TEST(Multipath, EveryVariantFindsTheBreadthFirstHops) {
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const std::size_t nodes = 2 + random.below(20);
        // Sparse ones have cut vertices, and complete ones a source next to the destination.
        const Graph graph = seed % 5 == 0   ? generateConnected(nodes, nodes * nodes, seed)
                            : seed % 5 == 1 ? generateConnected(nodes, nodes, seed)
                                            : randomGraph(random, nodes, random.below(3 * nodes));
        for (unsigned variant = 0; variant < 16; ++variant) {
            SCOPED_TRACE(variant);
            expectBreadthFirstHops(graph, NodeId(0), NodeId(nodes - 1),
                                   {static_cast<DiscoveryAlgorithm>(variant & 1), (variant & 2) != 0,
                                    (variant & 4) != 0, variant >= 8 ? std::optional(seed) : std::nullopt});
        }
    }
}

TEST(Multipath, BoundingLeavesOutWhatLiesBehindTheDestination) {
    const Graph graph = graphOf("s-d s-a a-b b-d d-x x-y y-d");
    EXPECT_EQ(discoverOn(graph, {}).treeNodes, 6);
    EXPECT_EQ(discoverOn(graph, {.bound = true}).treeNodes, 4);
    EXPECT_EQ(discoverOn(graph, {.bound = true}).paths.size(), 2);
}

TEST(Multipath, ThePapersSecondBoundFailsOnAPathOfThree) {
    const MessageBound count =
        paperBound(discoverOn(graphOf("d-x x-s"), {DiscoveryAlgorithm::Two}), DiscoveryAlgorithm::Two);
    EXPECT_EQ(std::pair(count.covered, count.bound), std::pair(10UL, 8UL));
}

TEST(Multipath, NoPathIsAPlainAnswerAndTheLogIsBounded) {
    const Graph graph = graphOf("s-a a-b d-x");
    EXPECT_THAT(discoverOn(graph, {}).reason, testing::HasSubstr("No path joins s to d"));
    EXPECT_THAT(discover(graph, NodeId(0), NodeId(0), {}).reason, testing::HasSubstr("is the destination"));
    EXPECT_EQ(discoverOn(graph, {}, 2).log.size(), 2);
}

TEST(Multipath, DisjointPathsAreAsManyAsTheSmallestCut) {
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const std::size_t nodes = 2 + random.below(9);
        const Graph graph = randomGraph(random, nodes, random.below(3 * nodes));
        const auto paths = disjointPaths(Adjacency(graph), NodeId(0), NodeId(1));
        ASSERT_EQ(paths.size(), slowSmallestCut(graph, NodeId(0), NodeId(1)));
        std::set<NodeId> used;
        for (const Path& path : paths) {
            ASSERT_TRUE(isWalk(graph, path) && path.nodes.front() == NodeId(0) && path.nodes.back() == NodeId(1));
            ASSERT_TRUE(std::all_of(path.nodes.begin() + 1, path.nodes.end() - 1,
                                    [&](NodeId node) { return used.insert(node).second; }));
        }
    }
    // The second path must push the first out of m altogether.
    const Graph trap = graphOf("s-a a-m m-b b-d s-p p-q q-r r-b a-x x-y y-z z-d");
    EXPECT_EQ(disjointPaths(Adjacency(trap), findNode(trap.nodes, "s"), findNode(trap.nodes, "d")).size(), 2);
}

} // namespace hopscope::test

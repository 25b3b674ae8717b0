#include "core/graph/blocks.h"
#include "tests/support/graphs.h"

#include <bit>
#include <gtest/gtest.h>

namespace hopscope::test {
namespace {

bool areJoined(const Graph& graph, unsigned nodes) {
    unsigned reached = nodes & -nodes;
    for (std::size_t round = 0; round < graph.nodes.size(); ++round) {
        for (const Edge& edge : graph.edges) {
            const unsigned ends = 1U << edge.a.value | 1U << edge.b.value;
            reached |= (ends & nodes) == ends && (ends & reached) != 0 ? ends : 0;
        }
    }
    return reached == nodes;
}

bool outlastAnyFailure(const Graph& graph, unsigned nodes) {
    bool all = std::popcount(nodes) > 1 && areJoined(graph, nodes);
    for (std::size_t failed = 0; all && failed < graph.nodes.size(); ++failed) {
        all = areJoined(graph, nodes & ~(1U << failed));
    }
    return all;
}

std::string shownEnds(const Graph& graph, std::string_view from = {}, std::string_view to = {}) {
    const auto [a, b] =
        showcaseEnds(Adjacency(graph), nodeWithIdentifier(graph.nodes, from), nodeWithIdentifier(graph.nodes, to));
    return graph.nodes[a].id + graph.nodes[b].id;
}

} // namespace

TEST(Blocks, TheLargestIsThatOfTryingEverySetOfNodes) {
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        Random random(seed);
        const Graph graph = randomGraph(random, 9, 1 + random.below(14));
        int most = 0;
        for (unsigned nodes = 0; nodes < 1U << graph.nodes.size(); ++nodes) {
            most = std::popcount(nodes) > most && outlastAnyFailure(graph, nodes) ? std::popcount(nodes) : most;
        }
        unsigned found = 0;
        for (const NodeId node : largestBlock(Adjacency(graph))) {
            found |= 1U << node.value;
        }
        ASSERT_EQ(std::popcount(found), most) << "seed " << seed;
        ASSERT_TRUE(most == 0 || outlastAnyFailure(graph, found)) << "seed " << seed;
    }
}

TEST(Blocks, AGraphOpensAcrossItsRingAndKeepsTheEndsThatAreGiven) {
    const Graph spurs = graphOf("a-b b-c c-d d-e e-b d-f f-g");
    EXPECT_EQ(shownEnds(spurs), "bd");
    EXPECT_EQ(shownEnds(spurs, "c"), "ce");
    EXPECT_EQ(shownEnds(spurs, "a"), "ag");
    EXPECT_EQ(shownEnds(spurs, {}, "b"), "db");
    EXPECT_EQ(shownEnds(spurs, "g", "f"), "gf");
    EXPECT_EQ(shownEnds(graphOf("a-b b-c c-d d-b d-e")), "ae");
}

} // namespace hopscope::test

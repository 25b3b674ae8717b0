#include "core/circuits/protection.h"
#include "core/graph/generators.h"
#include "tests/support/files.h"
#include "tests/support/graphs.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

namespace hopscope::test {
namespace {

/// A ring with chords and spurs, a ladder with rungs missing, or a short way that crosses both of two long ones.
Graph backbone(Random& random, int kind) {
    const auto size = static_cast<std::size_t>(random.between(4, kind == 0 ? 18 : 7));
    Graph graph = numberedNodes(kind == 0 ? size + 2 : 2 * size);
    const auto join = [&](std::size_t a, std::size_t b) {
        graph.edges.add({NodeId(a), NodeId(b), Rate::bitsPerSecond(random.between(2, 9))});
    };
    for (std::size_t i = 0; i < size; ++i) {
        if (kind == 0) {
            join(i, (i + 1) % size);
            continue;
        }
        if (i > 0) {
            join(i - 1, i);
            join(size + i - 1, size + i);
        }
        if (i == 0 || i + 1 == size || (kind == 1 && random.chance(0.7))) {
            join(i, size + i);
        }
    }
    if (kind == 2) {
        join(1, 2 * size - 2);
    }
    for (int extra = random.between(0, kind == 0 ? 5 : 2); extra > 0; --extra) {
        join(random.below(graph.nodes.size()), random.below(graph.nodes.size()));
    }
    std::vector<std::string> types;
    for (std::size_t i = 0; i < graph.edges.size(); ++i) {
        types.emplace_back(random.chance(0.3) ? "radio" : "");
        graph.edgeAttributes["srlg"].push_back(
            random.chance(0.25) ? "own" + std::to_string(i) + ", duct" + std::to_string(i % 2) : "");
    }
    graph.edgeTypes = Typing(types);
    return graph;
}

/// Every simple path, judged by counting along it.
void listPaths(const Graph& graph, const Limits& limits, Path& path, std::vector<Path>& paths) {
    if (path.nodes.back() == limits.to) {
        const auto radios =
            std::ranges::count_if(path.edges, [&](EdgeId edge) { return graph.typeOf(edge) != freeType; });
        if (path.length() <= limits.hops && (limits.edgeBounds.empty() || radios <= limits.edgeBounds[0].most) &&
            (limits.via.empty() || std::ranges::count(path.nodes, limits.via[0]) > 0)) {
            paths.push_back(path);
        }
        return;
    }
    for (const EdgeId id : graph.edges.ids()) {
        const Edge& edge = graph.edges[id];
        if ((edge.a == path.nodes.back() || edge.b == path.nodes.back()) && edge.capacity >= limits.rate &&
            std::ranges::count(path.nodes, edge.across(path.nodes.back())) == 0) {
            path.nodes.push_back(edge.across(path.nodes.back()));
            path.edges.push_back(id);
            listPaths(graph, limits, path, paths);
            path.nodes.pop_back();
            path.edges.pop_back();
        }
    }
}

struct Problem {
    explicit Problem(std::uint64_t seed) : random(seed), graph(backbone(random, static_cast<int>(seed % 3))) {
        limits.from = NodeId(seed % 2 == 0 ? 0 : random.below(graph.nodes.size() - 1));
        limits.to = NodeId(seed % 2 == 0 && seed % 3 > 0
                               ? graph.nodes.size() - 1
                               : limits.from.value + 1 + random.below(graph.nodes.size() - 1 - limits.from.value));
        limits.wanted = 2 + random.below(4);
        limits.hops = static_cast<std::uint32_t>(random.chance(0.5) ? 20 : random.between(3, 10));
        limits.rate = Rate::bitsPerSecond(random.chance(0.2) ? 3 : 0);
        limits.edgeBounds.resize(random.chance(0.3) ? 1 : 0, {"radio", 0, 2});
        limits.simple = random.chance(0.2);
        limits.via.resize(limits.simple ? 1 : 0, NodeId(2));
        paths = pathsWithin(limits);
    }

    std::vector<Path> pathsWithin(const Limits& within) const {
        std::vector<Path> all;
        Path start{{within.from}};
        listPaths(graph, within, start, all);
        return all;
    }

    bool apart(const Path& a, const Path& b, Separation separation) const {
        for (const EdgeId one : a.edges) {
            for (const EdgeId other : b.edges) {
                const auto& risks = graph.edgeAttributes.at("srlg");
                if (one == other || (separation == Separation::InRisks && !risks[one.value].empty() &&
                                     risks[other.value].ends_with(risks[one.value].back()))) {
                    return false;
                }
            }
        }
        return separation != Separation::InNodes ||
               std::none_of(a.nodes.begin() + 1, a.nodes.end() - 1, [&](NodeId node) {
                   return std::ranges::count(b.nodes, node) > std::ranges::count(limits.via, node);
               });
    }

    std::size_t mostApart(const std::vector<Path>& among, Separation separation) const {
        std::size_t most = 0;
        for (auto first = among.begin(); first != among.end(); ++first) {
            std::vector<Path> rest;
            std::copy_if(first + 1, among.end(), std::back_inserter(rest),
                         [&](const Path& one) { return apart(*first, one, separation); });
            most = std::max(most, 1 + mostApart(rest, separation));
        }
        return most;
    }

    Random random;
    Graph graph;
    Limits limits;
    std::vector<Path> paths;
};

TEST(Protection, CandidatesAreAsManyAsExistAndHoldADisjointPairIfThereIsOne) {
    int thePaperMisses = 0;
    for (std::uint64_t seed = 0; seed < 1500; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem(seed);
        const Network network(problem.graph);
        const Circuits found = findCircuits(network, problem.limits, {.seed = seed, .tries = 10});
        ASSERT_THAT(found.paths, testing::IsSubsetOf(problem.paths));
        ASSERT_EQ(found.paths.size(), std::min(problem.limits.wanted, problem.paths.size()));
        if (found.paths.empty()) {
            continue;
        }
        ASSERT_EQ(found.shortest, std::ranges::min(problem.paths, {}, &Path::length).length());
        ASSERT_TRUE(found.pair.value().complete);
        for (const auto& [separation, claimed] : {std::pair(Separation::InEdges, found.pair->edgeDisjoint),
                                                  {Separation::InNodes, found.pair->nodeDisjoint}}) {
            ASSERT_EQ(claimed, problem.mostApart(problem.paths, separation) > 1);
            ASSERT_EQ(claimed, problem.mostApart(found.paths, separation) > 1);
        }
        const auto paper = findCircuits(network, problem.limits, {CircuitAlgorithm::Paper, seed, 10}).paths;
        thePaperMisses += found.pair->edgeDisjoint && problem.mostApart(paper, Separation::InEdges) < 2 ? 1 : 0;
    }
    EXPECT_GT(thePaperMisses, 50);
}

TEST(Protection, DisjointListsAsManyAsBruteForceFinds) {
    int threes = 0;
    for (std::uint64_t seed = 0; seed < 1500; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem(seed);
        const Circuits found = findCircuits(Network(problem.graph), problem.limits, {CircuitAlgorithm::Disjoint});
        ASSERT_THAT(found.paths, testing::IsSubsetOf(problem.paths));
        ASSERT_EQ(found.paths.size(),
                  std::min(problem.limits.wanted, problem.mostApart(problem.paths, Separation::InEdges)));
        ASSERT_EQ(problem.mostApart(found.paths, Separation::InEdges), found.paths.size());
        ASSERT_FALSE(found.overBudget);
        threes += found.paths.size() > 2 ? 1 : 0;
    }
    EXPECT_GT(threes, 20);
}

TEST(Protection, IsTheShortestPathThatIsApart) {
    for (std::uint64_t seed = 0; seed < 1000; ++seed) {
        Problem problem(seed);
        for (const Separation separation : {Separation::InEdges, Separation::InNodes, Separation::InRisks}) {
            if (problem.paths.empty()) {
                break;
            }
            const Path working = problem.paths[problem.random.below(problem.paths.size())];
            std::vector<Path> apart = problem.paths;
            std::erase_if(apart, [&](const Path& one) { return !problem.apart(working, one, separation); });
            const auto best =
                bestProtection(Network(problem.graph), problem.limits, working, separation, 1'000'000).paths;
            ASSERT_EQ(best.empty(), apart.empty()) << seed;
            ASSERT_THAT(best, testing::IsSubsetOf(apart)) << seed;
            ASSERT_TRUE(apart.empty() || best[0].length() == std::ranges::min(apart, {}, &Path::length).length())
                << seed;
        }
    }
}

TEST(Protection, SinglePointsAreOnEveryPathOfAnyLength) {
    std::size_t cuts = 0;
    for (std::uint64_t seed = 0; seed < 1500; ++seed) {
        const Problem problem(seed);
        const auto all = problem.pathsWithin(
            {.from = problem.limits.from, .to = problem.limits.to, .hops = 99, .rate = problem.limits.rate});
        const Path found = singlePointsOfFailure(Network(problem.graph), problem.limits,
                                                 std::span(problem.paths).first(problem.paths.size() / 2));
        const auto onAll = [&](auto part, auto item) {
            return !all.empty() &&
                   std::ranges::all_of(all, [&](const Path& one) { return std::ranges::count(one.*part, item) > 0; });
        };
        for (const NodeId node : problem.graph.nodes.ids()) {
            ASSERT_EQ(std::ranges::count(found.nodes, node) > 0,
                      node != problem.limits.from && node != problem.limits.to && onAll(&Path::nodes, node))
                << seed;
        }
        for (const EdgeId edge : problem.graph.edges.ids()) {
            ASSERT_EQ(std::ranges::count(found.edges, edge) > 0, onAll(&Path::edges, edge)) << seed;
        }
        cuts += found.nodes.size();
    }
    EXPECT_GT(cuts, 100);
}

TEST(Protection, APartThatLeadsNowhereDoesNotUseUpTheBudget) {
    // A ring whose long way has exactly the 20 hops allowed, with 14 nodes that all meet at the source.
    Graph graph = numberedNodes(35);
    for (std::size_t node = 0; node < 35; ++node) {
        graph.edges.add({NodeId(node), NodeId(node < 20 ? node + 1 : 0)});
        for (std::size_t other = 21; other < node; ++other) {
            graph.edges.add({NodeId(node), NodeId(other)});
        }
    }
    // Two short ways make the disjoint pair, so only the exhaustive search can find the long one.
    graph.edges.add({NodeId(0), NodeId(1)});
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
        const Circuits found =
            findCircuits(Network(graph), {NodeId(0), NodeId(1)}, {.seed = seed, .tries = 1, .budget = 100'000});
        EXPECT_EQ(found.paths.size(), 3);
        EXPECT_FALSE(found.overBudget);
    }
}

TEST(Protection, ASearchThatStopsAtItsBudgetSaysSo) {
    // The flow's pair has 2 and 6 hops, and the only pair within the limit has 4 and 4.
    const Graph graph = graphOf("s-m m-t s-a a-b b-m m-c c-d d-t");
    const Limits limits{findNode(graph.nodes, "s"), findNode(graph.nodes, "t"), 2, 4};
    EXPECT_FALSE(separatePaths(Network(graph), limits, 2, Separation::InEdges, 1, Progress::ignored()).complete);
    EXPECT_EQ(separatePaths(Network(graph), limits, 2, Separation::InEdges, 10'000, Progress::ignored()).paths.size(),
              2);
}

TEST(Protection, AnEdgeIsCrossedOnlyAsOftenAsItsCapacityAllows) {
    Graph graph = graphOf("1-2 2-3 2-4");
    const Limits limits{.from = NodeId(0), .to = NodeId(2), .via = {NodeId(3)}, .rate = Rate::bitsPerSecond(10)};
    for (const auto algorithm :
         {CircuitAlgorithm::Dfp, CircuitAlgorithm::Paper, CircuitAlgorithm::Rfp, CircuitAlgorithm::Disjoint}) {
        graph.edges.back().capacity = Rate::bitsPerSecond(20);
        EXPECT_EQ(findCircuits(Network(graph), limits, {.algorithm = algorithm, .budget = 100'000}).shortest, 4);
        graph.edges.back().capacity = Rate::bitsPerSecond(19);
        EXPECT_THAT(findCircuits(Network(graph), limits, {.algorithm = algorithm, .budget = 100'000}).paths,
                    testing::IsEmpty());
    }
    EXPECT_THAT(whyNoCircuit(Network(graph), limits, {}, {}), testing::HasSubstr("at a rate of 9.5 bit/s"));
}

TEST(Protection, RealBackbonesHaveTheirOtherWayRound) {
    REQUIRE_DATA();
    const Graph cogent = graphFrom(contentOf(dataPath("graphs/zoo-Cogentco.gml")));
    std::vector<std::size_t> lengths;
    for (const Path& path :
         findCircuits(Network(cogent), {findNode(cogent.nodes, "57"), findNode(cogent.nodes, "56")}, {}).paths) {
        lengths.push_back(path.length());
    }
    EXPECT_THAT(lengths, testing::ElementsAre(1, 10, 15, 16, 19, 20));
    const Graph geant = graphFrom(contentOf(dataPath("graphs/zoo-Geant2012.graphml")));
    EXPECT_TRUE(findCircuits(Network(geant), {findNode(geant.nodes, "6"), findNode(geant.nodes, "5")}, {})
                    .pair.value()
                    .nodeDisjoint);
}

} // namespace
} // namespace hopscope::test

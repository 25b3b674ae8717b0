#include "core/circuits/dfp_trace.h"
#include "core/circuits/diverse_set.h"
#include "core/circuits/sink_distances.h"
#include "core/formats/lists/limits_file.h"
#include "core/graph/generators.h"
#include "tests/support/graphs.h"
#include "tests/support/plans.h"
#include "tests/support/slow_circuits.h"

#include <gmock/gmock.h>

#include <set>

namespace hopscope::test {
using testing::HasSubstr;

namespace {

const std::string appendixGraph =
    "4 5\n1 0 128 28\n2 0 127 16\n3 1 140 19\n4 0 106 175\n\n1 2 1 0\n2 1 3 1\n3 1 4 1\n4 2 4 0\n5 2 3 0\n";

Limits limitsFrom(const std::string& text, const Graph& graph) {
    std::vector<Finding> findings;
    return readLimits(text, graph, findings);
}

Graph typedGraph(Random& random, std::size_t nodes, std::size_t edges) {
    Graph graph = randomGraph(random, nodes, edges);
    const auto types = [&](std::size_t count) {
        std::vector<std::string> names(count);
        std::ranges::generate(names, [&] { return std::to_string(random.between(0, 2)); });
        return Typing(names);
    };
    graph.nodeTypes = types(nodes);
    graph.edgeTypes = types(edges);
    for (Edge& edge : graph.edges) {
        edge.capacity = Rate::bitsPerSecond(random.between(0, 9));
    }
    return graph;
}

Limits randomLimits(Random& random, const Graph& graph, int hops) {
    const auto anyNode = [&] { return NodeId(random.below(graph.nodes.size())); };
    Limits limits{anyNode(), anyNode(), 1 + random.below(6), static_cast<std::uint32_t>(random.between(0, hops))};
    for (auto* bounds : {&limits.nodeBounds, &limits.edgeBounds}) {
        for (const char* type : {"1", "2"}) {
            if (const auto least = static_cast<std::uint32_t>(std::max(0, random.between(-1, 2))); random.chance(0.4)) {
                bounds->push_back({type, least,
                                   random.chance(0.3) ? TypeBound::unbounded
                                                      : least + static_cast<std::uint32_t>(random.between(0, 3))});
            }
        }
    }
    while (random.chance(0.25)) {
        (random.chance(0.7) ? limits.via : limits.avoidNodes).push_back(anyNode());
    }
    limits.avoidEdges.resize(random.chance(0.2) ? 1 : 0, EdgeId(0));
    limits.rate = Rate::bitsPerSecond(random.chance(0.2) ? 3 : 0);
    limits.simple = random.chance(0.3);
    return limits;
}

/// brokenLimits counts along the path, and shares nothing with the state graph.
void allWalks(const Network& network, const Limits& limits, Path& path, std::set<Path>& walks) {
    if (path.nodes.back() == limits.to && brokenLimits(network, limits, path).empty()) {
        walks.insert(path);
    }
    for (const EdgeId id : path.length() < limits.hops ? network.graph.edges.ids() : IdRange<EdgeId>{}) {
        if (const Edge& edge = network.graph.edges[id];
            (edge.a == path.nodes.back()) != (edge.b == path.nodes.back())) {
            path.nodes.push_back(edge.across(path.nodes.back()));
            path.edges.push_back(id);
            allWalks(network, limits, path, walks);
            path.nodes.pop_back();
            path.edges.pop_back();
        }
    }
}

std::set<Path> allWalks(const Network& network, const Limits& limits) {
    std::set<Path> walks;
    Path start{{limits.from}};
    allWalks(network, limits, start, walks);
    return walks;
}

/// Whether the walk without one of its loops is legal too.
bool hasShortCut(const Path& walk, const std::set<Path>& walks) {
    for (std::ptrdiff_t first = 0; first < std::ssize(walk.nodes); ++first) {
        for (std::ptrdiff_t last = first + 1; last < std::ssize(walk.nodes); ++last) {
            Path cut = walk;
            cut.nodes.erase(cut.nodes.begin() + first + 1, cut.nodes.begin() + last + 1);
            cut.edges.erase(cut.edges.begin() + first, cut.edges.begin() + last);
            if (walks.contains(cut)) {
                return true;
            }
        }
    }
    return false;
}

std::string reasonFor(const Graph& graph, const std::string& limits) {
    return whyNoCircuit(Network(graph), limitsFrom(limits, graph), {}, {});
}

} // namespace

TEST(Circuits, AppendixAsSample) {
    const Graph graph = graphFrom(appendixGraph);
    const std::string head = "source 1\nsink -1\nnwanted 10\nhoplim 20\n\n2 edgebounds\n1 1\n2 3\n\n";
    const std::string asPrinted = head + "2 nodebounds\n1 0 2\n2 1 100\n";
    EXPECT_TRUE(findCircuits(Network(graph), limitsFrom(asPrinted, graph), {}).paths.empty());
    EXPECT_EQ(reasonFor(graph, asPrinted), "No node has type 2, but the limits ask for at least 1. There would be a "
                                           "path if the least of node type 2 were 0.");
    const Circuits found = findCircuits(Network(graph), limitsFrom(head + "1 nodebounds\n1 0 2\n", graph), {});
    EXPECT_EQ(pathsText(graph, found.paths),
              "3\npath 1 length 1 1 3 4\npath 2 length 2 1 1 2 4 4\npath 3 length 3 1 2 3 5 2 4 4\n");
    EXPECT_DOUBLE_EQ(meanOverlap(found.paths).value(), (1.0 / 2 + 1.0 / 3) / 6);
}

TEST(Circuits, DfpAndRfpFindAPathExactlyWhenBruteForceDoes) {
    Random random(30);
    int feasible = 0;
    for (int round = 0; round < 1200; ++round) {
        const Graph graph = typedGraph(random, 2 + random.below(5), 1 + random.below(9));
        const Network network(graph);
        const Limits limits = randomLimits(random, graph, 6);
        const std::set<Path> walks = allWalks(network, limits);
        feasible += walks.empty() ? 0 : 1;
        for (const CircuitAlgorithm algorithm : {CircuitAlgorithm::Dfp, CircuitAlgorithm::Rfp}) {
            const Circuits found = findCircuits(network, limits, {algorithm, random.bits(), 20});
            ASSERT_EQ(found.paths.empty(), walks.empty()) << round;
            ASSERT_EQ(std::set(found.paths.begin(), found.paths.end()).size(), found.paths.size());
            const auto needed = std::ranges::count_if(walks, [&](const Path& walk) {
                return algorithm == CircuitAlgorithm::Rfp || !hasShortCut(walk, walks);
            });
            ASSERT_EQ(found.paths.size(), std::min(limits.wanted, static_cast<std::size_t>(needed))) << round;
            ASSERT_EQ(found.shortest.value_or(99),
                      walks.empty() ? 99 : std::ranges::min(walks, {}, &Path::length).length())
                << round;
            for (const Path& path : found.paths) {
                ASSERT_TRUE(walks.contains(path)) << round;
            }
        }
        ASSERT_TRUE(!walks.empty() ||
                    whyNoCircuit(network, limits, {}, {}).find("hops that a circuit may") == std::string::npos)
            << round;
    }
    EXPECT_GT(feasible, 250);
}

TEST(Circuits, EveryPathMeetsEveryLimitOnLargerProblems) {
    Random random(31);
    std::size_t paths = 0;
    for (int round = 0; round < 120; ++round) {
        const Graph graph = typedGraph(random, 40, 120);
        const Network network(graph);
        const Limits limits = randomLimits(random, graph, 14);
        const StateGraph states(network, limits);
        const SinkDistances distances(states);
        const auto plain = plainSinkDistances(states);
        for (std::size_t i = 0; i < plain.size(); ++i) {
            ASSERT_EQ(distances.of(NodeId(i / states.stateCount()), State(i % states.stateCount())), plain[i]) << round;
        }
        for (const CircuitAlgorithm algorithm : {CircuitAlgorithm::Dfp, CircuitAlgorithm::Rfp}) {
            for (const Path& path : findCircuits(network, limits, {algorithm, random.bits(), 30, 3, 100'000}).paths) {
                ASSERT_TRUE(isWalk(graph, path) && path.nodes.front() == limits.from && path.nodes.back() == limits.to);
                ASSERT_THAT(brokenLimits(network, limits, path), testing::IsEmpty());
                ++paths;
            }
        }
    }
    EXPECT_GT(paths, 300);
}

TEST(Circuits, RfpIsUniform) {
    const Graph graph = graphFrom(appendixGraph);
    const Network network(graph);
    const Limits limits = limitsFrom("source 1\nsink 4\nnwanted 1\nhoplim 5\n1 edgebounds\n1 2", graph);
    const std::set<Path> walks = allWalks(network, limits);
    ASSERT_GT(walks.size(), 20);
    constexpr std::size_t each = 300;
    std::map<Path, double> drawn;
    for (std::uint64_t seed = 0; seed < each * walks.size(); ++seed) {
        ++drawn[findCircuits(network, limits, {CircuitAlgorithm::Rfp, seed}).paths.at(0)];
    }
    double chiSquare = 0;
    for (const Path& walk : walks) {
        chiSquare += std::pow(drawn[walk] - each, 2) / each;
    }
    const auto freedom = static_cast<double>(walks.size() - 1);
    EXPECT_LT(chiSquare, freedom + 3 * std::sqrt(2 * freedom));
}

TEST(Circuits, RfpStaysUniformWhereCountsOverflowEvenADouble) {
    // 300 stages of 12 parallel edges: 12³⁰⁰ paths, in which each choice must be even.
    Graph graph = numberedNodes(301);
    for (std::size_t edge = 0; edge < 3600; ++edge) {
        graph.edges.add({NodeId(edge / 12), NodeId(edge / 12 + 1)});
    }
    const auto paths = findCircuits(Network(graph), {NodeId(0), NodeId(300), 600, 300}, {CircuitAlgorithm::Rfp}).paths;
    ASSERT_EQ(paths.size(), 600);
    for (const std::size_t stage : {0, 150, 299}) {
        std::array<int, 12> counts{};
        for (const Path& path : paths) {
            ++counts.at(path.edges.at(stage).value % 12);
        }
        EXPECT_THAT(counts, testing::Each(testing::AllOf(testing::Gt(25), testing::Lt(80))));
    }
}

TEST(DiverseSet, ReplacesAsAFullRecountWould) {
    Random random(32);
    const Graph graph = randomGraph(random, 12, 40);
    const auto scoreOf = [](const std::vector<Path>& paths) {
        std::int64_t score = 0;
        for (const Path& one : paths) {
            std::size_t closest = 0;
            for (const Path& other : paths) {
                closest = std::max(closest, &one == &other ? 0
                                                           : 2 * (one.length() + other.length()) +
                                                                 3 * sharedNodes(one, other) + sharedEdges(one, other));
            }
            score += static_cast<std::int64_t>(closest);
        }
        return score;
    };
    DiverseSet set(graph, 5, 2);
    int replaced = 0;
    for (const Path& path :
         findCircuits(Network(graph), {.from = NodeId(0), .to = NodeId(1), .wanted = 400, .hops = 6, .simple = true},
                      {CircuitAlgorithm::Rfp})
             .paths) {
        const bool full = set.members().size() == 5;
        std::int64_t best = scoreOf(set.members());
        for (std::size_t i = 0; i < 5 && full; ++i) {
            std::vector<Path> changed = set.members();
            changed[i] = path;
            best = std::min(best, scoreOf(changed));
        }
        replaced += set.offer(path) && full ? 1 : 0;
        ASSERT_EQ(set.score(), full ? best : scoreOf(set.members()));
    }
    EXPECT_GT(replaced, 5);
}

TEST(Circuits, TheBaselinesHeedOnlyTheHopLimit) {
    Random random(33);
    for (int round = 0; round < 200; ++round) {
        const Graph graph = typedGraph(random, 15, 30);
        const Limits limits = randomLimits(random, graph, 6);
        const std::uint32_t hops = Adjacency(graph).hopsFrom(limits.from)[limits.to];
        for (const CircuitAlgorithm algorithm : {CircuitAlgorithm::Rs, CircuitAlgorithm::Qtrs}) {
            const auto paths = findCircuits(Network(graph), limits, {algorithm}).paths;
            ASSERT_EQ(paths.empty() ? 99 : paths[0].length(), hops <= limits.hops ? hops : 99);
            for (const Path& path : paths) {
                ASSERT_TRUE(isWalk(graph, path) && !path.repeatsANode() && path.length() <= limits.hops &&
                            path.nodes.back() == limits.to);
            }
        }
    }
    const Graph band = generateBand({}, 1);
    EXPECT_TRUE(
        findCircuits(Network(band), {NodeId(0), NodeId(199)}, {.algorithm = CircuitAlgorithm::Rs, .budget = 100})
            .overBudget);
}

TEST(Circuits, NamesTheLimitToLoosen) {
    Graph graph = graphOf("1-2 2-3 3-4 1-5 5-4 8-9");
    graph.edgeTypes = Typing(std::vector<std::string>{"", "", "", "radio", "radio"});
    const std::string ends = "source 1\nsink 4\n";
    EXPECT_EQ(reasonFor(graph, ends + "hoplim 2\n1 edgebounds\nradio 0"),
              "There would be a path with a hop limit of 3, or if the most of edge type radio were 2.");
    EXPECT_EQ(reasonFor(graph, ends + "via 8"), "There would be a path without passing through 8.");
    EXPECT_THAT(reasonFor(graph, ends + "hoplim 1\navoid 2\navoid 5"),
                HasSubstr("not enough. There would be a path without the hop limit and avoiding 5."));
    EXPECT_THAT(reasonFor(graph, "source 1\nsink 9"), HasSubstr("at all"));
}

TEST(Circuits, TooManyStatesAreRefusedWithTheirCount) {
    const Graph graph = generateBand({.mix = {.edgeTypes = 30}}, 1);
    Limits limits{NodeId(0), NodeId(199)};
    for (int type = 1; type <= 30; ++type) {
        limits.edgeBounds.push_back({std::to_string(type), 0, 9});
        if (type == 7) {
            EXPECT_THAT(errorOf([&] { findCircuits(Network(graph), limits, {}); }),
                        HasSubstr("need 10,000,000 states"));
        }
    }
    EXPECT_THAT(errorOf([&] { findCircuits(Network(graph), limits, {}); }), HasSubstr("need 1e+30 states"));
}

TEST(Circuits, ABadLimitsFileNamesItsLine) {
    const Graph graph = graphFrom(appendixGraph);
    for (const char* text : {"source 1\nsink 9", "source 1\nsink -5", "\nhoplim x", "hoplim 1\nhoplim 2",
                             "1 nodebounds\n1 3 2", "1 edgebounds\n0 2", "2 edgebounds\n1 2", "\n1 2", "\nrate 3MB"}) {
        EXPECT_THAT(errorOf([&] { limitsFrom(text, graph); }), testing::StartsWith("2: ")) << text;
    }
}

TEST(DfpTrace, EndsOnWhatTheSearchFinds) {
    const Graph graph = generateBand({}, 1);
    const Limits limits{NodeId(0), NodeId(199), 3};
    const DfpTrace record = traceDfp(Network(graph), limits, {});
    std::vector<Path> last;
    for (const std::size_t member : record.members.back()) {
        last.push_back(record.paths[member]);
    }
    EXPECT_THAT(last, testing::UnorderedElementsAreArray(findCircuits(Network(graph), limits, {}).paths));
    for (const char* kind : {"layer", "grow", "add", "replace", "done"}) {
        EXPECT_GT(std::ranges::count(record.trace.steps(), kind, &TraceStep::kind), 0) << kind;
    }
}

} // namespace hopscope::test

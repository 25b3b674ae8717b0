// The table of section 4 of the paper on diverse circuits. docs/performance.md gives the values that it omits.
#include "core/circuits/circuits.h"
#include "core/circuits/diverse_set.h"
#include "core/circuits/sink_distances.h"
#include "core/graph/generators.h"
#include "tests/bench/workload.h"
#include "tests/support/slow_circuits.h"

#include <fmt/core.h>

namespace hopscope::test {
namespace {

Graph paperProblem(int number, std::uint64_t seed) {
    switch (number) {
    case 1:
        return generateBand({200, 400, 6}, seed);
    case 2:
        return generateBand({1000, 3000, 9}, seed);
    case 3:
        return generateBand({3000, 30'000, 10}, seed);
    case 4:
        return generateBand({5000, 100'000, 10}, seed);
    case 5:
        return generateClusters({200, 362, 60, 12}, seed);
    case 6:
        return generateClusters({1000, 2130, 354, 25, 1500, 900}, seed);
    default:
        return generateClusters({3000, 5780, 961, 50, 2100, 1300}, seed);
    }
}

Limits paperLimits(const Graph& graph, int set) {
    Limits limits{NodeId(0), NodeId(graph.nodes.size() - 1)};
    if (set == 1) {
        limits.edgeBounds = {{"1", 0, 4}, {"2", 0, 0}, {"3", 0, 0}, {"4", 0, 4}};
        limits.nodeBounds = {{"1", 1, 1}};
    } else if (set == 2) {
        limits.edgeBounds = {{"1", 0, 2}, {"2", 0, 2}, {"3", 0, 2}, {"4", 0, 2}};
        limits.nodeBounds = {{"1", 1, 1}, {"2", 1, 1}};
    }
    return limits;
}

/// From the first seed that leaves a path under every set of limits, as the paper's problems did.
Graph feasibleProblem(int number) {
    for (std::uint64_t seed = 1;; ++seed) {
        Graph graph = paperProblem(number, seed);
        if (std::ranges::all_of(std::array{0, 1, 2}, [&](int set) {
                return findCircuits(Network(graph), paperLimits(graph, set), {}).shortest.has_value();
            })) {
            return graph;
        }
    }
}

/// Prints a row for each of the 21 problems, and reports their means.
void circuitTable(benchmark::State& state, CircuitAlgorithm algorithm) {
    for ([[maybe_unused]] const auto iteration : state) {
        std::array<double, 4> sums{};
        std::array<double, 2> unbounded{}; // Only these limits are given in full by the paper.
        fmt::print(stderr, "problem limits  nodes   edges states      ms paths shortest length overlap\n");
        for (int problem = 1; problem <= 7; ++problem) {
            const Graph graph = feasibleProblem(problem);
            for (int set = 0; set < 3; ++set) {
                const Stopwatch watch;
                const Circuits found = findCircuits(Network(graph), paperLimits(graph, set), {algorithm});
                const double length = meanLength(found.paths).value_or(0);
                const double shared = 100 * meanOverlap(found.paths).value_or(0);
                fmt::print(stderr, "{:7} {:6} {:6} {:7} {:6} {:7.1f} {:5} {:8} {:6.1f} {:6.1f}%\n", problem, set,
                           graph.nodes.size(), graph.edges.size(), found.states, watch.microseconds() / 1000,
                           found.paths.size(), found.shortest.value_or(0), length, shared);
                sums = {sums[0] + length, sums[1] + shared, sums[2] + 100 * (length / found.shortest.value_or(1) - 1),
                        sums[3] + (found.paths.size() < 10 ? 1 : 0)};
                unbounded = set == 0 ? std::array{unbounded[0] + length, unbounded[1] + shared} : unbounded;
            }
        }
        state.counters = {
            {"hops", sums[0] / 21},    {"overlap_%", sums[1] / 21},          {"over_shortest_%", sums[2] / 21},
            {"short_of_ten", sums[3]}, {"unbounded_hops", unbounded[0] / 7}, {"unbounded_overlap_%", unbounded[1] / 7}};
    }
}
BENCHMARK_CAPTURE(circuitTable, dfp, CircuitAlgorithm::Dfp)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(circuitTable, paper, CircuitAlgorithm::Paper)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(circuitTable, rfp, CircuitAlgorithm::Rfp)->Iterations(1)->Unit(benchmark::kMillisecond);

void sinkDistances(benchmark::State& state, bool bitSets) {
    const Graph graph = feasibleProblem(4);
    const Network network(graph);
    const StateGraph states(network, paperLimits(graph, 2));
    for ([[maybe_unused]] const auto iteration : state) {
        if (bitSets) {
            benchmark::DoNotOptimize(SinkDistances(states));
        } else {
            benchmark::DoNotOptimize(plainSinkDistances(states));
        }
    }
}
BENCHMARK_CAPTURE(sinkDistances, bitSets, true)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(sinkDistances, plain, false)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace hopscope::test

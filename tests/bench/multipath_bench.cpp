#include "core/graph/generators.h"
#include "core/multipath/discovery.h"
#include "tests/bench/workload.h"

namespace hopscope::test {
namespace {

void discovery(benchmark::State& state, DiscoveryAlgorithm algorithm, bool dense) {
    const auto nodes = static_cast<std::size_t>(state.range(0));
    const Graph graph = generateConnected(nodes, dense ? nodes * nodes / 4 : 2 * nodes, 1);
    double messages = 0;
    const Stopwatch watch;
    for ([[maybe_unused]] const auto iteration : state) {
        const auto counts = discover(graph, NodeId(0), NodeId(nodes - 1), {.algorithm = algorithm, .seed = 1}).counts;
        messages += static_cast<double>(std::reduce(counts.begin(), counts.end()));
    }
    state.counters = {{"ns_a_message", watch.microseconds() * 1000 / messages},
                      {"messages", messages / static_cast<double>(state.iterations())}};
}
BENCHMARK_CAPTURE(discovery, oneSparse, DiscoveryAlgorithm::One, false)->Arg(100)->Arg(1000);
BENCHMARK_CAPTURE(discovery, twoSparse, DiscoveryAlgorithm::Two, false)->Arg(100)->Arg(1000);
BENCHMARK_CAPTURE(discovery, oneDense, DiscoveryAlgorithm::One, true)->Arg(100)->Arg(1000);
BENCHMARK_CAPTURE(discovery, twoDense, DiscoveryAlgorithm::Two, true)->Arg(100)->Arg(1000);

} // namespace
} // namespace hopscope::test

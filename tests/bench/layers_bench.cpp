#include "core/graph/generators.h"
#include "core/layers/layer_search.h"
#include "core/support/random.h"
#include "tests/bench/workload.h"

namespace hopscope::test {
namespace {

double meanQuery(const SparseLayers& layers, LayerQuery query) {
    constexpr int queries = 200;
    LayerSearch search(layers);
    Random random(1);
    const Stopwatch watch;
    for (int i = 0; i < queries; ++i) {
        const NodeId from(random.below(layers.positions().size()));
        benchmark::DoNotOptimize(search.distance(from, NodeId(random.below(layers.positions().size())), query));
    }
    return watch.microseconds() / queries;
}

/// The argument is the percentage of a triangulation's edges that is kept.
void layeredGraph(benchmark::State& state) {
    const Graph graph = generatePlanar({200'000, static_cast<double>(state.range(0)) / 100, 2}, 1);
    for ([[maybe_unused]] const auto iteration : state) {
        const Stopwatch alone;
        benchmark::DoNotOptimize(SparseLayers(graph, layOut(graph), {.threads = 1}));
        state.counters["build_1_s"] = alone.microseconds() / 1e6;
        const Stopwatch together;
        const SparseLayers layers(graph, layOut(graph), {.threads = 2});
        state.counters["build_2_s"] = together.microseconds() / 1e6;
        state.counters["climb_us"] = meanQuery(layers, LayerQuery::Climb);
        state.counters["paper_us"] = meanQuery(layers, LayerQuery::Paper);
        state.counters["dijkstra_us"] = meanQuery(layers, LayerQuery::Dijkstra);
        const Stopwatch updating;
        for (std::size_t edge = 0; edge < 10; ++edge) {
            benchmark::DoNotOptimize(layers.reweighted(EdgeId(edge * 1000), 1));
        }
        state.counters["update_ms"] = updating.microseconds() / 1e4;
    }
}
BENCHMARK(layeredGraph)->Arg(55)->Arg(100)->Iterations(1)->Unit(benchmark::kSecond);

} // namespace
} // namespace hopscope::test

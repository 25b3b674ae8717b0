#include "core/routing/multigraph_search.h"
#include "core/temporal/simulated_broadcast.h"
#include "tests/bench/workload.h"

#include <ctime>

namespace hopscope::test {
namespace {

/// The heat map's work beside its yardstick, at the same random times. They compare in processor time, since the
/// first has several threads.
void allViews(benchmark::State& state) {
    const Indexed& plan = Workload::get().plan;
    const LagNetwork network(plan.index, {});
    MultigraphSearch search(plan.index);
    Random random(1);
    double views = 0;
    double searches = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        const Time time = at(random.between(0, 86'000));
        const std::clock_t began = std::clock();
        const Stopwatch first;
        benchmark::DoNotOptimize(viewsAt(network, time));

        state.SetIterationTime(first.microseconds() / 1e6);
        const std::clock_t between = std::clock();
        views += static_cast<double>(between - began);
        for (const NodeId node : plan.plan.nodes.ids()) {
            search.label({.from = node, .at = time});
        }
        searches += static_cast<double>(std::clock() - between);
    }
    state.counters["times_one_to_all_searches"] = views / searches;
}
BENCHMARK(allViews)->UseManualTime()->Iterations(100)->Unit(benchmark::kMillisecond);

void wholeDayTables(benchmark::State& state) {
    const LagNetwork network(Workload::get().plan.index, {});
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(broadcastTables(network, NodeId(0)));
    }
}
BENCHMARK(wholeDayTables)->Unit(benchmark::kMillisecond);

void wholeDayProtocol(benchmark::State& state) {
    const LagNetwork network(Workload::get().plan.index, {Duration::seconds(1)});
    for ([[maybe_unused]] const auto iteration : state) {
        state.counters["messages"] = static_cast<double>(simulateBroadcast(network, NodeId(0)).messages.vectors);
    }
}
BENCHMARK(wholeDayProtocol)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace hopscope::test

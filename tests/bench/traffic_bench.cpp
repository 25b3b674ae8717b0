#include "core/capacity/capacity.h"
#include "core/traffic/simulation.h"
#include "tests/bench/workload.h"
#include "tests/support/files.h"
#include "tests/support/scenarios.h"

#include <sys/resource.h>

namespace hopscope::test {
namespace {

/// A reference scenario on its actual contacts, with every flow this many times as frequent.
void simulateMonth(benchmark::State& state, const char* name, std::int64_t times) {
    if (!hasData()) {
        return state.SkipWithError("no public data");
    }
    PlanSource source = ccsdsScenario(name);
    std::ranges::for_each(source.parts.flows, [times](Flow& flow) { flow.interval.count /= times; });
    const Indexed plan(source.file.plan);
    const Load load = loadOf(plan.plan, source.parts, {});
    const SimulationOptions options{shortfallsOf(plan.plan, ContactIndex(onNodesOf(plan.plan, *source.parts.actual)))};
    for ([[maybe_unused]] const auto iteration : state) {
        const auto sent = static_cast<double>(simulate(plan.index, load, options).transmissions);
        state.counters["transmissions"] = sent;
        state.counters["per_second"] = {sent, benchmark::Counter::kIsRate};
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    state.counters["process_peak_MB"] = static_cast<double>(usage.ru_maxrss) / 1000;
}

void findCapacity(benchmark::State& state, const char* name, const char* from, const char* to) {
    if (!hasData()) {
        return state.SkipWithError("no public data");
    }
    const Plan plan = ccsdsScenario(name).file.plan;
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(capacityOf(
            plan, CapacityQuery::between(findNode(plan.nodes, from), findNode(plan.nodes, to), {{}, lastEndOf(plan)})));
    }
}

void once(benchmark::internal::Benchmark* run) {
    run->Iterations(1)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(simulateMonth, leo, "leo", 1)->Apply(once);
BENCHMARK_CAPTURE(simulateMonth, lunar, "lunar", 1)->Apply(once);
BENCHMARK_CAPTURE(simulateMonth, mars, "mars", 1)->Apply(once);
BENCHMARK_CAPTURE(simulateMonth, mars_tenfold, "mars", 10)->Apply(once);
BENCHMARK_CAPTURE(simulateMonth, lunar_tenfold, "lunar", 10)->Apply(once);
BENCHMARK_CAPTURE(findCapacity, leo, "leo", "eosat", "eopcc")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(findCapacity, lunar, "lunar", "lrov", "lrcc")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(findCapacity, mars, "mars", "mr1", "mr1c")->Unit(benchmark::kMillisecond);

} // namespace

} // namespace hopscope::test

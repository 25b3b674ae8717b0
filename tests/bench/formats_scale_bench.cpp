#include "core/checking/check.h"
#include "core/editing/ion_writing.h"
#include "core/formats/plans/plan_writers.h"
#include "tests/bench/workload.h"

#include <malloc.h>

namespace hopscope::test {
namespace {

/// The argument is the number of contacts.
void readAndCheck(benchmark::State& state, std::string (*write)(const Plan&)) {
    Random random(1);
    Plan plan = randomPlan(random, 100, static_cast<int>(state.range(0)), 1'000'000);
    for (Contact& contact : plan.contacts) {
        contact = {contact.from,
                   contact.to,
                   contact.start,
                   contact.start + Duration::seconds(60),
                   Rate::bitsPerSecond(8000),
                   Duration::seconds(1)};
    }
    const std::string text = write(plan);
    for ([[maybe_unused]] const auto iteration : state) {
        // Or the small plan would fit in memory that is mapped already, and only the large one would pay for pages.
        malloc_trim(0);
        const Stopwatch reading;
        const PlanSource source = PlanSource::read(text, {});
        state.counters["read_ms"] = reading.microseconds() / 1000;
        const Stopwatch checking;
        benchmark::DoNotOptimize(checkPlan(source, Target::of(source)));
        state.counters["check_ms"] = checking.microseconds() / 1000;
    }
}

void atBothSizes(benchmark::internal::Benchmark* run) {
    run->Arg(100'000)->Arg(1'000'000)->Iterations(1)->Repetitions(5)->ReportAggregatesOnly();
    run->Unit(benchmark::kMillisecond);
}
BENCHMARK_CAPTURE(readAndCheck, ion, ionText)->Apply(atBothSizes);
BENCHMARK_CAPTURE(readAndCheck, hdtn, hdtnText)->Apply(atBothSizes);

} // namespace
} // namespace hopscope::test

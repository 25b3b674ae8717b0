#include "core/formats/open.h"

#include "core/schedule/figures.h"
#include "core/schedule/scheduler.h"

#include "tests/support/files.h"

#include "tests/support/slow_schedule.h"

#include <benchmark/benchmark.h>

namespace hopscope::test {
namespace {

void marsMission(benchmark::State& state) {
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(
            readPlanFile(hasData() ? dataPath("../cases/missions/mars.json") : sourcePath("plans/mars-mission.json")));
    }
}
BENCHMARK(marsMission)->Unit(benchmark::kMillisecond)->UseRealTime();

/// The CCSDS Mars visibility, for the most data under its published limits, or fairly with one antenna a node.
void marsSchedule(benchmark::State& state, bool fair) {
    if (!hasData()) {
        return state.SkipWithError("no data");
    }
    const auto source = std::get<PlanSource>(open(dataPath("scenarios/ccsds-mars"), {}, {}));
    const Plan visible = visiblePlan(source.plan(), *source.parts.visibility);
    FindingLog log;
    const Openings openings(
        visible, ScheduleRules::read(JsonTree::read(fair ? R"({"goal": "fair", "rules": [{"at_once": 1}]})"
                                                         : contentOf(dataPath("../cases/schedules/mars.json"))),
                                     visible, log));
    for ([[maybe_unused]] const auto iteration : state) {
        const Schedule schedule = scheduleOf(openings, {});
        state.counters["value"] =
            ScheduleFigures::of(planOfPasses(openings, schedule.chosen), openings).valueOf(openings.rules.goal);
        state.counters["bound"] = schedule.bound;
    }
    state.counters["baseline"] =
        fair ? leastServedByFcp(visible) : ScheduleFigures::of(source.plan(), openings).valueOf(Goal::MostData);
}
BENCHMARK_CAPTURE(marsSchedule, data, false)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(marsSchedule, fair, true)->Iterations(1)->Unit(benchmark::kSecond);

} // namespace

} // namespace hopscope::test

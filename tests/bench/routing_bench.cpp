#include "core/formats/open.h"
#include "core/orbits/orbit_plan.h"
#include "core/plan/time_slices.h"
#include "core/routing/profile_search.h"
#include "core/routing/route_list.h"
#include "tests/bench/textbook.h"
#include "tests/bench/workload.h"
#include "tests/support/files.h"

#include <malloc.h>

namespace hopscope::test {
namespace {

void route(benchmark::State& state, Algorithm algorithm) {
    Router router(Workload::get().plan.index);
    timeQueries(state, [&](const Query& query) { return router.best(query, algorithm); });
}
BENCHMARK_CAPTURE(route, sabr, Algorithm::Sabr)->Apply(perQuery);
BENCHMARK_CAPTURE(route, cmr, Algorithm::Cmr)->Apply(perQuery);
BENCHMARK_CAPTURE(route, cgr, Algorithm::Cgr)->Apply(perQuery);

void tenRoutes(benchmark::State& state, Algorithm algorithm) {
    Router router(Workload::get().plan.index);
    timeQueries(state, [&](const Query& query) { return listRoutes(router, query, {algorithm, 10}); });
}
BENCHMARK_CAPTURE(tenRoutes, sabr, Algorithm::Sabr)->Apply(perQuery);
BENCHMARK_CAPTURE(tenRoutes, cmr, Algorithm::Cmr)->Apply(perQuery);
BENCHMARK_CAPTURE(tenRoutes, cgr, Algorithm::Cgr)->Apply(perQuery);

/// Between 100 random pairs at random times, on a public plan, or on the one in $HOPSCOPE_PLAN.
void fiveDistinctRoutes(benchmark::State& state, const char* name) {
    const char* given = std::getenv("HOPSCOPE_PLAN"); // NOLINT(concurrency-mt-unsafe): nothing sets it.
    if (name == nullptr ? given == nullptr : !hasData()) {
        state.SkipWithError("no plan");
        return;
    }
    const Indexed net(std::get<PlanSource>(open(name == nullptr ? given : dataPath(name), {}, {})).plan());
    Router router(net.index);
    Random random(1);
    const Interval horizon = net.words.horizon();
    std::vector<double> times;
    for ([[maybe_unused]] const auto iteration : state) {
        const Query query{.from = NodeId(random.below(net.plan.nodes.size())),
                          .to = NodeId(random.below(net.plan.nodes.size())),
                          .at = horizon.start + Duration{random.between(0, horizon.length().count / 2)}};
        const Stopwatch watch;
        benchmark::DoNotOptimize(listRoutes(router, query, {.count = 5, .distinct = true}));
        times.push_back(watch.microseconds() / 1000);
    }
    state.counters["median_ms"] = median(times);
    state.counters["worst_ms"] = std::ranges::max(times);
}
BENCHMARK_CAPTURE(fiveDistinctRoutes, leo, "scenarios/ccsds-leo")->Iterations(100);
BENCHMARK_CAPTURE(fiveDistinctRoutes, moon, "scenarios/ccsds-lunar")->Iterations(100);
BENCHMARK_CAPTURE(fiveDistinctRoutes, mars, "scenarios/ccsds-mars")->Iterations(100);
BENCHMARK_CAPTURE(fiveDistinctRoutes, given, nullptr)->Iterations(100);

/// 200 random queries on the Planet constellation. `paper` is the search that the window animates.
void manyHops(benchmark::State& state, std::optional<Algorithm> algorithm) {
    if (!hasData()) {
        return state.SkipWithError("no data");
    }
    static const Indexed net(
        planFromOrbits(
            std::get<ElementsFile>(open(dataPath("orbits/tle-planet.txt"), {}, {false, false, true})).catalogue,
            {.rules = {.maxRange = 1500}})
            .plan);
    const Stopwatch slicing;
    benchmark::DoNotOptimize(TimeSlices::of(net.index));
    state.counters["slicing_ms"] = slicing.microseconds() / 1000;
    Router router(net.index);
    MultigraphSearch paper(net.index);
    NoObserver nobody;
    Random random(1);
    std::vector<double> times;
    for ([[maybe_unused]] const auto iteration : state) {
        const Query query{NodeId(random.below(net.plan.nodes.size())), NodeId(random.below(net.plan.nodes.size())),
                          at(random.between(0, 43'200))};
        const Stopwatch watch;
        benchmark::DoNotOptimize(algorithm ? router.best(query, *algorithm) : paper.run(query, nobody));
        times.push_back(watch.microseconds());
    }
    state.counters["median_us"] = median(times);
}
BENCHMARK_CAPTURE(manyHops, cmr, Algorithm::Cmr)->Iterations(200);
BENCHMARK_CAPTURE(manyHops, sabr, Algorithm::Sabr)->Iterations(200);
BENCHMARK_CAPTURE(manyHops, paper, std::nullopt)->Iterations(200);

/// The two searches in turn on the CCSDS Mars month, since a microsecond drifts from run to run.
void sabrBesideCmr(benchmark::State& state) {
    if (!hasData()) {
        return state.SkipWithError("no data");
    }
    const Indexed net(readPlanFile(dataPath("scenarios/ccsds-mars")).plan);
    Router router(net.index);
    Random random(1);
    std::array<std::vector<double>, 2> times;
    for ([[maybe_unused]] const auto iteration : state) {
        for (const Algorithm algorithm : {Algorithm::Sabr, Algorithm::Cmr}) {
            const std::size_t nodes = net.plan.nodes.size();
            const std::size_t from = random.below(nodes);
            const Query query{NodeId(from), NodeId((from + 1 + random.below(nodes - 1)) % nodes),
                              at(random.between(0, 1'296'000))};
            const Stopwatch watch;
            benchmark::DoNotOptimize(router.best(query, algorithm));
            times.at(algorithm == Algorithm::Sabr ? 0 : 1).push_back(watch.microseconds());
        }
    }
    state.counters["sabr_us"] = median(times[0]);
    state.counters["cmr_us"] = median(times[1]);
}
BENCHMARK(sabrBesideCmr)->Iterations(200'000);

void delayCurve(benchmark::State& state) {
    const Workload& workload = Workload::get();
    std::size_t next = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(arrivalCurveOf(workload.plan.index, workload.queries[next++ % workload.queries.size()],
                                                workload.plan.words.horizon()));
    }
}
BENCHMARK(delayCurve)->Unit(benchmark::kMillisecond);

void textbook(benchmark::State& state, Time (Textbook::*search)(const Query&) const) {
    const Workload& workload = Workload::get();
    const Textbook baseline(workload.plan.plan);
    MultigraphSearch tuned(workload.plan.index);
    for (const Query& query : workload.queries) {
        if (tuned.label(query); (baseline.*search)(query) != tuned.arrival(query.to)) {
            return state.SkipWithError("the baseline and the tuned search disagree");
        }
    }
    timeQueries(state, [&](const Query& query) { return (baseline.*search)(query); });
}
BENCHMARK_CAPTURE(textbook, cmr, &Textbook::multigraph)->Apply(perQuery);
BENCHMARK_CAPTURE(textbook, cgr, &Textbook::contactGraph)->Apply(perQuery);

void readFile(benchmark::State& state) {
    const std::string& path = Workload::get().path;
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(readPlanFile(path));
    }
}
BENCHMARK(readFile)->Unit(benchmark::kMillisecond);

double heapBytes() {
    return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd);
}

/// Also counts all that stays on the heap for an open plan once both searches have run.
void buildIndex(benchmark::State& state) {
    const Workload& workload = Workload::get();
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(ContactIndex(workload.plan.plan));
    }
    const double before = heapBytes();
    const Indexed open(readPlanFile(workload.path).plan);
    Router router(open.index);
    for (const Query& query : workload.queries) {
        router.best(query, Algorithm::Cmr);
        router.best(query, Algorithm::Cgr);
    }
    state.counters["bytes_per_contact"] = (heapBytes() - before) / static_cast<double>(open.plan.contacts.size());
}
BENCHMARK(buildIndex)->Unit(benchmark::kMillisecond);

/// The worst case for a look-up: one long, slow contact over many short ones. The time should grow as the logarithm.
void overlappedLink(benchmark::State& state) {
    Plan plan{.nodes = {{"1"}, {"2"}}};
    plan.contacts.add({NodeId(0), NodeId(1), at(0), Time::infinite(), {}, Duration::seconds(100)});
    for (std::int64_t i = 0; i < state.range(0); ++i) {
        plan.contacts.add({NodeId(0), NodeId(1), at(10 * i), at(10 * i + 5), {}, Duration::seconds(1)});
    }
    const ContactIndex index(plan);
    MultigraphSearch search(index);
    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(search.run({.from = NodeId(0), .to = NodeId(1), .at = at(state.range(0) * 9 + 7)}));
    }
}
BENCHMARK(overlappedLink)->Arg(1000)->Arg(1'000'000);

} // namespace
} // namespace hopscope::test

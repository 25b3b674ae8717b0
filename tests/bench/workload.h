#pragma once

#include "core/support/stopwatch.h"
#include "tests/support/plans.h"

#include <benchmark/benchmark.h>

#include <numeric>

namespace hopscope::test {

/// NASA's 104-node plan, or where the public data is absent, a random plan of that size.
struct Workload {
    static const Workload& get();

    std::string name;
    std::string path;
    Indexed plan;
    std::vector<Query> queries;
};

/// Each iteration times `search` on every query, and reports the median as its time, with the mean beside it.
template <class Search>
void timeQueries(benchmark::State& state, Search search) {
    const Workload& workload = Workload::get();
    state.SetLabel(workload.name);
    for ([[maybe_unused]] const auto iteration : state) {
        std::vector<double> times;
        for (const Query& query : workload.queries) {
            const Stopwatch watch;
            benchmark::DoNotOptimize(search(query));
            times.push_back(watch.microseconds());
        }
        state.counters["mean_us"] = std::reduce(times.begin(), times.end()) / static_cast<double>(times.size());
        state.SetIterationTime(median(times) / 1e6);
    }
}

inline void perQuery(benchmark::internal::Benchmark* run) {
    run->UseManualTime()->Iterations(5)->Unit(benchmark::kMicrosecond);
}

} // namespace hopscope::test

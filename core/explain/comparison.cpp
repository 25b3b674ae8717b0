#include "core/explain/comparison.h"

#include "core/support/stopwatch.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hopscope {
namespace {

double medianSearchTime(const ContactIndex& index, const Query& query, Algorithm algorithm, Progress& progress) {
    Router router(index, progress);
    router.prepare(algorithm);
    std::vector<double> times;
    for (const Stopwatch total; times.empty() || (times.size() < 101 && total.microseconds() < 20'000);) {
        const Stopwatch watch;
        router.best(query, algorithm);
        times.push_back(watch.microseconds());
    }
    return median(times);
}

/// Both reach nodes in the same order, so each of CGR's steps that is not wasted has its twin in CMR.
std::vector<Comparison::Step> pairSteps(const std::vector<TraceStep>& cgr, const std::vector<TraceStep>& cmr) {
    std::vector<Comparison::Step> steps{{.time = cmr.front().time}};
    while (steps.back().cgr + 1 < cgr.size() || steps.back().cmr + 1 < cmr.size()) {
        Comparison::Step next = steps.back();
        // The outcome, and the cut before it, wait until the other side has come as far.
        const auto stage = [](const std::vector<TraceStep>& side, std::size_t at) {
            return at + 2 >= side.size() ? 2 : side[at + 1].kind == "cut" ? 1 : 0;
        };
        const int cgrStage = stage(cgr, next.cgr);
        const int cmrStage = stage(cmr, next.cmr);
        next.cgrMoves = cgrStage <= cmrStage && next.cgr + 1 < cgr.size();
        next.cmrMoves =
            cmrStage <= cgrStage && next.cmr + 1 < cmr.size() && !(next.cgrMoves && cgr[next.cgr + 1].kind == "wasted");
        next.cgr += next.cgrMoves ? 1 : 0;
        next.cmr += next.cmrMoves ? 1 : 0;
        next.time = std::max({next.time, cgr[next.cgr].time, cmr[next.cmr].time});
        steps.push_back(next);
    }
    return steps;
}

} // namespace

Comparison compareSearches(const ContactIndex& index, const Wording& words, const Query& query, Progress& progress,
                           TraceLimits limits) {
    Comparison both{traceSearch(index, words, query, Algorithm::Cgr, progress, limits),
                    traceSearch(index, words, query, Algorithm::Cmr, progress, limits)};
    both.steps = pairSteps(both.cgr.trace.steps(), both.cmr.trace.steps());
    both.cgrMicroseconds = medianSearchTime(index, query, Algorithm::Cgr, progress);
    both.cmrMicroseconds = medianSearchTime(index, query, Algorithm::Cmr, progress);
    return both;
}

std::string Comparison::sentence(const Wording& words, std::size_t step) const {
    const Step& both = steps[step];
    const TraceStep& contactStep = cgr.trace.steps()[both.cgr];
    const TraceStep& nodeStep = cmr.trace.steps()[both.cmr];
    if (step + 1 == steps.size()) {
        const std::string waste = contactStep.wasted == 0 ? "CGR wasted no step this time"
                                                          : "CGR wasted " + counted(contactStep.wasted, "step") +
                                                                " on nodes that it had already reached";
        return cmr.result.route ? fmt::format("Both arrive at {}; {}.", words.time(cmr.result.route->arrival), waste)
                                : fmt::format("Neither finds a route; {}.", waste);
    }
    if (both.cgrMoves && contactStep.kind == "wasted") {
        return "CGR spends a step that CMR does not need.";
    }
    if (!both.cgrMoves || !both.cmrMoves || !nodeStep.current.valid() || !contactStep.current.valid()) {
        return both.cgrMoves ? "CGR: " + contactStep.text : "CMR: " + nodeStep.text;
    }
    const std::string node = cmr.nameOf(words, nodeStep.current);
    return step == 0 ? fmt::format("Both start at {}: CGR labels contacts, and CMR labels nodes.", node)
                     : fmt::format("Both reach {} for the first time, at {}.", node, words.time(both.time));
}

std::string Comparison::sentenceOf(Algorithm side, const Wording& words, std::size_t step) const {
    const Step& both = steps[step];
    const TraceStep& contactStep = cgr.trace.steps()[both.cgr];
    if (side == Algorithm::Cgr) {
        return both.cgrMoves ? contactStep.text : "The trace is cut short here to bound its memory.";
    }
    if (both.cmrMoves) {
        return cmr.trace.steps()[both.cmr].text;
    }
    const NodeId node = contactStep.current.valid() ? cgr.nodeOf(words.plan(), contactStep.current) : NodeId{};
    const auto settledAt = node.valid() ? cmr.stepSettling(words.plan(), node) : std::nullopt;
    return "Nothing to do at " + words.time(both.time) +
           (settledAt ? fmt::format(": {} was settled once, at {}.", words.node(node),
                                    words.time(cmr.trace.steps()[*settledAt].time))
                      : ".");
}

} // namespace hopscope

#include "core/temporal/lag_trace.h"

#include "core/support/text.h"
#include "core/temporal/lag_simulation.h"

#include <fmt/core.h>

#include <set>

namespace hopscope {
namespace {

class LagRecorder : public LagObserver {
public:
    LagRecorder(const LagSimulation& simulation, const Wording& words, LagTrace& record)
        : simulation_(simulation), words_(words), record_(record) {}

    void linkChanged(NodeId a, NodeId b, bool up) override { (up ? appeared_ : gone_).emplace_back(a, b); }
    void received(NodeId from, NodeId to) override { heard_.emplace_back(from, to); }

    void updated(NodeId node, const LagClock::News& news) override {
        for (const auto* sources : {&news.levelChanged, &news.dateRaised}) {
            for (const NodeId source : *sources) {
                label(node, source);
                changed_.insert(node);
            }
        }
    }

    void sent(NodeId from, NodeId to, Time ends, bool lost) override {
        record_.trace.mark({TraceMark::Kind::Send, vertexOf(to, to), vertexOf(from, from), lost ? 1U : 0U, ends.count});
        ++sent_;
    }

    void labelEverything() {
        for (const NodeId viewer : words_.plan().nodes.ids()) {
            for (const NodeId source : words_.plan().nodes.ids()) {
                if (source != viewer && simulation_.entry(viewer, source).date.finite()) {
                    label(viewer, source);
                }
            }
        }
    }

    void endStep(Time time) {
        std::vector<std::string> parts;
        const auto name = [this](const std::pair<NodeId, NodeId>& link) {
            return words_.node(link.first) + "–" + words_.node(link.second);
        };
        const bool instants = record_.zeta == Duration{};
        if (!gone_.empty() && !instants) {
            parts.push_back(gone_.size() == 1 ? name(gone_[0]) + " goes down"
                                              : counted(gone_.size(), "link") + " go down");
        }
        if (!appeared_.empty()) {
            parts.push_back(appeared_.size() == 1 ? name(appeared_[0]) + (instants ? " meet" : " comes up")
                                                  : counted(appeared_.size(), "link") + " come up");
        }
        if (!heard_.empty()) {
            parts.push_back(heard_.size() == 1 ? words_.node(heard_[0].second) + " receives the vector of " +
                                                     words_.node(heard_[0].first)
                                               : counted(heard_.size(), "vector") + " arrive");
        }
        const std::string change = changed_.empty() ? "no clock changes"
                                   : changed_.size() == 1
                                       ? "the clock of " + words_.node(*changed_.begin()) + " changes"
                                       : counted(changed_.size(), "clock") + " change";
        if (!parts.empty()) {
            addStep("instant",
                    fmt::format("At {}, {}; {}, and {}.", words_.time(time), listed(parts), change,
                                sent_ == 0 ? "nothing is sent"
                                           : counted(sent_, "vector") + (sent_ == 1 ? " is sent" : " are sent")),
                    time);
        }
        appeared_.clear();
        gone_.clear();
        heard_.clear();
        changed_.clear();
        sent_ = 0;
    }

    void addStep(std::string_view kind, std::string text, Time time) {
        record_.trace.addStep({.kind = kind,
                               .text = std::move(text),
                               .time = time,
                               .relaxed = simulation_.messages().vectors,
                               .wasted = simulation_.messages().lost});
    }

private:
    VertexId vertexOf(NodeId viewer, NodeId source) {
        return record_.trace.vertexFor(static_cast<std::uint32_t>(viewer.value * record_.nodes + source.value));
    }

    void label(NodeId viewer, NodeId source) {
        const LagClock::Entry entry = simulation_.entry(viewer, source);
        record_.trace.mark({TraceMark::Kind::Label, vertexOf(viewer, source), {}, entry.level, entry.date.count});
    }

    const LagSimulation& simulation_;
    const Wording& words_;
    LagTrace& record_;
    // Of the instant under way:
    std::vector<std::pair<NodeId, NodeId>> appeared_;
    std::vector<std::pair<NodeId, NodeId>> gone_;
    std::vector<std::pair<NodeId, NodeId>> heard_;
    std::set<NodeId> changed_;
    std::size_t sent_ = 0;
};

} // namespace

LagClock::Entry LagTrace::entry(const TraceState& state, NodeId viewer, NodeId source) const {
    if (viewer == source) {
        return {0, state.current().time};
    }
    const VertexId vertex = trace.find(static_cast<std::uint32_t>(viewer.value * nodes + source.value));
    return vertex.valid() && state[vertex].seen()
               ? LagClock::Entry{static_cast<Level>(state[vertex].edge), Time{state[vertex].label}}
               : LagClock::Entry{};
}

std::vector<LagTrace::Flight> LagTrace::inFlight(std::size_t step) const {
    std::vector<Flight> flights;
    const Time now = trace.steps()[step].time;
    const auto nodeOf = [this](VertexId vertex) { return NodeId(trace.vertices()[vertex].subject / nodes); };
    for (std::size_t earlier = step + 1;
         earlier > step || (earlier > 0 && trace.steps()[earlier - 1].time + zeta > now);) {
        --earlier;
        for (const TraceMark& mark : trace.marksOf(earlier)) {
            if (mark.kind == TraceMark::Kind::Send && (earlier == step || Time{mark.value} > now)) {
                flights.push_back(
                    {nodeOf(mark.from), nodeOf(mark.vertex), trace.steps()[earlier].time, mark.edge == 1});
            }
        }
    }
    return flights;
}

std::vector<NodeId> LagTrace::changedAt(std::size_t step) const {
    std::set<NodeId> changed;
    for (const TraceMark& mark : trace.marksOf(step)) {
        if (mark.kind == TraceMark::Kind::Label && trace.steps()[step].kind == "instant") {
            changed.emplace(trace.vertices()[mark.vertex].subject / nodes);
        }
    }
    return {changed.begin(), changed.end()};
}

LagTrace traceLags(const LagNetwork& network, const Wording& words, Time from, Progress& progress, TraceLimits limits) {
    LagSimulation simulation(network);
    LagTrace record{network.nodeCount(), *network.options().zeta, Trace(limits)};
    LagRecorder recorder(simulation, words, record);
    simulation.runUntil(from - tick, progress);
    recorder.labelEverything();
    recorder.addStep("start",
                     simulation.messages().vectors == 0
                         ? "Each node starts with a clock that knows only itself."
                         : "These are the clocks at " + words.time(from) + ", after all that came before.",
                     from);
    simulation.watch(&recorder);
    const Time end = std::max(from, network.dates().end) + record.zeta * static_cast<std::int64_t>(record.nodes);
    while (simulation.nextTime() <= end && !record.trace.full()) {
        progress.check();
        const Time time = simulation.nextTime();
        simulation.step();
        recorder.endStep(time);
    }
    if (simulation.nextTime() <= end) {
        record.trace.cut("move At to see what comes later", record.trace.steps().back());
    }
    return record;
}

} // namespace hopscope

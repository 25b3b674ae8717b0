#include "app/workspaces/circuits/dfp_playback.h"

#include "app/workspaces/circuits/candidates.h"

namespace hopscope {

GraphMarks DfpPlayback::marks(const Graph& graph) const {
    const std::string_view kind = state_.current().kind;
    GraphMarks marks = requestMarks(limits_);
    std::vector<NodeMark> labelled;
    for (const VertexId vertex : kind == "layer" || kind == "grow" ? state_.vertices().ids() : IdRange<VertexId>{}) {
        if (state_[vertex].seen()) {
            const bool newest = kind == "layer" && static_cast<std::size_t>(state_[vertex].label) == state_.step();
            labelled.push_back({NodeId(trace().vertices()[vertex].subject), newest ? Tone::Reached : Tone::Settled,
                                tr("%1 to go").arg(state_[vertex].label)});
        }
    }
    marks.nodes.insert(marks.nodes.begin(), labelled.begin(), labelled.end());
    const std::vector<std::size_t>& members = record_.members[state_.step()];
    const std::size_t newest = members.empty() ? 0 : std::ranges::max(members);
    for (std::size_t slot = 0; slot < members.size(); ++slot) {
        marks.paths.push_back({record_.paths[members[slot]], static_cast<int>(slot), QString::number(slot + 1),
                               kind != "done" && (kind == "grow" || members[slot] != newest)});
    }
    NodeId tip = limits_.from;
    const auto made = trace().marksOf(state_.step());
    for (const TraceMark& mark : made) {
        if (mark.kind == TraceMark::Kind::Keep) {
            marks.edges.push_back({EdgeId(mark.edge), Tone::Improved, tip, &mark == &made.back()});
            tip = graph.edges[EdgeId(mark.edge)].across(tip);
        } else if (mark.kind == TraceMark::Kind::Remove) {
            marks.edges.push_back({EdgeId(mark.edge), Tone::Original});
        }
    }
    marks.legend =
        kind == "layer"
            ? std::vector<LegendEntry>{{Tone::Reached, tr("this distance"), true}, {Tone::Settled, tr("nearer"), true}}
        : kind == "grow" ? std::vector<LegendEntry>{{Tone::Improved, tr("growing")}}
                         : std::vector<LegendEntry>(kind == "replace" ? 1 : 0, {Tone::Original, tr("replaced")});
    return marks;
}

StepSummary DfpPlayback::summary() const {
    const TraceStep& step = state_.current();
    const std::uint64_t grown = trace().steps().back().relaxed;
    const std::vector<std::size_t>& members = record_.members[state_.step()];
    StepSummary summary{.sentence = qs(step.text),
                        .queueName = tr("The set"),
                        .queueLength = members.size(),
                        .counters = {{tr("Grown"), step.relaxed, grown}, {tr("Taken"), step.settled, grown}}};
    for (std::size_t slot = 0; slot < members.size(); ++slot) {
        summary.queue.push_back(
            {QString::number(slot + 1) + ": " + counted(record_.paths[members[slot]].length(), tr("hop"), tr("hops")),
             {.route = static_cast<int>(slot)}});
    }
    return summary;
}

} // namespace hopscope

#include "app/workspaces/routes/yen_playback.h"

#include "core/explain/narration.h"

namespace hopscope {

Marks YenPlayback::marks() const {
    const TraceStep& step = state_.current();
    Marks marks{.stepping = true};
    marks.legend = {{Tone::Settled, tr("root path")},
                    {Tone::Current, tr("spur node"), true},
                    {Tone::Blocking, tr("removed")},
                    {Tone::Improved, tr("spur path")},
                    {Tone::Route, tr("route")}};
    marks.nodes = {{query_.from, Tone::End}, {query_.to, Tone::End}};
    markSwitchedOff(marks, query_);
    if (step.current.valid()) {
        marks.route = yen_->candidates[step.current];
    }
    for (const TraceMark& mark : yen_->trace.marksOf(state_.step())) {
        if (mark.edge == TraceMark::noEdge) {
            continue;
        }
        const ContactId id(mark.edge);
        const Contact& contact = data_->plan.contacts[id];
        if (mark.kind == TraceMark::Kind::Keep) {
            marks.contacts.push_back({id, Tone::Settled});
            marks.nodes.push_back({contact.from, Tone::Settled, tr("on the root path")});
        } else if (mark.kind == TraceMark::Kind::Remove) {
            marks.contacts.push_back({id, Tone::Blocking, qs(data_->terse.interval(contact.interval()))});
            marks.nodes.push_back({contact.from, Tone::Current, tr("spur node")});
        } else {
            marks.contacts.push_back({id, step.kind == "take" ? Tone::Route : Tone::Improved, {}, -1, true});
            marks.nodes.push_back({contact.to, contact.to == query_.to ? Tone::End : Tone::Route,
                                   qs(data_->terse.time(Time{mark.value}))});
        }
    }
    for (const Route& route : step.kind == "done" ? std::span(yen_->list.routes) : std::span<const Route>{}) {
        for (const Hop& hop : route.hops) {
            marks.contacts.push_back({hop.contact, Tone::Route});
        }
    }
    return marks;
}

StepSummary YenPlayback::summary() const {
    const TraceStep& step = state_.current();
    const std::uint64_t scale = yen_->trace.steps().back().relaxed;
    StepSummary summary{.sentence = qs(step.text),
                        .queueName = tr("Candidates"),
                        .queueLength = state_.queueLength(),
                        .counters = {{tr("Routes"), step.settled, scale}, {tr("Searches"), step.relaxed, scale}}};
    for (const VertexId vertex : state_.queue(12)) {
        const Route& route = yen_->candidates[vertex];
        summary.queue.push_back({qs(data_->terse.time(route.arrival) + " " + viaText(data_->terse, route))});
    }
    return summary;
}

TableRows YenPlayback::taken() const {
    const std::span routes = std::span(yen_->list.routes).first(state_.current().settled);
    return {std::vector<Route>(routes.begin(), routes.end()),
            {{tr("Routes so far"), [data = data_](const Route& route) { return viaText(data->terse, route); }},
             {tr("Arrival"), &Route::arrival, timeWriter(data_)},
             {tr("Hops"), [](const Route& route) { return route.hops.size(); }}}};
}

} // namespace hopscope

#include "app/workspaces/search_playback.h"

#include "core/explain/narration.h"

namespace hopscope {
namespace {

/// More marks than this could not be told apart, and would cost a frame.
constexpr std::size_t mostStepMarks = 600;

} // namespace

std::optional<Route> SearchPlayback::route() const {
    return step().kind == "arrive" ? search_->result.route : std::nullopt;
}

void SearchPlayback::markTree(Marks& marks) const {
    for (const VertexId vertex : state_.vertices().ids()) {
        if (const VertexState& state = state_[vertex]; state.seen()) {
            const Tone tone = state.status == VertexState::Status::Settled ? Tone::Settled : Tone::Queued;
            marks.nodes.push_back(
                {search_->nodeOf(data_->plan, vertex), tone, qs(data_->terse.time(Time{state.label}))});
            if (state.edge != TraceMark::noEdge && marks.contacts.size() < mostStepMarks) {
                marks.contacts.push_back({ContactId(state.edge), Tone::Settled});
            }
        }
    }
}

Marks SearchPlayback::marks(bool moving) const {
    Marks marks{.route = route(), .stepping = true};
    marks.legend = {{Tone::Settled, tr("settled"), true},
                    {Tone::Queued, tr("queued"), true},
                    {Tone::Improved, tr("improved")},
                    {Tone::Tried, tr("no better")},
                    {Tone::Settled, tr("tree")}};
    marks.nodes.push_back({search_->query.to, Tone::Plain, tr("destination")});
    if (search_->algorithm == Algorithm::Cmr) {
        markTree(marks);
    }
    std::size_t tries = 0;
    for (const TraceMark& mark : moving ? search_->trace.marksOf(state_.step()) : std::span<const TraceMark>{}) {
        const ContactId contact(mark.edge);
        if (mark.kind == TraceMark::Kind::Settle) {
            marks.nodes.push_back(
                {search_->nodeOf(data_->plan, mark.vertex), Tone::Current, qs(data_->terse.time(Time{mark.value}))});
            if (contact.valid() && search_->algorithm == Algorithm::Cgr) {
                marks.contacts.push_back(
                    {contact, step().kind == "wasted" ? Tone::Wasted : Tone::Current, {}, -1, true});
            }
        } else if (mark.from.valid() && ++tries <= mostStepMarks) {
            marks.contacts.push_back(
                {contact, mark.kind == TraceMark::Kind::Label ? Tone::Improved : Tone::Tried, {}, -1, true});
        } else if (mark.kind == TraceMark::Kind::Find) {
            marks.contacts.push_back({contact, Tone::Route, {}, -1, true});
            marks.nodes.push_back(
                {data_->plan.contacts[contact].to, Tone::Current, qs(data_->terse.time(Time{mark.value}))});
            marks.nodes.push_back({search_->query.from, Tone::Current, qs(data_->terse.time(search_->query.at))});
        } else if (mark.kind == TraceMark::Kind::Remove) {
            marks.contacts.push_back(
                {contact, Tone::Blocking, qs(data_->terse.interval(data_->plan.contacts[contact].interval()))});
        }
    }
    markSwitchedOff(marks, search_->query);
    return marks;
}

StepSummary SearchPlayback::summary(const TraceStep& scale) const {
    const bool contacts = search_->algorithm == Algorithm::Cgr;
    StepSummary summary{.sentence = qs(step().text),
                        .queueLength = state_.queueLength(),
                        .tone = contacts ? Tone::Bundle : Tone::Route};
    for (const VertexId vertex : state_.queue(24)) {
        const ContactId contact = search_->contactOf(vertex);
        summary.queue.push_back(
            {filled(tr("%1 at %2"),
                    contact.valid() && !data_->terse.countsSeconds()
                        ? data_->terse.link(data_->plan.contacts[contact].from, data_->plan.contacts[contact].to)
                        : search_->nameOf(data_->terse, vertex),
                    data_->terse.time(Time{state_[vertex].label})),
             contact.valid() ? Item{.link = data_->linkOf(contact), .contact = contact}
                             : Item{.node = search_->nodeOf(data_->plan, vertex)}});
    }
    summary.counters = {{tr("Settled"), step().settled, scale.settled,
                         step().wasted > 0 ? filled(tr(", %1 wasted"), grouped(step().wasted)) : QString()},
                        {tr("Relaxed"), step().relaxed, scale.relaxed}};
    return summary;
}

TableRows SearchPlayback::tries() const {
    std::vector<TraceMark> rows;
    std::ranges::copy_if(search_->trace.marksOf(state_.step()), std::back_inserter(rows),
                         [&rows](const TraceMark& mark) { return mark.from.valid() && rows.size() < mostStepMarks; });
    return {rows,
            {{tr("Edge tried"), &TraceMark::edge,
              [data = data_](std::size_t edge) {
                  return data->terse.link(data->plan.contacts[ContactId(edge)].from,
                                          data->plan.contacts[ContactId(edge)].to) +
                         " " + shortInterval(data->terse, data->plan.contacts[ContactId(edge)].interval());
              }},
             {tr("Arrival"), [](const TraceMark& mark) { return Time{mark.value}; }, timeWriter(data_, tr("never"))},
             {tr("Label"), [](const TraceMark& mark) {
                  return mark.kind == TraceMark::Kind::Label ? tr("improved")
                         : Time{mark.value}.finite()         ? tr("no better")
                                                             : tr("closed");
              }}}};
}

std::optional<std::size_t> SearchPlayback::stepSettling(const Item& item) const {
    if (item.node.valid()) {
        return search_->stepSettling(data_->plan, item.node);
    }
    if (!item.link.valid()) {
        return std::nullopt;
    }
    // Views draw both directions, and folded contacts, as one, so any that the item stands for will do.
    const auto exact = item.contact.valid() ? search_->stepSettling(item.contact) : std::nullopt;
    for (std::size_t step = 0; !exact && step < search_->trace.steps().size(); ++step) {
        const auto marks = search_->trace.marksOf(step);
        const ContactId settled(!marks.empty() && marks.front().kind == TraceMark::Kind::Settle ? marks.front().edge
                                                                                                : TraceMark::noEdge);
        if (settled.valid() && data_->rows.rowOf(data_->linkOf(settled)) == data_->rows.rowOf(item.link) &&
            (!item.contact.valid() ||
             data_->plan.contacts[settled].interval() == data_->plan.contacts[item.contact].interval())) {
            return step;
        }
    }
    return exact;
}

} // namespace hopscope

#include "app/workspaces/lags/protocol_page.h"

#include "widgets/controls/step_panel.h"

namespace hopscope {
namespace {

constexpr std::size_t mostClocksListed = 10;
constexpr std::size_t mostMessagesDrawn = 300;

} // namespace

ProtocolPage::ProtocolPage(ViewParts& parts)
    : panel_(new StepPanel(TR_NAME("Step"), 3, 2)), clocks_(parts.add(new RowTable(TR_NAME("Vector clocks")))) {
    arrange(this, QBoxLayout::TopToBottom,
            {panel_, clocks_,
             paragraph(tr("A level is the hops of a journey that is arriving right now. The view is the later of the "
                          "date and now − level × ζ."),
                       "small")},
            {12, 8, 12, 8}, 6);
}

void ProtocolPage::setTrace(SharedLags model, std::shared_ptr<const LagTrace> trace) {
    state_.reset();
    model_ = std::move(model);
    trace_ = std::move(trace);
    panel_->setSummary({});
    clocks_->clear();
    if (trace_) {
        state_.emplace(trace_->trace);
    }
}

QString ProtocolPage::entryText(NodeId viewer, NodeId source) const {
    const LagClock::Entry entry = trace_->entry(*state_, viewer, source);
    const Wording& words = model_->source->words;
    const std::string name = words.node(source);
    return entry.level != noLevel ? filled(tr("%1: level %2"), name, entry.level)
           : entry.date.finite()  ? filled(tr("%1: as of %2"), name, words.time(entry.date))
                                  : "";
}

void ProtocolPage::fillClocks(NodeId viewer) {
    const SharedPlan& shown = model_->source;
    const IdRange<NodeId> nodes = model_->source->plan.nodes.ids();
    struct Row {
        NodeId owner, about;
        std::int64_t level;
        Time date, view;
    };
    std::vector<Row> rows;
    for (const NodeId owner : nodes.size() <= mostClocksListed ? nodes : IdRange<NodeId>{viewer, viewer.next()}) {
        for (const NodeId source : nodes) {
            const LagClock::Entry entry = trace_->entry(*state_, owner, source);
            const Time view =
                std::max(entry.date,
                         entry.level == noLevel ? Time::never() : state_->current().time - trace_->zeta * entry.level);
            if (source != owner) {
                rows.push_back({owner, source, entry.level, entry.date, view});
            }
        }
    }
    clocks_->setRows(
        {rows,
         {{tr("Clock of"), &Row::owner, briefNodeWriter(shown)},
          {tr("About"), &Row::about, briefNodeWriter(shown)},
          {tr("Level"), &Row::level, [](auto level) { return level == noLevel ? "∞" : QString::number(level); }},
          {tr("Date"), &Row::date, timeWriter(shown, tr("none"))},
          {tr("View"), &Row::view, timeWriter(shown, tr("none"))}}});
}

Marks ProtocolPage::showStep(std::size_t step, const Query& query) {
    state_->goTo(step);
    const TraceStep& now = state_->current();
    const Wording& words = model_->source->words;
    const auto flights = trace_->inFlight(step);
    const std::uint64_t total = trace_->trace.steps().back().relaxed;
    StepSummary summary{.sentence = qs(now.text),
                        .queueName = tr("In flight"),
                        .queueLength = flights.size(),
                        .counters = {{tr("Sent"), now.relaxed, total}, {tr("Lost"), now.wasted, total}}};
    Marks marks{.legend = {{Tone::Reached, tr("clock changed"), true},
                           {Tone::Bundle, tr("vector"), true},
                           {Tone::Off, tr("will be lost"), true}}};
    for (const LagTrace::Flight& flight : std::span(flights).first(std::min(flights.size(), mostMessagesDrawn))) {
        // Never at either end, where a node would hide it.
        const double along = trace_->zeta == Duration{}
                                 ? 0.35
                                 : 0.25 + 0.5 * (now.time - flight.sent).inSeconds() / trace_->zeta.inSeconds();
        marks.tokens.push_back({flight.from, flight.to, along, flight.doomed ? Tone::Off : Tone::Bundle});
        summary.queue.push_back({qs(words.link(flight.from, flight.to)) + (flight.doomed ? tr(", lost") : "")});
    }
    marks.note = flights.size() > mostMessagesDrawn ? tr("%1 of the messages").arg(mostMessagesDrawn) : QString();
    const std::vector<NodeId> changed = trace_->changedAt(step);
    for (const NodeId node : model_->source->plan.nodes.ids()) {
        marks.nodes.push_back({node, std::ranges::binary_search(changed, node) ? Tone::Reached : Tone::Plain,
                               node == query.from ? QString() : entryText(node, query.from)});
    }
    panel_->setSummary(std::move(summary));
    fillClocks(query.to);
    return marks;
}

} // namespace hopscope

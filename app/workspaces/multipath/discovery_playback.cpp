#include "app/workspaces/multipath/discovery_playback.h"

#include <numeric>

namespace hopscope {
namespace {

constexpr std::size_t mostLabelledTokens = 12;
constexpr std::size_t mostTokens = 150;

QString stateText(const GraphData& source, const PeerState& state) {
    if (!state.level.valid()) {
        return state.asked ? tr("It has had fp, and has no level yet") : tr("It has had no message");
    }
    return tr("Level %1").arg(state.level.value) +
           (state.parent.valid() ? filled(tr(", parent %1"), source.nameOf(state.parent)) : QString()) +
           (", " + counted(state.children, tr("child"), tr("children")) + "\n" +
            (state.ended         ? tr("It has ended")
             : state.awaited > 0 ? filled(tr("It waits for %1"), counted(state.awaited, tr("message"), tr("messages")))
                                 : tr("It is idle")));
}

/// One for each direction of a link: its first message, and how many follow.
void addTokens(GraphMarks& marks, const DiscoveryReport& report, std::size_t step) {
    const std::vector<Delivery>& log = report.run().log;
    std::map<std::pair<NodeId, NodeId>, std::pair<std::size_t, int>> heads;
    for (std::size_t later = step; later < log.size(); ++later) {
        if (log[later].cause <= step + 1) {
            ++heads.try_emplace({log[later].message.from, log[later].message.to}, later, -1).first->second.second;
        }
    }
    const bool labelled =
        report.request.graph->graph.nodes.size() <= crowdedNodes && heads.size() <= mostLabelledTokens;
    for (const auto& [link, head] : heads) {
        const auto [index, following] = head;
        const QString label =
            report.textOf(log[index].message) + (following > 0 ? QString(" +%1").arg(following) : QString());
        if (index == step || marks.tokens.size() < mostTokens) {
            const bool opposed = heads.contains({link.second, link.first});
            marks.tokens.push_back({link.first, link.second,
                                    opposed         ? 0.27
                                    : index == step ? 0.62
                                                    : 0.4,
                                    toneOfMessage(log[index].message.type),
                                    index == step || labelled ? label : QString()});
        }
    }
    if (heads.size() > marks.tokens.size()) {
        marks.note = filled(tr("%1 of %2 marked"), grouped(marks.tokens.size()),
                            counted(heads.size(), tr("busy link"), tr("busy links")));
    }
}

QString meaningOf(const Delivery& delivery, const DiscoveryReport& report) {
    using Word = DiscoveryMessage::Word;
    const DiscoveryMessage& message = delivery.message;
    switch (message.type) {
    case MessageType::Fp:
        return message.word == Word::None    ? tr("the source wants a path")
               : message.word == Word::Start ? tr("the search is over, and the tree may grow")
                                             : tr("that branch has been searched");
    case MessageType::Bp:
        return delivery.after.parent != message.from ? tr("it has a parent already, and declines")
               : delivery.after.level == message.level
                   ? filled(tr("it joins the tree at level %1"), grouped(message.level.value))
               : message.to == report.request.from
                   ? tr("the source passes nothing on")
                   : filled(tr("it is time to seek level %1"), grouped(message.level.value));
    case MessageType::Ch:
        return message.word == Word::Yes ? tr("it has a new child") : tr("that neighbour is no child");
    case MessageType::Ndc:
        return filled(tr("level %1 has %2, whose names follow"), grouped(message.level.value),
                      counted(message.count, tr("node"), tr("nodes")));
    case MessageType::Nd:
        return filled(tr("that node is on level %1"), grouped(message.level.value));
    case MessageType::Ncc:
        return filled(tr("that branch found %1"), counted(message.count, tr("new node"), tr("new nodes")));
    case MessageType::Nc:
        return tr("that node is new");
    case MessageType::End:
        return tr("the tree is complete");
    case MessageType::Query:
        break;
    }
    return message.word != Word::Answer ? tr("the source asks for its level")
           : message.level.valid()
               ? filled(tr("a path of %1 goes that way"), counted(message.level.value + 1, tr("hop"), tr("hops")))
               : tr("no path goes that way");
}

} // namespace

Tone toneOfMessage(MessageType type) {
    constexpr std::array tones{Tone::Original, Tone::Route,  Tone::Improved, Tone::Queued, Tone::Queued,
                               Tone::Bundle,   Tone::Bundle, Tone::Settled,  Tone::Settled};
    return tones.at(static_cast<std::size_t>(type));
}

GraphMarks marksAtDelivery(const DiscoveryReport& report, std::size_t step) {
    const GraphData& source = *report.request.graph;
    const std::vector<Delivery>& log = report.run().log;
    std::map<NodeId, PeerState> states{{report.request.from, {.asked = true}}, {report.request.to, {}}};
    for (std::size_t done = 0; done <= step; ++done) {
        states[log[done].message.to] = log[done].after;
    }
    GraphMarks marks{.legend = {{Tone::Queued, tr("had fp"), true},
                                {Tone::Reached, tr("in the tree"), true},
                                {Tone::Original, "fp"},
                                {Tone::Route, "bp"},
                                {Tone::Improved, "ch"},
                                {Tone::Queued, tr("ndc, nd")},
                                {Tone::Bundle, tr("ncc, nc")},
                                {Tone::Settled, tr("end, query")}}};
    for (const auto& [node, state] : states) {
        const bool end = node == report.request.from || node == report.request.to;
        marks.nodes.push_back({node,
                               end                            ? Tone::End
                               : node == log[step].message.to ? Tone::Current
                               : state.level.valid()          ? Tone::Reached
                                                              : Tone::Queued,
                               state.level.valid() ? tr("level %1").arg(state.level.value) : QString(),
                               stateText(source, state)});
        if (state.parent.valid()) {
            const bool fresh = node == log[step].message.to && log[step].message.type == MessageType::Bp &&
                               log[step].message.level == state.level && log[step].message.from == state.parent;
            marks.edges.push_back(
                {std::ranges::find(source.adjacency.arcs(node), state.parent, &Adjacency::Arc::to)->edge, Tone::Branch,
                 state.parent, fresh});
        }
    }
    addTokens(marks, report, step);
    return marks;
}

QString sentenceAtDelivery(const DiscoveryReport& report, std::size_t step) {
    const DiscoveryMessage& message = report.run().log[step].message;
    const GraphData& source = *report.request.graph;
    const std::uint64_t all = std::reduce(report.run().counts.begin(), report.run().counts.end());
    const bool cutShort = step + 1 == report.run().log.size() && all > step + 1;
    return filled(tr("%1 gets %2 from %3: %4."), source.nameOf(message.to), report.textOf(message),
                  source.nameOf(message.from), meaningOf(report.run().log[step], report)) +
           (cutShort ? filled(tr(" The log ends here, of %1."), counted(all, tr("message"), tr("messages"))) : "");
}

} // namespace hopscope

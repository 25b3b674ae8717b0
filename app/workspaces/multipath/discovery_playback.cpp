#include "app/workspaces/multipath/discovery_playback.h"

#include "core/support/text.h"
#include "widgets/base/plain_text.h"

#include <numeric>

namespace hopscope {
namespace {

constexpr std::size_t mostLabelledTokens = 12;
constexpr std::size_t mostTokens = 150;

Tone toneOfMessage(MessageType type) {
    constexpr std::array tones{Tone::Original, Tone::Route,  Tone::Improved, Tone::Queued, Tone::Queued,
                               Tone::Bundle,   Tone::Bundle, Tone::Settled,  Tone::Settled};
    return tones.at(static_cast<std::size_t>(type));
}

QString stateText(const GraphData& source, const PeerState& state) {
    if (!state.level.valid()) {
        return state.asked ? "It has had fp, and has no level yet" : "It has had no message";
    }
    return QString("Level %1").arg(state.level.value) +
           (state.parent.valid() ? ", parent " + source.nameOf(state.parent) : QString()) +
           qs(", " + counted(state.children, "child", "children") + "\n" +
              (state.ended         ? "It has ended"
               : state.awaited > 0 ? "It waits for " + counted(state.awaited, "message")
                                   : "It is idle"));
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
        const QString label = report.logRows[static_cast<qsizetype>(index)][1] +
                              (following > 0 ? QString(" +%1").arg(following) : QString());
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
        marks.note = qs(grouped(marks.tokens.size()) + " of " + counted(heads.size(), "busy link") + " marked");
    }
}

std::string meaningOf(const Delivery& delivery, const DiscoveryReport& report) {
    using Word = DiscoveryMessage::Word;
    const DiscoveryMessage& message = delivery.message;
    switch (message.type) {
    case MessageType::Fp:
        return message.word == Word::None    ? "the source wants a path"
               : message.word == Word::Start ? "the search is over, and the tree may grow"
                                             : "that branch has been searched";
    case MessageType::Bp:
        return delivery.after.parent != message.from   ? "it has a parent already, and declines"
               : delivery.after.level == message.level ? "it joins the tree at level " + grouped(message.level.value)
               : message.to == report.request.from     ? "the source passes nothing on"
                                                       : "it is time to seek level " + grouped(message.level.value);
    case MessageType::Ch:
        return message.word == Word::Yes ? "it has a new child" : "that neighbour is no child";
    case MessageType::Ndc:
        return "level " + grouped(message.level.value) + " has " + counted(message.count, "node") +
               ", whose names follow";
    case MessageType::Nd:
        return "that node is on level " + grouped(message.level.value);
    case MessageType::Ncc:
        return "that branch found " + counted(message.count, "new node");
    case MessageType::Nc:
        return "that node is new";
    case MessageType::End:
        return "the tree is complete";
    case MessageType::Query:
        break;
    }
    return message.word != Word::Answer ? "the source asks for its level"
           : message.level.valid()      ? "a path of " + counted(message.level.value + 1, "hop") + " goes that way"
                                        : "no path goes that way";
}

} // namespace

GraphMarks marksAtDelivery(const DiscoveryReport& report, std::size_t step) {
    const GraphData& source = *report.request.graph;
    const std::vector<Delivery>& log = report.run().log;
    std::map<NodeId, PeerState> states{{report.request.from, {.asked = true}}, {report.request.to, {}}};
    for (std::size_t done = 0; done <= step; ++done) {
        states[log[done].message.to] = log[done].after;
    }
    GraphMarks marks{.legend = {{Tone::Queued, "had fp", true},
                                {Tone::Reached, "in the tree", true},
                                {Tone::Original, "fp"},
                                {Tone::Route, "bp"},
                                {Tone::Improved, "ch"},
                                {Tone::Queued, "ndc, nd"},
                                {Tone::Bundle, "ncc, nc"},
                                {Tone::Settled, "end, query"}}};
    for (const auto& [node, state] : states) {
        const bool end = node == report.request.from || node == report.request.to;
        marks.nodes.push_back({node,
                               end                            ? Tone::End
                               : node == log[step].message.to ? Tone::Current
                               : state.level.valid()          ? Tone::Reached
                                                              : Tone::Queued,
                               state.level.valid() ? QString("level %1").arg(state.level.value) : QString(),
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
    const QStringList& row = report.logRows[static_cast<qsizetype>(step)];
    const std::uint64_t all = std::reduce(report.run().counts.begin(), report.run().counts.end());
    const bool cutShort = step + 1 == report.run().log.size() && all > step + 1;
    return row[3] + " gets " + row[1] + " from " + row[2] +
           qs(": " + meaningOf(report.run().log[step], report) + "." +
              (cutShort ? " The log ends here, of " + counted(all, "message") + "." : ""));
}

} // namespace hopscope

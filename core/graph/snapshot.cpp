#include "core/graph/snapshot.h"

namespace hopscope {
namespace {

/// The first instant at which both are up, or forever.
Time firstMeeting(const ContactIndex& index, const Link& forth, const Link& back) {
    for (Time time = Time::never();;) {
        const Slot one = index.firstOpen(forth, time);
        const Slot other = index.firstOpen(back, time);
        if (one == forth.slotRange.last || other == back.slotRange.last) {
            return Time::infinite();
        }
        const Time later = std::max(index.window(one).start, index.window(other).start);
        if (later <= time) {
            return time;
        }
        time = later;
    }
}

/// The least light time and the highest rate among the contacts that are up.
std::pair<Duration, Rate> bestAt(const ContactIndex& index, const Link& link, Time time) {
    std::pair best(Duration::infinite(), Rate{0});
    index.explore(
        {index.firstOpen(link, time), index.firstAfter(link, time)}, false,
        [time](const Prospect& run) { return run.lastEnd > time; },
        [&](Slot slot) {
            if (const Contact& contact = index.contact(slot); contact.end > time) {
                best = {std::min(best.first, contact.owlt), std::max(best.second, contact.rate)};
            }
        });
    return best;
}

} // namespace

Graph snapshotOf(const ContactIndex& index, std::optional<Time> at) {
    Graph graph{index.plan().nodes};
    std::vector<std::string> types(graph.nodes.size());
    std::ranges::transform(graph.nodes, types.begin(), &Node::type);
    graph.nodeTypes = Typing(types);
    for (const LinkId id : index.links()) {
        const Link& forth = index.link(id);
        const LinkId reverse = forth.from < forth.to ? index.findLink(forth.to, forth.from) : LinkId{};
        const Time time = !reverse.valid() ? Time::infinite()
                          : at             ? *at
                                           : firstMeeting(index, forth, index.link(reverse));
        if (!time.finite()) {
            continue;
        }
        const auto [owlt, rate] = bestAt(index, forth, time);
        const auto [owltBack, rateBack] = bestAt(index, index.link(reverse), time);
        if (owlt.finite() && owltBack.finite()) {
            graph.edges.add({forth.from, forth.to, std::min(rate, rateBack), std::max(owlt, owltBack).inSeconds()});
        }
    }
    return graph;
}

} // namespace hopscope

#include "core/graph/snapshot.h"

#include <algorithm>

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

std::optional<Time> firstJoined(const ContactIndex& index, NodeId from, NodeId to) {
    constexpr std::size_t mostLooks = 20'000'000;
    std::vector<Time> starts;
    for (const Contact& contact : index.plan().contacts) {
        starts.insert(starts.end(), contact.carries() ? 1 : 0, contact.start);
    }
    std::ranges::sort(starts);
    starts.erase(std::ranges::unique(starts).begin(), starts.end());
    IdVector<NodeId, Time> reachedAt(index.nodeCount(), Time::never());
    std::size_t looks = 0;
    for (auto time = starts.begin(); time != starts.end() && looks < mostLooks; ++time) {
        const auto isUp = [&](LinkId link) { return link.valid() && index.upAt(index.link(link), *time).valid(); };
        reachedAt[from] = *time;
        for (std::vector<NodeId> open{from}; !open.empty();) {
            const NodeId node = open.back();
            open.pop_back();
            for (const LinkId id : index.linksFrom(node)) {
                ++looks;
                if (const NodeId next = index.link(id).to;
                    reachedAt[next] != *time && isUp(id) && isUp(index.findLink(next, node))) {
                    reachedAt[next] = *time;
                    open.push_back(next);
                }
            }
        }
        if (reachedAt[to] == *time) {
            return *time;
        }
    }
    return std::nullopt;
}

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

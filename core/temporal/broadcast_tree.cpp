#include "core/temporal/broadcast_tree.h"

#include "core/support/parallel.h"

#include <map>
#include <queue>
#include <tuple>

namespace hopscope {

TreeSearch::Label TreeSearch::over(const Link& link, const Label& sender, Moment bound) const {
    const ContactIndex& index = network_.index();
    const Time ready = sender.arrival.floor();
    Label best{.depth = sender.depth + 1, .parent = link.from};
    const auto worthTrying = [&](Time start, Duration owlt) {
        const Moment soonest = std::max(sender.arrival, Moment(start)) + owlt;
        return soonest <= bound && soonest < best.arrival;
    };
    const auto visit = [&](Slot slot) {
        if (const Window& window = index.window(slot); ready < window.end && worthTrying(window.start, window.owlt)) {
            best.arrival = std::max(sender.arrival, Moment(window.start)) + window.owlt;
            best.slot = slot;
        }
    };
    const Slot first = index.firstOpen(link, ready);
    if (first != link.slotRange.last && worthTrying(index.window(first).start, link.leastOwlt)) {
        index.explore(
            {first, link.slotRange.last}, false,
            [&](const Prospect& run) { return run.lastEnd > ready && worthTrying(run.firstStart, run.leastOwlt); },
            visit);
    }
    return best;
}

template <class LinksFrom>
void TreeSearch::search(NodeId emitter, Moment date, const LinksFrom& linksFrom) {
    const ContactIndex& index = network_.index();
    shift_ = network_.repeatsBefore(date.floor());
    labels_.assign(index.nodeCount(), {});
    labels_[emitter].arrival = date - shift_;
    using Entry = std::tuple<Moment, std::uint32_t, NodeId>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    for (queue.emplace(labels_[emitter].arrival, 0, emitter); !queue.empty();) {
        const auto [arrival, depth, node] = queue.top();
        queue.pop();
        const Label sender = labels_[node];
        if (arrival != sender.arrival || depth != sender.depth) {
            continue;
        }
        for (const LinkId id : linksFrom(node)) {
            const Link& link = index.link(id);
            Label& known = labels_[link.to];
            const auto beats = [&known](Moment time, std::uint32_t hops, NodeId parent) {
                return std::tie(time, hops, parent) < std::tie(known.arrival, known.depth, known.parent);
            };
            if (!beats(arrival + link.leastOwlt, depth + 1, node)) {
                continue;
            }
            if (const Label offered = over(link, sender, known.arrival);
                offered.slot.valid() && beats(offered.arrival, offered.depth, node)) {
                if (offered.arrival != known.arrival || offered.depth != known.depth) {
                    queue.emplace(offered.arrival, offered.depth, link.to);
                }
                known = offered;
            }
        }
    }
}

void TreeSearch::grow(NodeId emitter, Moment date) {
    search(emitter, date, [this](NodeId node) { return network_.index().linksFrom(node); });
}

void TreeSearch::growOver(std::span<const LinkId> links, NodeId emitter, Moment date) {
    givenLinks_.assign(network_.nodeCount(), {});
    for (const LinkId& id : links) {
        std::span<const LinkId>& own = givenLinks_[network_.index().link(id).from];
        own = {own.empty() ? &id : own.data(), own.size() + 1};
    }
    search(emitter, date, [this](NodeId node) { return givenLinks_[node]; });
}

Hop TreeSearch::hopTo(NodeId node) const {
    const Label& label = labels_[node];
    const ContactIndex& index = network_.index();
    return network_.inSource(
        hopOver(index.plan(), index.contactId(label.slot), labels_[label.parent].arrival.floor(), {}, false).value(),
        shift_);
}

std::vector<Hop> TreeSearch::hops() const {
    std::vector<std::pair<std::uint32_t, Hop>> found;
    for (const NodeId node : labels_.ids()) {
        if (parent(node).valid()) {
            found.emplace_back(labels_[node].depth, hopTo(node));
        }
    }
    std::ranges::stable_sort(found, {}, [](const auto& one) { return std::pair(one.second.arrive, one.first); });
    std::vector<Hop> ordered(found.size());
    std::ranges::transform(found, ordered.begin(), &std::pair<std::uint32_t, Hop>::second);
    return ordered;
}

std::vector<BackboneEdge> backboneAt(const LagNetwork& network, Time date, Progress& progress) {
    network.requireAllPairs();
    const IdRange<NodeId> nodes{NodeId(0), NodeId(network.nodeCount())};
    std::vector<std::optional<TreeSearch>> searches(usualThreads());
    std::vector<IdVector<NodeId, std::pair<NodeId, ContactId>>> trees(nodes.size());
    inParallel(nodes.size(), searches.size(), [&](std::size_t emitter, std::size_t worker) {
        progress.report(emitter, nodes.size());
        TreeSearch& search = searches[worker] ? *searches[worker] : searches[worker].emplace(network);
        search.grow(NodeId(emitter), Moment(date));
        for (const NodeId node : nodes) {
            trees[emitter].emplace_back(search.parent(node),
                                        search.parent(node).valid() ? search.hopTo(node).contact : ContactId{});
        }
    });
    std::map<std::pair<NodeId, NodeId>, BackboneEdge> used;
    for (const auto& tree : trees) {
        for (const NodeId node : nodes) {
            if (const auto [parent, contact] = tree[node]; parent.valid()) {
                BackboneEdge& edge = used[std::minmax(node, parent)];
                edge = {std::min(node, parent), std::max(node, parent), edge.trees + 1,
                        edge.trees == 0 ? contact : edge.contact};
            }
        }
    }
    std::vector<BackboneEdge> edges;
    edges.reserve(used.size());
    for (const auto& [ends, edge] : used) {
        edges.push_back(edge);
    }
    return edges;
}

} // namespace hopscope

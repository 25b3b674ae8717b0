#pragma once

#include "core/routing/node_queue.h"
#include "core/routing/passage.h"

namespace hopscope {

/// CMR: Dijkstra with a label per node, as in Algorithms 1 and 2 of "Contact Multigraph Routing: Overview and
/// Implementation". It keeps its arrays between queries, so use one for each thread.
class MultigraphSearch {
public:
    explicit MultigraphSearch(const ContactIndex& index);
    MultigraphSearch(const MultigraphSearch&) = delete;
    MultigraphSearch& operator=(const MultigraphSearch&) = delete;

    SearchResult run(const Query& query);

    template <class Observer>
    SearchResult run(const Query& query, Observer& observer) {
        SearchResult result;
        result.stats = label(query, observer);
        if (query.to.valid() && arrival(query.to).finite()) {
            result.route = routeTo(query.to);
        }
        return result;
    }

    /// Labels without building a route. With no destination, it labels every node.
    SearchStats label(const Query& query);

    /// After a search: the earliest arrival if that is before the destination's; else no sooner, or forever.
    Time arrival(NodeId node) const { return labels_[node] == Time::never() ? Time::infinite() : labels_[node]; }
    /// The contact that gave a reached node its label. The source has none.
    Slot lastHop(NodeId node) const { return lastHops_[node]; }
    Route routeTo(NodeId node);

private:
    void reset(const Query& query);
    /// The same labels and last hops as the paper's search, from the index's slices.
    SearchStats labelBySlices(const Query& query);
    void reviewSlice(std::size_t slice, NodeId node, bool onlyNew, const Query& query, Time& bound, SearchStats& stats);

    template <class Observer>
    SearchStats label(const Query& query, Observer& observer) {
        reset(query);
        SearchStats stats;
        if (avoidsAnEnd(query)) {
            return stats;
        }
        touched_.push_back(query.from);
        labels_[query.from] = query.at;
        lastHops_[query.from] = {};
        queue_.offer(query.from, true);
        // What is not before the bound cannot improve on the best route so far, or comes too late.
        Time bound = query.from == query.to ? query.at : query.expiry() + tick;
        for (NodeId node = queue_.takeBefore(bound); node.valid(); node = queue_.takeBefore(bound)) {
            ++stats.settled;
            observer.settled(node, lastHops_[node], labels_[node]);
            review(node, query, bound, stats, observer);
        }
        if (query.to.valid() && arrival(query.to).finite()) {
            ++stats.settled;
            observer.settled(query.to, lastHops_[query.to], labels_[query.to]);
        }
        return stats;
    }

    /// The paper's Multigraph Review Procedure.
    template <class Observer>
    void review(NodeId node, const Query& query, Time& bound, SearchStats& stats, Observer& observer) {
        const ContactIndex& index = passage_.index();
        const NodeId destination = query.to;
        const Time now = labels_[node];
        const Time soonest = now + index.leastOwltFrom(node);
        const auto relax = [&](const Link& link) {
            const Time toBeat = std::min(bound, labels_[link.to]);
            if (now + link.leastOwlt >= toBeat || index.window(Slot(link.slotRange.last.value - 1)).reach <= now ||
                !query.allowsLink(node, link.to)) {
                return;
            }
            // An observer is shown the contact that lost, too. The outcome is the same.
            constexpr bool watched = !std::is_same_v<Observer, NoObserver>;
            ++stats.relaxed;
            const Crossing crossing = passage_.earliest(link, now, watched ? Time::infinite() : toBeat);
            const bool improved = crossing.arrival < toBeat;
            observer.tried(crossing.slot.valid() ? crossing.slot : Slot(link.slotRange.last.value - 1),
                           crossing.arrival, improved);
            if (!improved) {
                return;
            }
            const bool fresh = labels_[link.to] == Time::infinite();
            if (fresh) {
                touched_.push_back(link.to);
            }
            labels_[link.to] = crossing.arrival;
            lastHops_[link.to] = crossing.slot;
            if (link.to == destination) {
                bound = crossing.arrival;
            } else {
                queue_.offer(link.to, fresh);
            }
        };
        if (soonest >= bound) {
            return;
        }
        // The destination's link goes first, since its bound rules out most others unseen.
        const LinkId direct = index.findLink(node, destination);
        if (direct.valid()) {
            relax(index.link(direct));
        }
        if (soonest >= bound) {
            return;
        }
        for (const LinkId id : index.linksFrom(node)) {
            if (id != direct) {
                relax(index.link(id));
            }
        }
    }

    Passage passage_;
    IdVector<NodeId, Time> labels_; ///< An avoided node has "never", which nothing beats.
    IdVector<NodeId, Slot> lastHops_;
    std::vector<NodeId> touched_;
    std::vector<Slot> path_;
    NodeQueue queue_;
    std::vector<__int128_t> heap_; ///< Of labels, each with its node in the low bits.
    std::vector<NodeId> settled_;  ///< Empty unless the search went by slices.
    std::vector<std::uint32_t> hopeful_;
    IdVector<NodeId, std::uint32_t> ownRanks_; ///< Among the settled.
    IdVector<NodeId, std::uint32_t> ranks_;    ///< Of the node that gave each its label.
};

} // namespace hopscope

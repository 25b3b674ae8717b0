#pragma once

#include "core/routing/passage.h"
#include "core/routing/search_queue.h"

namespace hopscope {

/// CGR: Dijkstra with a label per contact, on a contact graph whose edges are walked but never stored.
/// It shares CMR's index and every pruning rule, so that the two differ only as the algorithms do: it knows
/// nothing of nodes, and reviews a node's contacts again for every contact that arrives there.
/// It keeps its arrays between queries, so use one for each thread.
class ContactGraphSearch {
public:
    explicit ContactGraphSearch(const ContactIndex& index, Progress& progress = Progress::ignored());

    SearchResult run(const Query& query);

    template <class Observer>
    SearchResult run(const Query& query, Observer& observer) {
        reset(query);
        SearchResult result;
        if (avoidsAnEnd(query)) {
            return result;
        }
        queue_.push({query.at, query.from, {}}); // The root contact.
        // The last contact of the best route so far; until there is one, its arrival is just past the expiry.
        Crossing terminal{{}, query.from == query.to ? query.at : query.expiry() + tick};
        while (!queue_.empty() && queue_.top().arrival < terminal.arrival) {
            const SearchQueue::Entry current = queue_.pop();
            if (++result.stats.settled % 1024 == 0) {
                progress_->check();
            }
            observer.settled(current.node, current.slot, current.arrival);
            review(current, query, terminal, result.stats, observer);
        }
        if (terminal.slot.valid() || query.from == query.to) {
            ++result.stats.settled;
            observer.settled(query.to, terminal.slot, terminal.arrival);
            result.route = routeEndingWith(terminal.slot, query.at);
        }
        return result;
    }

private:
    void reset(const Query& query);
    Route routeEndingWith(Slot last, Time at);

    /// Tries every contact that can follow the current one.
    template <class Observer>
    void review(const SearchQueue::Entry& current, const Query& query, Crossing& terminal, SearchStats& stats,
                Observer& observer) {
        const ContactIndex& index = passage_.index();
        const Time now = current.arrival;
        const Time soonest = now + index.leastOwltFrom(current.node);
        if (soonest >= terminal.arrival) {
            return;
        }
        // No contact may lead back to a node of the route so far.
        ++review_;
        for (Slot slot = current.slot; slot.valid(); slot = predecessors_[slot]) {
            visited_[index.contact(slot).from] = review_;
        }
        const auto relax = [&](const Link& link) {
            const Time bound = terminal.arrival;
            if (now + link.leastOwlt >= bound || visited_[link.to] == review_ || link.to == current.node ||
                avoided_[link.to] != 0 || !query.allowsLink(current.node, link.to)) {
                return;
            }
            for (const Slot slot : IdRange<Slot>{index.firstOpen(link, now), link.slotRange.last}) {
                const Time arrival = passage_.arrival(slot, now);
                const bool improved = arrival < std::min(bound, labels_[slot]);
                ++stats.relaxed;
                observer.tried(slot, arrival, improved);
                if (improved) {
                    // Contacts are settled in time order, so a contact's first label is final.
                    touched_.push_back(slot);
                    labels_[slot] = arrival;
                    predecessors_[slot] = current.slot;
                    if (link.to != query.to) {
                        queue_.push({arrival, link.to, slot});
                    } else if (arrival < terminal.arrival) {
                        terminal = {slot, arrival};
                    }
                } else if (index.window(slot).start > bound) {
                    break;
                }
            }
        };
        const LinkId direct = index.findLink(current.node, query.to);
        if (direct.valid()) {
            relax(index.link(direct));
        }
        if (soonest >= terminal.arrival) {
            return;
        }
        for (const LinkId id : index.linksFrom(current.node)) {
            if (id != direct) {
                relax(index.link(id));
            }
        }
    }

    Passage passage_;
    Progress* progress_;
    IdVector<Slot, Time> labels_;
    IdVector<Slot, Slot> predecessors_; ///< No slot for the root.
    std::vector<Slot> touched_;
    IdVector<NodeId, std::uint8_t> avoided_;
    std::vector<NodeId> avoidedNodes_;
    IdVector<NodeId, std::uint64_t> visited_; ///< The last review whose route passed the node.
    std::uint64_t review_ = 0;
    std::vector<Slot> path_;
    SearchQueue queue_;
};

} // namespace hopscope

#include "core/traffic/onward_search.h"

namespace hopscope {

OnwardSearch::OnwardSearch(const ContactIndex& index, const Ledger& ledger, bool margin)
    : index_(index), ledger_(ledger), margin_(margin), earliest_(index.nodeCount()), latest_(1) {}

bool OnwardSearch::hasRoom(Slot slot) const {
    const Window& window = index_.window(slot);
    return request_.cargo.mayUse(slot) &&
           (!window.end.finite() || window.start +
                                            ledger_.claimed(request_.trail.front(), slot, request_.cargo.priority) +
                                            index_.contact(slot).rate.transmission(request_.cargo.size) <=
                                        window.end);
}

Time OnwardSearch::arrival(Slot slot, Time ready) const {
    const Window& window = index_.window(slot);
    const Duration transmission = index_.contact(slot).rate.transmission(request_.cargo.size);
    return std::max(ready, window.start) + std::max(transmission, tick) > window.end
               ? Time::infinite()
               : std::max(ready, window.start - request_.advance) + transmission + flightTime(window.owlt, margin_);
}

Time OnwardSearch::latestReady(Slot slot, Time deadline) const {
    const Window& window = index_.window(slot);
    const Duration transmission = index_.contact(slot).rate.transmission(request_.cargo.size);
    if (!transmission.finite()) {
        return Time::never();
    }
    const Time fits = window.end - std::max(transmission, tick);
    const Time inTime = deadline - flightTime(window.owlt, margin_) - transmission;
    return fits >= window.start && inTime >= window.start - request_.advance ? std::min(fits, inTime) : Time::never();
}

void OnwardSearch::findEarliest() {
    // A node to keep away from has been reached before all time, so nothing improves on that.
    std::ranges::fill(earliest_, Time::infinite());
    std::ranges::for_each(request_.trail, [this](NodeId node) { earliest_[node] = Time::never(); });
    heap_.clear();
    const auto reach = [this](NodeId node, Time time) {
        if (time < earliest_[node]) {
            heap_.emplace_back(earliest_[node] = time, node);
            std::ranges::push_heap(heap_, std::greater());
        }
    };
    for (const Seed& seed : request_.seeds) {
        reach(index_.contact(seed.slot).to, seed.arrival);
    }
    const Time& best = earliest_[request_.cargo.to];
    while (!heap_.empty() && heap_.front().first <= best) {
        std::ranges::pop_heap(heap_, std::greater());
        const auto [ready, node] = heap_.back();
        heap_.pop_back();
        if (ready != earliest_[node] || node == request_.cargo.to) {
            continue;
        }
        for (const LinkId id : index_.linksFrom(node)) {
            const Link& link = index_.link(id);
            const auto promising = [&](Time depart) {
                return depart + link.leastOwlt < earliest_[link.to] && depart + link.leastOwlt <= best;
            };
            for (Slot slot = promising(ready) ? index_.firstOpen(link, ready) : link.slotRange.last;
                 slot != link.slotRange.last &&
                 promising(std::max(ready, index_.window(slot).start - request_.advance));
                 slot = slot.next()) {
                if (const Time time = arrival(slot, ready); time < earliest_[link.to] && hasRoom(slot)) {
                    reach(link.to, time);
                }
            }
        }
    }
}

void OnwardSearch::reachBack(std::vector<NodeId>& improved) {
    latest_.resize(std::max(latest_.size(), ++hops_ + 1));
    const IdVector<NodeId, Time>& before = latest_[hops_ - 1];
    IdVector<NodeId, Time>& after = latest_[hops_] = before;
    for (const NodeId node : std::exchange(improved, {})) {
        for (const LinkId id : index_.linksInto(node)) {
            const Link& link = index_.link(id);
            const Time soonest = earliest_[link.from];
            const Time last = before[node] - link.leastOwlt;
            if (soonest == Time::never() || soonest > last || after[link.from] >= last) {
                continue;
            }
            for (Slot slot = index_.firstOpen(link, std::max(soonest, after[link.from]));
                 slot != link.slotRange.last && index_.window(slot).start - request_.advance <= last;
                 slot = slot.next()) {
                if (const Time time = latestReady(slot, before[node]);
                    time >= soonest && time > after[link.from] && hasRoom(slot)) {
                    if (std::exchange(after[link.from], time) == before[link.from]) {
                        improved.push_back(link.from);
                    }
                }
            }
        }
    }
}

Slot OnwardSearch::nextHop(NodeId node, Time ready, const IdVector<NodeId, Time>& deadlines) const {
    for (const LinkId id : index_.linksFrom(node)) {
        const Link& link = index_.link(id);
        for (Slot slot = ready <= deadlines[link.to] ? index_.firstOpen(link, ready) : link.slotRange.last;
             slot != link.slotRange.last && index_.window(slot).start - request_.advance <= deadlines[link.to];
             slot = slot.next()) {
            if (arrival(slot, ready) <= deadlines[link.to] && hasRoom(slot)) {
                return slot;
            }
        }
    }
    throw std::logic_error("a route was lost on the way back");
}

OnwardSearch::Found OnwardSearch::best(const Request& request) {
    request_ = request;
    findEarliest();
    Found found{earliest_[request.cargo.to]};
    if (!found.arrival.finite()) {
        return {};
    }
    hops_ = 0;
    latest_[0].assign(earliest_.size(), Time::never());
    latest_[0][request.cargo.to] = found.arrival;
    const auto inTime = [this](const Seed& seed) {
        return seed.arrival <= latest_[hops_][index_.contact(seed.slot).to];
    };
    for (std::vector<NodeId> improved{request.cargo.to};
         !improved.empty() && std::ranges::none_of(request.seeds, inTime);) {
        reachBack(improved);
    }
    auto [slot, time] = *std::ranges::find_if(request.seeds, inTime);
    found.path.reserve(hops_ + 1);
    found.path.push_back(slot);
    while (hops_-- > 0) {
        slot = nextHop(index_.contact(slot).to, time, latest_[hops_]);
        time = arrival(slot, time);
        found.path.push_back(slot);
    }
    return found;
}

} // namespace hopscope

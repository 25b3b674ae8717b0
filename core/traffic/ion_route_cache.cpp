#include "core/traffic/ion_route_cache.h"

#include "core/routing/ion_selection.h"

#include <algorithm>
#include <numeric>

namespace hopscope {

Time IonRouteCache::deliveryOver(const Held& route, const FirstHop& firstHop) const {
    Time time = index_.contact(route.path.front()).confidence < 1 ? Time::infinite() : firstHop(route);
    for (std::size_t i = 1; i < route.path.size() && time.finite(); ++i) {
        const Window& window = index_.window(route.path[i]);
        const Time depart = std::max(time, window.start);
        time = depart + std::max(route.transmissions[i], tick) > route.firstEnds[i]
                   ? Time::infinite()
                   : depart + route.transmissions[i] + flightTime(window.owlt, margin_);
    }
    return time;
}

bool IonRouteCache::findAnother(Time now, const ClaimOf& claimOf) {
    SearchStats stats;
    const auto isBarred = [this](Slot slot) {
        return !cargo_.mayUse(slot) ||
               (index_.contact(slot).from == node_ &&
                std::ranges::any_of(held_, [slot](const Held& one) { return one.path.front() == slot; }));
    };
    Held route;
    for (const ContactId id :
         exhausted_ ? std::vector<ContactId>{} : earliestAsIon(index_, {node_, cargo_.to, now}, isBarred, stats)) {
        route.path.push_back(index_.slotOf(id));
        route.transmissions.push_back(index_.plan().contacts[id].rate.transmission(cargo_.size));
        route.firstEnds.push_back(index_.plan().contacts[id].end);
    }
    exhausted_ = route.path.empty();
    if (!exhausted_) {
        std::partial_sum(route.firstEnds.rbegin(), route.firstEnds.rend(), route.firstEnds.rbegin(),
                         [](Time a, Time b) { return std::min(a, b); });
        route.claim = claimOf(route.path);
        held_.push_back(std::move(route));
    }
    return !exhausted_;
}

const IonRouteCache::Held* IonRouteCache::choose(Time now, Time expiry, const FirstHop& firstHop,
                                                 const ClaimOf& claimOf) {
    if (std::erase_if(held_, [now](const Held& one) { return one.firstEnds.front() <= now; }) > 0) {
        exhausted_ = false;
    }
    std::optional<std::tuple<Time, std::size_t, std::int64_t, NodeId, std::size_t>> best;
    for (std::size_t i = 0; i < held_.size() || (!best && findAnother(now, claimOf)); ++i) {
        const Held& route = held_[i];
        const Time delivery = deliveryOver(route, firstHop);
        if (const std::tuple rank(delivery, route.path.size(), -route.firstEnds.front().count,
                                  index_.contact(route.path.front()).to, i);
            delivery.finite() && delivery <= expiry && (!best || rank < *best)) {
            best = rank;
        }
    }
    return best ? &held_[std::get<4>(*best)] : nullptr;
}

} // namespace hopscope

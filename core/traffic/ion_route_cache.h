#pragma once

#include "core/traffic/onward_search.h"

#include <functional>

namespace hopscope {

struct ContactClaim;

/// The routes that a running ION node holds for one kind of bundle. It searches only when none of them will do.
class IonRouteCache {
public:
    struct Held {
        std::vector<Slot> path;
        std::vector<Duration> transmissions;
        std::vector<Time> firstEnds; ///< For each hop, the earliest end among its contact and the later ones.
        const ContactClaim* claim = nullptr;
    };
    /// When a bundle that is queued now would be over the route's first hop, or forever if it cannot take the route.
    using FirstHop = std::function<Time(const Held&)>;
    using ClaimOf = std::function<const ContactClaim*(std::span<const Slot>)>;

    IonRouteCache(const ContactIndex& index, NodeId node, const Cargo& cargo, bool margin)
        : index_(index), node_(node), cargo_(cargo), margin_(margin) {}

    /// The earliest delivery, then the fewest hops, the latest end and the lowest neighbour. Null if none passes. It
    /// stays valid until the next call.
    const Held* choose(Time now, Time expiry, const FirstHop& firstHop, const ClaimOf& claimOf);

private:
    Time deliveryOver(const Held& route, const FirstHop& firstHop) const;
    bool findAnother(Time now, const ClaimOf& claimOf);

    const ContactIndex& index_;
    NodeId node_;
    Cargo cargo_;
    bool margin_;
    std::vector<Held> held_;
    bool exhausted_ = false; ///< Until a route is over, which frees its first contact for another.
};

} // namespace hopscope

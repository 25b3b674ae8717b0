#pragma once

#include "core/plan/plan.h"

namespace hopscope {

class Bookings;

struct Query {
    NodeId from;
    NodeId to;
    Time at;
    Bytes size;
    Duration ttl = Duration::infinite(); ///< The bundle may arrive at `at + ttl`, but no later.
    bool margin = false;                 ///< Adds 125/186282 of each light time, for the nodes' motion meanwhile.
    std::vector<NodeId> avoid;
    std::vector<ContactId> closed;      ///< Contacts to do without.
    NodeId firstHop;                    ///< If given, the route must go there first.
    const Bookings* bookings = nullptr; ///< Bundles to wait for, if any.

    Time expiry() const { return at + ttl; }
    bool allowsLink(NodeId sender, NodeId receiver) const {
        return !firstHop.valid() || sender != from || receiver == firstHop;
    }
    bool operator==(const Query&) const = default;
};

/// How much work a search did.
struct SearchStats {
    std::uint64_t settled = 0; ///< Vertices taken from the queue.
    std::uint64_t relaxed = 0; ///< Edges for which an arrival was worked out.

    SearchStats& operator+=(const SearchStats& other) {
        settled += other.settled;
        relaxed += other.relaxed;
        return *this;
    }
};

} // namespace hopscope

#pragma once

#include "core/routing/route.h"
#include "core/traffic/ledger.h"

namespace hopscope {

/// What routing needs to know of a bundle, apart from where it is.
struct Cargo {
    NodeId to;
    Bytes size;
    int priority = 1;
    const IdVector<Slot, bool>* barred = nullptr; ///< By a policy or a what-if. Null where none is.

    bool mayUse(Slot slot) const { return barred == nullptr || !(*barred)[slot]; }
    auto operator<=>(const Cargo&) const = default;
};

/// The route that a node picks from given first hops: the earliest arrival, then the fewest hops, then at each hop the
/// first contact in the index.
class OnwardSearch {
public:
    /// A first hop, and when the bundle would be over it.
    struct Seed {
        Slot slot;
        Time arrival;
    };
    struct Request {
        Cargo cargo;
        std::span<const NodeId> trail; ///< The deciding node, and then others that the route must keep away from.
        std::span<const Seed> seeds;   ///< In index order.
        Duration advance;              ///< Lets a bundle leave this much before a later contact's start.
    };
    struct Found {
        Time arrival = Time::infinite();
        std::vector<Slot> path;

        bool operator==(const Found&) const = default;
    };

    OnwardSearch(const ContactIndex& index, const Ledger& ledger, bool margin);
    Found best(const Request& request);

private:
    void findEarliest();
    /// Adds a hop to `latest_`, from the nodes that the last one improved.
    void reachBack(std::vector<NodeId>& improved);
    Slot nextHop(NodeId node, Time ready, const IdVector<NodeId, Time>& deadlines) const;
    Time arrival(Slot slot, Time ready) const;
    Time latestReady(Slot slot, Time deadline) const;
    bool hasRoom(Slot slot) const;

    const ContactIndex& index_;
    const Ledger& ledger_;
    bool margin_;
    Request request_;
    IdVector<NodeId, Time> earliest_;
    std::vector<IdVector<NodeId, Time>> latest_; ///< By hops to go: when a bundle must be at each node.
    std::size_t hops_ = 0;                       ///< Those of `latest_` that are in use, less one.
    std::vector<std::pair<Time, NodeId>> heap_;
};

} // namespace hopscope

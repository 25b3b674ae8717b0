#pragma once

#include "core/plan/contact_index.h"

#include <array>
#include <unordered_map>

namespace hopscope {

inline constexpr int priorities = 3;

/// Time that is taken of a contact. A bundle need only reckon with its own priority and those above it.
class Taken {
public:
    Duration ahead(int priority) const { return ahead_[static_cast<std::size_t>(priority)]; }
    void add(int priority, Duration span) {
        for (int level = 0; level <= priority; ++level) {
            ahead_[static_cast<std::size_t>(level)].count += span.count;
        }
    }
    void remove(int priority, Duration span) { add(priority, {-span.count}); }

private:
    std::array<Duration, priorities> ahead_{};
};

using PortId = Id<struct PortTag>;

/// A contact as its sender knows it.
struct Port {
    Slot slot;
    Time freeAt; ///< The contact's start, or the end of the last transmission that has begun.
    Taken queued;
    bool down = false; ///< The sender has found that it is not up.
};

/// All that nodes know beyond the plan: their own queues, and what their own bundles will take of later contacts.
class Ledger {
public:
    explicit Ledger(const ContactIndex& index)
        : index_(index), portOf_(index.slotCount()), claims_(index.nodeCount()), versions_(index.nodeCount(), 1) {}

    /// Made when it is first needed.
    PortId portAt(Slot slot) {
        if (!portOf_[slot].valid()) {
            portOf_[slot] = ports.add({slot, index_.window(slot).start});
        }
        return portOf_[slot];
    }

    /// When a bundle that is queued now could begin to leave, or forever.
    Time departure(Slot slot, int priority, Time now) const {
        if (!portOf_[slot].valid()) {
            return std::max(now, index_.window(slot).start);
        }
        const Port& port = ports[portOf_[slot]];
        return port.down ? Time::infinite() : std::max(now, port.freeAt) + port.queued.ahead(priority);
    }

    /// The reference stays valid.
    Taken& claims(NodeId node, Slot slot) { return claims_[node][slot.value]; }
    Duration claimed(NodeId node, Slot slot, int priority) const {
        const auto found = claims_[node].find(slot.value);
        return found == claims_[node].end() ? Duration{} : found->second.ahead(priority);
    }

    /// While it stays the same, the node's routes have only got worse.
    std::uint64_t version(NodeId node) const { return versions_[node]; }
    void noteRelief(NodeId node) { ++versions_[node]; }

    IdVector<PortId, Port> ports;

private:
    const ContactIndex& index_;
    IdVector<Slot, PortId> portOf_;
    IdVector<NodeId, std::unordered_map<std::uint32_t, Taken>> claims_;
    IdVector<NodeId, std::uint64_t> versions_;
};

} // namespace hopscope

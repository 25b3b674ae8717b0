#pragma once

#include "core/graph/graph.h"
#include "core/multipath/peer.h"
#include "core/support/progress.h"
#include "core/support/time.h"

namespace hopscope {

inline constexpr std::uint64_t mostDiscoveryMessages = 30'000'000;

struct Delivery {
    DiscoveryMessage message;
    Time sent;
    Time received;
    std::uint32_t cause = 0; ///< How many deliveries had begun when it was sent.
    PeerState after;         ///< Of the receiver.
};

/// All that is delivered at one instant.
struct Round {
    struct Traffic {
        NodeId from;
        NodeId to;
        MessageType type;
    };
    static constexpr std::size_t mostSampled = 64;

    Time time;
    std::uint32_t before = 0; ///< How many deliveries.
    std::array<std::uint32_t, messageNames.size()> counts{};
    std::vector<Traffic> sample; ///< Of its first messages.
};

/// When a node first had fp, and when it got its level.
struct Milestones {
    Time asked = Time::infinite();
    Time joined = Time::infinite();
};

struct Discovery {
    std::vector<Path> paths; ///< One through each neighbour that has one, shortest first.
    std::string reason;      ///< Why there is none.
    std::array<std::uint64_t, messageNames.size()> counts{};
    IdVector<NodeId, PeerState> states;
    std::vector<Delivery> log; ///< The first deliveries, in order.
    std::vector<Round> rounds; ///< To the end, if there is a log.
    IdVector<NodeId, Milestones> milestones;
    std::size_t treeNodes = 0;
    std::size_t depth = 0;

    std::uint64_t count(MessageType type) const { return counts.at(static_cast<std::size_t>(type)); }
    /// What the paper totals: all but fp and the final queries.
    std::uint64_t treeMessages() const;
};

/// Runs the protocol until no message is left. Throws InputError past the limit on messages.
Discovery discover(const Graph& graph, NodeId source, NodeId destination, const DiscoveryOptions& options,
                   std::size_t logLength = 0, Progress& progress = Progress::ignored());

/// A bound that the paper states, and the run's count of the messages that it covers.
struct MessageBound {
    std::uint64_t covered = 0;
    std::uint64_t bound = 0;
};
MessageBound paperBound(const Discovery& run, DiscoveryAlgorithm algorithm);

} // namespace hopscope

#pragma once

#include "core/explain/survival.h"
#include "core/traffic/latencies.h"
#include "core/traffic/load.h"

#include <map>

namespace hopscope {

struct SimulationOptions {
    std::vector<Shortfall> outages; ///< What was planned and does not happen, by contact and then by time.
    std::map<NodeId, Bytes> buffers;
    bool reliable = false;
    Query conditions;      ///< The margin, and what to avoid or do without.
    bool history = false;  ///< Whether to record what plots need.
    bool asIon = false;    ///< Nodes choose routes as ION does.
    bool fragment = false; ///< A stream whose first bundle has no route whole goes in pieces.
};

/// What became of a stream's bundles, and where.
struct StreamResult {
    std::uint64_t generated = 0;
    std::uint64_t delivered = 0;
    std::uint64_t lost = 0;
    std::uint64_t expired = 0;
    std::uint64_t dropped = 0;
    std::uint64_t stored = 0;
    Latencies latencies;
    std::map<ContactId, std::uint64_t> lostOn;
    std::map<NodeId, std::uint64_t> expiredAt;
    std::map<NodeId, std::uint64_t> droppedAt;
    std::map<NodeId, std::uint64_t> unroutedAt; ///< The stored ones that have no route; the others are on their way.
};

/// One bundle's way, as far as it got.
struct BundleJourney {
    StreamId stream;
    Time made;
    std::vector<Hop> hops;
    bool delivered = false;
};

/// Figures for each of a thousand equal steps of time.
struct History {
    static constexpr std::size_t steps = 1000;
    static constexpr std::size_t journeysOfAStream = 1500;

    Interval span;
    Duration step;
    IdVector<NodeId, std::vector<Bytes>> stores; ///< The most in each step. Empty for a node that never held a bundle.
    IdVector<StreamId, std::vector<Bytes>> delivered; ///< In each step. Empty for a stream of one bundle.
    std::vector<BundleJourney> journeys;              ///< Of bundles spread evenly over each stream.
};

struct Simulation {
    struct Use {
        Bytes sent;
        Duration busy;
    };

    IdVector<StreamId, StreamResult> streams;
    IdVector<NodeId, Bytes> peaks;
    IdVector<ContactId, Use> contacts;
    std::uint64_t transmissions = 0;
    History history;
};

/// Follows every bundle, hop by hop, by the rules in docs/traffic.md.
Simulation simulate(const ContactIndex& index, const Load& load, const SimulationOptions& options,
                    Progress& progress = Progress::ignored());

} // namespace hopscope

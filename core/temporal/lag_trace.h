#pragma once

#include "core/plan/wording.h"
#include "core/temporal/lag_clock.h"
#include "core/temporal/lag_network.h"
#include "core/trace/trace_state.h"

namespace hopscope {

/// The lag clocks' run, an instant to a step. A vertex is one entry of one node's clock, labelled with its date and
/// with its level as the edge. A node's own entry also stands for the node, in marks of messages.
/// Steps count messages sent as relaxed, and those lost as wasted.
struct LagTrace {
    struct Flight {
        NodeId from;
        NodeId to;
        Time sent;
        bool doomed = false; ///< Its link goes before it can arrive.
    };

    std::size_t nodes = 0;
    Duration zeta;
    Trace trace;

    /// Without its proxies.
    LagClock::Entry entry(const TraceState& state, NodeId viewer, NodeId source) const;
    std::vector<Flight> inFlight(std::size_t step) const;
    /// The nodes whose clocks the step changed.
    std::vector<NodeId> changedAt(std::size_t step) const;
};

/// Runs the protocol from the plan's start, and records it from `from` to the end of the network's dates.
LagTrace traceLags(const LagNetwork& network, const Wording& words, Time from, Progress& progress = Progress::ignored(),
                   TraceLimits limits = {});

} // namespace hopscope

#pragma once

#include "core/temporal/lag_simulation.h"

namespace hopscope {

/// Clocks that are up to a day apart, or with no seed, none.
IdVector<NodeId, Duration> clockOffsets(std::size_t nodes, std::optional<std::uint64_t> seed);

/// Runs a periodic network until every node has a view of all that it will ever hear from, and returns a time from
/// which Algorithm 3 may start. That is within the (N − 1)(p + ζ) that always suffices, and usually far sooner.
Time warmUp(LagSimulation& simulation, const LagNetwork& network, Progress& progress = Progress::ignored());

struct SimulatedBroadcast {
    BroadcastTables tables;
    MessageCounts messages;
};

/// The tables that the nodes themselves arrive at. A seed sets their clocks apart and, with a period, has them start
/// at different times. Without a period the links are gone before a child could tell its parent, so children are
/// read off the parents.
SimulatedBroadcast simulateBroadcast(const LagNetwork& network, NodeId emitter, std::optional<std::uint64_t> seed = {},
                                     Progress& progress = Progress::ignored());

} // namespace hopscope

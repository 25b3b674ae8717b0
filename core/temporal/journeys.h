#pragma once

#include "core/temporal/lag_network.h"

namespace hopscope {

/// The best journeys from a time on, by three measures, over the source plan's contacts. All exist or none does.
struct Journeys {
    std::optional<Route> foremost; ///< Arrives first.
    std::optional<Route> shortest; ///< Has the fewest hops, and of those arrives first.
    std::optional<Route> fastest;  ///< Spends the least time under way, and of those leaves first.
};

/// The network must have no period, since the repeats that it holds suffice for foremost journeys only.
Journeys journeysBetween(const LagNetwork& network, NodeId from, NodeId to, Time at,
                         Progress& progress = Progress::ignored());

/// How long a node's broadcast takes.
struct Eccentricity {
    NodeId node;
    std::size_t unreached = 0;
    Duration longest; ///< Until the last node that it does reach.

    /// Forever if it misses a node.
    Duration value() const { return unreached > 0 ? Duration::infinite() : longest; }
};

/// Every node's temporal eccentricity for one initiation date, best first. The last one's is the diameter.
std::vector<Eccentricity> eccentricitiesAt(const LagNetwork& network, Time date,
                                           Progress& progress = Progress::ignored());

} // namespace hopscope

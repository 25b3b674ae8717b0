#pragma once

#include "core/capacity/capacity.h"
#include "core/schedule/openings.h"

namespace hopscope {

/// Demands that make one flow, from any of their sources to any of their sinks. Data bound the other way makes another.
struct DemandGroup {
    std::vector<Demand> demands;

    IdVector<NodeId, bool> isSource;
    IdVector<NodeId, bool> isSink;
    /// A sink, or joined to one by links that are always up and too fast to matter.
    IdVector<NodeId, bool> isHome;

    /// False for a group that only holds one demand to its own sink, which the joint flow would not.
    bool counts = true;

    /// What this source's demands ask for together.
    Bytes askedOf(NodeId source) const;
    CapacityQuery query(Interval time) const;
};

/// Throws InputError for a demand that needs no pass.
std::vector<DemandGroup> groupsOf(const Openings& openings);

} // namespace hopscope

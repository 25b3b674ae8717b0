#pragma once

#include "core/graph/layout.h"
#include "core/plan/contact_index.h"

namespace hopscope {

/// Places in the unit square.
struct RouteLayout {
    Positions positions;
    /// On a crowded plan, the nodes that no way passes. They stand in rows of `asideColumns` under the ways.
    std::vector<NodeId> aside;
    std::size_t asideColumns = 1;

    bool operator==(const RouteLayout&) const = default;
};

/// The ways, which share their ends, run from left to right with the first along the middle. On a small plan each other
/// node goes in the column of the node whose links are most like its own, so that roles stand together. Without a way,
/// the fewest links between the ends stand in for one.
RouteLayout layOutAlong(const ContactIndex& index, NodeId from, NodeId to, std::vector<std::vector<NodeId>> ways);

} // namespace hopscope

#pragma once

#include "core/graph/route_layout.h"

namespace hopscope {

/// Each child with its parent. Siblings keep this order.
using Branches = std::vector<std::pair<NodeId, NodeId>>;

/// The root, and then each node before those below it.
std::vector<NodeId> treeOrder(NodeId root, const Branches& branches);
/// The root in the middle and a ring for each hop, with room for each subtree by its leaves. Nodes that are not in the
/// tree stand on the outer ring.
RouteLayout layOutRadially(std::size_t nodeCount, NodeId root, const Branches& branches);

} // namespace hopscope

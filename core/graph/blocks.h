#pragma once

#include "core/graph/graph.h"

namespace hopscope {

/// The most nodes that stay joined when any one of them fails, in order. Without a cycle, that is the ends of an edge.
std::vector<NodeId> largestBlock(const Adjacency& adjacency);

/// Ends that show a graph well when it opens: far apart, and with two disjoint paths if a good part of the graph has
/// them. An end that is given is kept. A graph without nodes gets none.
std::pair<NodeId, NodeId> showcaseEnds(const Adjacency& adjacency, NodeId from, NodeId to);

} // namespace hopscope

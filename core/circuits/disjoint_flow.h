#pragma once

#include "core/graph/graph.h"
#include "core/support/progress.h"

namespace hopscope {

/// What paths may have in common.
enum class Sharing {
    AnyNodes,    ///< No edge.
    FewestNodes, ///< No edge, and as few nodes as can be.
    OnlyTheCuts, ///< For two paths: only the nodes and edges that every path has.
};

/// Up to `count` simple paths with the fewest hops in all, and fewer only if there are no more. It is Suurballe's
/// method: each further path is a shortest one that may undo parts of the others. The ends must differ.
std::vector<Path> disjointByFlow(const Graph& graph, const Adjacency& adjacency, NodeId from, NodeId to,
                                 std::size_t count, Sharing sharing, Progress& progress);

} // namespace hopscope

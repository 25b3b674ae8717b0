#pragma once

#include "core/graph/graph.h"
#include "core/support/progress.h"

#include <span>

namespace hopscope {

using Positions = IdVector<NodeId, Point>;

/// Two nodes that a drawing should keep about `length` apart.
struct Spring {
    NodeId a;
    NodeId b;
    double length = 1;
};

/// Above this many nodes, a computed layout is evened out so that every node has room for its label.
inline constexpr std::size_t crowdedNodes = 24;

/// A place for every node. Nodes that have a position keep it, and the others settle among their neighbours.
/// Without any, distances on the drawing follow those along the springs. The result is the same on every run.
Positions layOut(const Nodes& nodes, std::span<const Spring> springs, Progress& progress = Progress::ignored());
Positions layOut(const Graph& graph, Progress& progress = Progress::ignored());

} // namespace hopscope

#pragma once

#include "core/graph/graph.h"
#include "core/support/progress.h"

namespace hopscope {

/// As many paths as can be had that share no node but their ends, shortest first. Parallel edges count as one.
std::vector<Path> disjointPaths(const Adjacency& adjacency, NodeId source, NodeId destination,
                                Progress& progress = Progress::ignored());

} // namespace hopscope

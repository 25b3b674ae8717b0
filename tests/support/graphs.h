#pragma once

#include "core/graph/graph.h"
#include "core/support/random.h"

namespace hopscope::test {

/// From `a-b b-c`, through the real reader.
Graph graphOf(std::string_view edges);
/// Of any format that is detected.
Graph graphFrom(const std::string& text);
/// Numbered from 1, with parallel edges and loops, and perhaps not connected.
Graph randomGraph(Random& random, std::size_t nodes, std::size_t edges);
/// Whether the edges join the nodes in turn.
bool isWalk(const Graph& graph, const Path& path);

} // namespace hopscope::test

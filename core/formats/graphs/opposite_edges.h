#pragma once

#include "core/graph/graph.h"
#include "core/text/finding_log.h"

namespace hopscope {

/// An edge that its file directs from `a` to `b`.
struct DirectedEdge {
    EdgeId edge;
    std::size_t line = 0;
};

/// Makes one link of each directed edge and its opposite, in the place of the first, with the lower capacity and the
/// greater weight. It warns of those that have no opposite, or one that differs.
void joinOpposites(Graph& graph, std::vector<DirectedEdge> directed, FindingLog& log);

} // namespace hopscope

#pragma once

#include "core/circuits/state_graph.h"

namespace hopscope::test {

/// A plain breadth-first search backward over the state graph, a pair of node and state at a time. It is the check
/// and the baseline for SinkDistances, and is indexed by node × states + state.
std::vector<std::uint16_t> plainSinkDistances(const StateGraph& states);

} // namespace hopscope::test

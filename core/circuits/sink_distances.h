#pragma once

#include "core/circuits/state_graph.h"
#include "core/support/progress.h"

namespace hopscope {

/// Part 3 of DFP: from each node in each state, the fewest hops to the sink in a state that it accepts.
///
/// The search runs backward a layer at a time, as the paper's does, but holds a node's states as a bit set. Undoing
/// a count is then a shift and a mask, and an edge costs a few words however many states there are.
class SinkDistances {
public:
    /// More than the hop limit, or no way at all.
    static constexpr std::uint32_t far = std::numeric_limits<std::uint16_t>::max();

    explicit SinkDistances(const StateGraph& states, Progress& progress = Progress::ignored());

    std::uint32_t of(NodeId node, State state) const {
        return state.valid() ? distances_[node.value * stateCount_ + state.value] : far;
    }
    /// In its best state.
    std::uint32_t leastOf(NodeId node) const { return least_[node]; }
    /// How many pairs of node and state lie at each distance.
    const std::vector<std::size_t>& layerSizes() const { return layerSizes_; }

private:
    std::size_t stateCount_;
    std::vector<std::uint16_t> distances_;
    IdVector<NodeId, std::uint16_t> least_;
    std::vector<std::size_t> layerSizes_;
};

} // namespace hopscope

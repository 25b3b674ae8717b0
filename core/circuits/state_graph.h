#pragma once

#include "core/circuits/limits.h"

namespace hopscope {

/// What a path has counted so far of each bounded type and each hub, as the digits of one number.
using State = Id<struct StateTag>;
/// Nodes, or edges, that move the same counters.
using Kind = Id<struct KindTag>;

inline constexpr std::size_t mostStates = 1'000'000;
inline constexpr std::size_t mostStatePairs = 200'000'000; ///< Nodes times states.

/// Parts 1 and 2 of DFP: the network with a copy of each node for each state. Its edges are read off the network's.
/// Whatever the limits rule out altogether is left out of `adjacency`. The network must outlive it.
class StateGraph {
public:
    /// One digit of a state. One without an upper bound stops at its lower bound, since more changes nothing.
    struct Counter {
        std::uint32_t stride = 1;
        std::uint32_t top = 0;
        std::uint32_t least = 0;
        bool saturates = false;

        std::uint32_t of(State state) const { return state.value / stride % (top + 1); }
    };

    /// Throws InputError, naming the count, if there are too many states.
    StateGraph(const Network& network, const Limits& limits);

    const Network& network() const { return network_; }
    const Graph& graph() const { return graph_; }
    const Limits& limits() const { return limits_; }
    const Adjacency& adjacency() const { return adjacency_; }
    std::size_t stateCount() const { return accepts_.size(); }

    /// The state at the source; none if the limits cannot be met from the outset.
    State start() const { return start_; }
    /// The state after taking an arc; none if that breaks an upper bound.
    State after(State state, Adjacency::Arc arc) const {
        const State crossed = apply(edgeKinds_[arc.edge], state);
        return crossed.valid() ? apply(nodeKinds_[arc.to], crossed) : crossed;
    }
    /// Whether a path that ends at the sink in this state meets every lower bound.
    bool accepts(State state) const { return accepts_[state] != 0; }
    /// Whether anything is asked for at least once. If not, no path gains by a loop.
    bool hasLowerBounds() const { return !accepts(State(0)); }
    /// Whether the later state is any nearer to the lower bounds.
    bool gains(State earlier, State later) const;
    /// Whether a walk over this graph's arcs meets every bound and hub. Its length and repeats are not judged.
    bool allows(const Path& path) const;

    Kind kindOf(NodeId node) const { return nodeKinds_[node]; }
    Kind kindOf(EdgeId edge) const { return edgeKinds_[edge]; }
    std::size_t kindCount() const { return moves_.size(); }
    const std::vector<std::size_t>& countersMovedBy(Kind kind) const { return moves_[kind]; }
    const std::vector<Counter>& counters() const { return counters_; }
    State apply(Kind kind, State state) const { return transitions_[kind.value * stateCount() + state.value]; }

private:
    IdVector<TypeId, Kind> countTypes(const Typing& typing, const std::vector<TypeBound>& bounds,
                                      std::uint32_t mostPossible);
    Kind addCounter(Counter counter, std::vector<std::size_t> alsoMoved = {});
    void tabulate();

    const Network& network_;
    const Graph& graph_;
    Limits limits_;
    Adjacency adjacency_;
    std::vector<Counter> counters_;
    long double stateCount_ = 1; ///< It may be far past what fits, until it has been checked.
    bool hopeless_ = false;
    IdVector<Kind, std::vector<std::size_t>> moves_ = decltype(moves_)(1); ///< The first kind moves none.
    IdVector<NodeId, Kind> nodeKinds_;
    IdVector<EdgeId, Kind> edgeKinds_;
    std::vector<State> transitions_;
    IdVector<State, std::uint8_t> accepts_;
    State start_;
};

} // namespace hopscope

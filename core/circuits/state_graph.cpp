#include "core/circuits/state_graph.h"

#include "core/support/finding.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <set>

namespace hopscope {
namespace {

IdVector<TypeId, bool> forbiddenTypes(const Typing& typing, const std::vector<TypeBound>& bounds) {
    IdVector<TypeId, bool> forbidden(typing.types().size() + 1);
    for (const TypeBound& bound : bounds) {
        if (const TypeId type = typing.find(bound.type); type.valid() && bound.most == 0) {
            forbidden[type] = true;
        }
    }
    return forbidden;
}

IdVector<NodeId, bool> barredNodes(const Graph& graph, const Limits& limits) {
    const auto forbidden = forbiddenTypes(graph.nodeTypes, limits.nodeBounds);
    IdVector<NodeId, bool> barred(graph.nodes.size());
    for (const NodeId node : graph.nodes.ids()) {
        barred[node] = forbidden[graph.typeOf(node)];
    }
    for (const NodeId node : limits.avoidNodes) {
        barred[node] = true;
    }
    return barred;
}

IdVector<EdgeId, bool> usableEdges(const Network& network, const Limits& limits) {
    const Graph& graph = network.graph;
    const auto barred = barredNodes(graph, limits);
    const auto forbidden = forbiddenTypes(graph.edgeTypes, limits.edgeBounds);
    IdVector<EdgeId, bool> usable(graph.edges.size());
    for (const EdgeId id : graph.edges.ids()) {
        usable[id] = !barred[graph.edges[id].a] && !barred[graph.edges[id].b] && !forbidden[graph.typeOf(id)] &&
                     network.carries(id, limits.rate, 1);
    }
    for (const EdgeId id : limits.avoidEdges) {
        usable[id] = false;
    }
    return usable;
}

} // namespace

StateGraph::StateGraph(const Network& network, const Limits& limits)
    : network_(network), graph_(network.graph), limits_(limits), adjacency_(graph_, usableEdges(network, limits)) {
    const auto byNodeType = countTypes(graph_.nodeTypes, limits.nodeBounds, limits.hops + 1);
    const auto byEdgeType = countTypes(graph_.edgeTypes, limits.edgeBounds, limits.hops);
    for (const NodeId node : graph_.nodes.ids()) {
        nodeKinds_.push_back(byNodeType[graph_.typeOf(node)]);
    }
    for (const EdgeId edge : graph_.edges.ids()) {
        edgeKinds_.push_back(byEdgeType[graph_.typeOf(edge)]);
    }
    for (const NodeId hub : std::set(limits.via.begin(), limits.via.end())) {
        nodeKinds_[hub] = addCounter({.top = 1, .least = 1, .saturates = true}, moves_[nodeKinds_[hub]]);
    }
    const std::size_t allowed = std::min(mostStates, mostStatePairs / std::max<std::size_t>(1, graph_.nodes.size()));
    if (stateCount_ > static_cast<long double>(allowed)) {
        throw InputError("too-many-states",
                         fmt::format("these limits need {} states, and on {} at most {} fit; drop a bound or a hub, or "
                                     "make a range narrower",
                                     stateCount_ < 1e18L ? grouped(static_cast<std::uint64_t>(stateCount_))
                                                         : fmt::format("{:.3g}", stateCount_),
                                     counted(graph_.nodes.size(), "node"), grouped(allowed)));
    }
    tabulate();
    if (!hopeless_ && !barredNodes(graph_, limits)[limits.from]) {
        start_ = apply(nodeKinds_[limits.from], State(0));
    }
}

Kind StateGraph::addCounter(Counter counter, std::vector<std::size_t> alsoMoved) {
    counter.stride = static_cast<std::uint32_t>(std::min<long double>(stateCount_, mostStates));
    stateCount_ *= counter.top + 1.0L;
    alsoMoved.push_back(counters_.size());
    counters_.push_back(counter);
    return moves_.add(std::move(alsoMoved));
}

IdVector<TypeId, Kind> StateGraph::countTypes(const Typing& typing, const std::vector<TypeBound>& bounds,
                                              std::uint32_t mostPossible) {
    IdVector<TypeId, Kind> kinds(typing.types().size() + 1, Kind(0));
    for (const TypeBound& bound : bounds) {
        const TypeId type = typing.find(bound.type);
        // The paper drops every bound on an absent type, but a lower one can then never be met.
        const bool impossible = bound.least > std::min(bound.most, type.valid() ? mostPossible : 0);
        hopeless_ = hopeless_ || impossible;
        const bool binds = bound.most < mostPossible;
        if (type.valid() && !impossible && bound.most > 0 && (binds || bound.least > 0)) {
            kinds[type] =
                addCounter({.top = binds ? bound.most : bound.least, .least = bound.least, .saturates = !binds},
                           moves_[kinds[type]]);
        }
    }
    return kinds;
}

void StateGraph::tabulate() {
    accepts_.resize(static_cast<std::size_t>(stateCount_));
    for (const State state : accepts_.ids()) {
        accepts_[state] = std::ranges::all_of(
                              counters_, [state](const Counter& counter) { return counter.of(state) >= counter.least; })
                              ? 1
                              : 0;
    }
    transitions_.reserve(moves_.size() * stateCount());
    for (const auto& moved : moves_) {
        for (State state : accepts_.ids()) {
            for (const std::size_t i : moved) {
                if (const Counter& counter = counters_[i]; state.valid()) {
                    state = counter.of(state) < counter.top ? State(state.value + counter.stride)
                            : counter.saturates             ? state
                                                            : State{};
                }
            }
            transitions_.push_back(state);
        }
    }
}

bool StateGraph::gains(State earlier, State later) const {
    return std::ranges::any_of(counters_, [&](const Counter& counter) {
        return counter.of(earlier) < std::min(counter.least, counter.of(later));
    });
}

bool StateGraph::allows(const Path& path) const {
    State state = start_;
    for (std::size_t hop = 0; hop < path.length() && state.valid(); ++hop) {
        state = after(state, {path.nodes[hop + 1], path.edges[hop]});
    }
    return state.valid() && accepts(state);
}

} // namespace hopscope

#include "core/circuits/disjoint_flow.h"

#include <algorithm>
#include <queue>

namespace hopscope {
namespace {

/// A minimum-cost flow. Each node is an entrance and an exit, so that passing it again can cost more. The residual
/// graph is read off the adjacency, since building it would take longer than the two searches that most requests need.
class UnitFlow {
public:
    UnitFlow(const Graph& graph, const Adjacency& adjacency, NodeId from, NodeId to, Sharing sharing)
        : graph_(graph), adjacency_(adjacency), from_(from), to_(to), sharing_(sharing), crossings_(graph.edges.size()),
          passes_(graph.nodes.size()), potentials_(2 * graph.nodes.size()) {}

    bool augment() {
        distances_.assign(potentials_.size(), unreached);
        cameBy_.resize(potentials_.size());
        queue_ = {};
        queue_.emplace(distances_[exitOf(from_)] = 0, exitOf(from_));
        while (!queue_.empty() && queue_.top().second != entranceOf(to_)) {
            const auto [distance, door] = queue_.top();
            queue_.pop();
            if (distance == distances_[door]) {
                leave(door);
            }
        }
        if (queue_.empty()) {
            return false;
        }
        for (const Door door : potentials_.ids()) {
            potentials_[door] += std::min(distances_[door], queue_.top().first);
        }
        for (Door door = entranceOf(to_); door != exitOf(from_); door = cameBy_[door].first) {
            const auto [before, edge] = cameBy_[door];
            if (edge.valid()) {
                crossings(edge, nodeOf(isExit(door) ? door : before)) += isExit(door) ? -1 : 1;
            } else {
                passes_[nodeOf(door)] += isExit(door) ? 1 : -1;
            }
        }
        return true;
    }

    /// Takes one path out of the flow. Costs are positive, so the flow has no cycle.
    Path takePath() {
        Path path{{from_}};
        while (path.nodes.back() != to_) {
            const NodeId node = path.nodes.back();
            const Adjacency::Arc arc = *std::ranges::find_if(
                adjacency_.arcs(node), [&](Adjacency::Arc one) { return crossings(one.edge, node) > 0; });
            --crossings(arc.edge, node);
            path.nodes.push_back(arc.to);
            path.edges.push_back(arc.edge);
        }
        return path;
    }

private:
    using Door = Id<struct DoorTag>;
    using Cost = std::int64_t;
    static constexpr Cost unreached = std::numeric_limits<Cost>::max();

    static Door entranceOf(NodeId node) { return Door(2 * std::size_t{node.value}); }
    static Door exitOf(NodeId node) { return entranceOf(node).next(); }
    static bool isExit(Door door) { return door.value % 2 == 1; }
    static NodeId nodeOf(Door door) { return NodeId(door.value / 2); }

    int& crossings(EdgeId edge, NodeId leaving) { return crossings_[edge].at(graph_.edges[edge].a == leaving ? 0 : 1); }
    /// More than any detour.
    Cost penalty(int earlierUses) const {
        return earlierUses > 0 && sharing_ != Sharing::AnyNodes ? static_cast<Cost>(2 * graph_.edges.size()) : 0;
    }

    void leave(Door door) {
        const auto reach = [&](Door next, EdgeId edge, Cost cost) {
            const Cost distance = distances_[door] + cost + potentials_[door] - potentials_[next];
            if (distance < distances_[next]) {
                cameBy_[next] = {door, edge};
                queue_.emplace(distances_[next] = distance, next);
            }
        };
        const NodeId node = nodeOf(door);
        if (!isExit(door)) {
            reach(exitOf(node), {}, penalty(passes_[node]));
        } else if (passes_[node] > 0) {
            reach(entranceOf(node), {}, -penalty(passes_[node] - 1));
        }
        for (const Adjacency::Arc arc :
             isExit(door) || passes_[node] > 0 ? adjacency_.arcs(node) : std::span<const Adjacency::Arc>{}) {
            const int uses = crossings(arc.edge, isExit(door) ? node : arc.to);
            if (isExit(door) && (uses == 0 || sharing_ == Sharing::OnlyTheCuts)) {
                reach(entranceOf(arc.to), arc.edge, 1 + penalty(uses));
            } else if (!isExit(door) && uses > 0) {
                reach(exitOf(arc.to), arc.edge, -1 - penalty(uses - 1));
            }
        }
    }

    const Graph& graph_;
    const Adjacency& adjacency_;
    NodeId from_;
    NodeId to_;
    Sharing sharing_;
    IdVector<EdgeId, std::array<int, 2>> crossings_; ///< From `a`, and from `b`.
    IdVector<NodeId, int> passes_;
    IdVector<Door, Cost> potentials_; ///< They keep the costs that Dijkstra's search sees from going negative.
    IdVector<Door, Cost> distances_;
    IdVector<Door, std::pair<Door, EdgeId>> cameBy_;
    std::priority_queue<std::pair<Cost, Door>, std::vector<std::pair<Cost, Door>>, std::greater<>> queue_;
};

} // namespace

std::vector<Path> disjointByFlow(const Graph& graph, const Adjacency& adjacency, NodeId from, NodeId to,
                                 std::size_t count, Sharing sharing, Progress& progress) {
    UnitFlow flow(graph, adjacency, from, to, sharing);
    std::vector<Path> paths;
    while (paths.size() < count && flow.augment()) {
        progress.check();
        paths.emplace_back();
    }
    std::ranges::generate(paths, [&flow] { return flow.takePath(); });
    return paths;
}

} // namespace hopscope

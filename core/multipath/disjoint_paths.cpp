// A maximum flow in which each node is an entrance and an exit, joined with a capacity of one.
#include "core/multipath/disjoint_paths.h"

#include <algorithm>

namespace hopscope {
namespace {

/// For each node on a path, the node before it. The destination has several, which `last` marks.
struct Flow {
    IdVector<NodeId, NodeId> before;
    IdVector<NodeId, bool> last;
};

/// Finds one more path by breadth-first search from exit to exit, rerouting others on the way.
bool augment(const Adjacency& adjacency, NodeId source, NodeId destination, Flow& flow) {
    // How each exit was reached: from which exit, through which entrance.
    IdVector<NodeId, std::pair<NodeId, NodeId>> cameBy(adjacency.nodeCount());
    std::vector<NodeId> exits{source};
    for (std::size_t next = 0; next < exits.size(); ++next) {
        const NodeId exit = exits[next];
        const auto enter = [&](NodeId entrance) {
            // A used entrance leads only back along its path.
            const NodeId onward = flow.before[entrance].valid() ? flow.before[entrance] : entrance;
            if (onward != source && !cameBy[onward].first.valid()) {
                cameBy[onward] = {exit, entrance};
                exits.push_back(onward);
            }
        };
        for (const Adjacency::Arc arc : adjacency.arcs(exit)) {
            if (arc.to == destination && !flow.last[exit]) {
                flow.last[exit] = true;
                for (NodeId node = exit; node != source; node = cameBy[node].first) {
                    const auto [from, entrance] = cameBy[node];
                    flow.before[entrance] = from == entrance ? NodeId{} : from;
                }
                return true;
            }
            if (!(arc.to == destination)) {
                enter(arc.to);
            }
        }
        enter(exit); // Backward through a used node, which frees it.
    }
    return false;
}

} // namespace

std::vector<Path> disjointPaths(const Adjacency& adjacency, NodeId source, NodeId destination, Progress& progress) {
    Flow flow{IdVector<NodeId, NodeId>(adjacency.nodeCount()), IdVector<NodeId, bool>(adjacency.nodeCount())};
    while (source != destination && augment(adjacency, source, destination, flow)) {
        progress.check();
    }
    std::vector<Path> paths;
    for (const NodeId last : adjacency.nodes()) {
        if (flow.last[last]) {
            Path& path = paths.emplace_back(Path{{destination}});
            for (NodeId node = last; node.valid(); node = flow.before[node]) {
                path.edges.push_back(
                    std::ranges::find(adjacency.arcs(path.nodes.back()), node, &Adjacency::Arc::to)->edge);
                path.nodes.push_back(node);
            }
            std::ranges::reverse(path.nodes);
            std::ranges::reverse(path.edges);
        }
    }
    std::ranges::stable_sort(paths, {}, &Path::length);
    return paths;
}

} // namespace hopscope

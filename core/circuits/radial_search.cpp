// RS and QTRS, the baselines that know nothing of limits but the number of hops.
#include "core/circuits/circuits.h"

namespace hopscope {
namespace {

class RadialSearch {
public:
    RadialSearch(const Graph& graph, const Limits& limits, std::uint64_t budget, Progress& progress)
        : adjacency_(graph), limits_(limits), budget_(budget), progress_(progress) {}

    Circuits run() && {
        for (length_ = 0; length_ <= limits_.hops && found_.paths.size() < limits_.wanted && !found_.overBudget;
             ++length_) {
            shortest_.assign(adjacency_.nodeCount(), Adjacency::unreached);
            shortest_[limits_.from] = 0;
            path_ = {{limits_.from}};
            extend();
        }
        return std::move(found_);
    }

private:
    void extend() {
        const auto hops = static_cast<std::uint32_t>(path_.length());
        if (path_.nodes.back() == limits_.to || hops == length_) {
            if (path_.nodes.back() == limits_.to && hops == length_) {
                found_.paths.push_back(path_);
            }
            return;
        }
        for (const Adjacency::Arc arc : adjacency_.arcs(path_.nodes.back())) {
            found_.overBudget = budget_ == 0 || found_.paths.size() >= 10 * mostCircuits;
            if (found_.overBudget) {
                return;
            }
            if (--budget_ % 65'536 == 0) {
                progress_.check();
            }
            // A way to a node counts only if it is the shortest so far, which also keeps paths simple.
            if (arc.to == limits_.to || hops + 1 < shortest_[arc.to]) {
                shortest_[arc.to] = hops + 1;
                path_.nodes.push_back(arc.to);
                path_.edges.push_back(arc.edge);
                extend();
                path_.nodes.pop_back();
                path_.edges.pop_back();
            }
        }
    }

    const Adjacency adjacency_;
    const Limits& limits_;
    std::uint64_t budget_;
    Progress& progress_;
    std::uint32_t length_ = 0;
    IdVector<NodeId, std::uint32_t> shortest_;
    Path path_;
    Circuits found_;
};

} // namespace

Circuits radialSearch(const Graph& graph, const Limits& limits, std::uint64_t budget, Progress& progress) {
    return RadialSearch(graph, limits, budget, progress).run();
}

Circuits quickTreeRadialSearch(const Graph& graph, const Limits& limits) {
    if (limits.from == limits.to) {
        return {{Path{{limits.from}}}};
    }
    const Adjacency adjacency(graph);
    const auto hops = adjacency.hopsFrom(limits.from, limits.to);
    Circuits found;
    for (const Adjacency::Arc last : adjacency.arcs(limits.to)) {
        if (hops[last.to] >= limits.hops) {
            continue;
        }
        Path path{{limits.to, last.to}, {last.edge}};
        while (path.nodes.back() != limits.from) {
            // The first neighbour that is nearer is always the same one, so these paths form a tree.
            const NodeId node = path.nodes.back();
            const Adjacency::Arc up = *std::ranges::find_if(adjacency.arcs(node), [&](Adjacency::Arc arc) {
                return arc.to != limits.to && hops[arc.to] + 1 == hops[node];
            });
            path.nodes.push_back(up.to);
            path.edges.push_back(up.edge);
        }
        std::ranges::reverse(path.nodes);
        std::ranges::reverse(path.edges);
        found.paths.push_back(std::move(path));
    }
    return found;
}

} // namespace hopscope

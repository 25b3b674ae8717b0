#include "core/graph/blocks.h"

#include <algorithm>

namespace hopscope {

// Hopcroft and Tarjan's search, with a stack of its own, since a road network is deeper than a thread's.
std::vector<NodeId> largestBlock(const Adjacency& adjacency) {
    struct Visit {
        NodeId node;
        std::span<const Adjacency::Arc> untried;
        std::size_t place = 0;    ///< In `open`.
        std::uint32_t lowest = 0; ///< The first in `order` that it or a node below it has an edge to.
    };
    IdVector<NodeId, std::uint32_t> order(adjacency.nodeCount()); // From 1.
    std::uint32_t met = 0;
    std::vector<Visit> way;
    std::vector<NodeId> open;
    std::vector<NodeId> largest;
    const auto enter = [&](NodeId node) {
        order[node] = ++met;
        way.push_back({node, adjacency.arcs(node), open.size(), met});
        open.push_back(node);
    };
    const auto leave = [&] {
        const Visit done = way.back();
        way.pop_back();
        if (way.empty()) {
            return open.clear();
        }
        way.back().lowest = std::min(way.back().lowest, done.lowest);
        if (done.lowest >= order[way.back().node]) {
            if (open.size() - done.place + 1 > largest.size()) {
                largest.assign(open.begin() + static_cast<std::ptrdiff_t>(done.place), open.end());
                largest.push_back(way.back().node);
            }
            open.resize(done.place);
        }
    };
    for (const NodeId root : adjacency.nodes()) {
        if (order[root] == 0) {
            enter(root);
        }
        while (!way.empty()) {
            Visit& visit = way.back();
            if (visit.untried.empty()) {
                leave();
            } else if (const NodeId next = std::exchange(visit.untried, visit.untried.subspan(1)).front().to;
                       order[next] == 0) {
                enter(next);
            } else {
                visit.lowest = std::min(visit.lowest, order[next]);
            }
        }
    }
    std::ranges::sort(largest);
    return largest;
}

std::pair<NodeId, NodeId> showcaseEnds(const Adjacency& adjacency, NodeId from, NodeId to) {
    if (adjacency.nodeCount() == 0 || (from.valid() && to.valid())) {
        return {from, to};
    }
    const NodeId given = from.valid() ? from : to;
    std::vector<NodeId> among = largestBlock(adjacency);
    if (among.size() < std::max<std::size_t>(4, adjacency.nodeCount() / 4) ||
        (given.valid() && !std::ranges::binary_search(among, given))) {
        among.clear();
        for (const NodeId node : adjacency.nodes()) {
            among.push_back(node);
        }
    }
    const NodeId near = given.valid() ? given : among.front();
    auto hops = adjacency.hopsFrom(near);
    std::ranges::replace(hops, Adjacency::unreached, 0U);
    // Among equals the last wins, which is how authors list their ends.
    const NodeId far = std::ranges::max(among, {}, [&](NodeId node) { return std::pair(hops[node], node); });
    return to.valid() ? std::pair(far, to) : std::pair(near, far);
}

} // namespace hopscope

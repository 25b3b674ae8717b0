#include "core/graph/tree_layout.h"

#include <cmath>
#include <map>
#include <numbers>
#include <ranges>

namespace hopscope {

std::vector<NodeId> treeOrder(NodeId root, const Branches& branches) {
    std::map<NodeId, std::vector<NodeId>> children;
    for (const auto& [child, parent] : branches) {
        children[parent].push_back(child);
    }
    std::vector<NodeId> order;
    for (std::vector<NodeId> pending{root}; !pending.empty();) {
        const std::vector<NodeId>& below = children[order.emplace_back(pending.back())];
        pending.pop_back();
        pending.insert(pending.end(), below.rbegin(), below.rend());
    }
    return order;
}

RouteLayout layOutRadially(std::size_t nodeCount, NodeId root, const Branches& branches) {
    struct Wedge {
        NodeId parent;
        double leaves = 0;
        double start = 0;
        double used = 0;
        double depth = 0;
    };
    IdVector<NodeId, Wedge> wedges(nodeCount);
    for (const auto& [child, parent] : branches) {
        wedges[child].parent = parent;
    }
    const std::vector<NodeId> order = treeOrder(root, branches);
    std::for_each(order.rbegin(), order.rend(), [&](NodeId node) {
        wedges[node].leaves = std::max(1.0, wedges[node].leaves);
        if (node != root) {
            wedges[wedges[node].parent].leaves += wedges[node].leaves;
        }
    });
    double rings = 1;
    for (const NodeId node : std::span(order).subspan(1)) {
        Wedge& parent = wedges[wedges[node].parent];
        wedges[node].start = parent.start + std::exchange(parent.used, parent.used + wedges[node].leaves);
        rings = std::max(rings, wedges[node].depth = parent.depth + 1);
    }
    double all = wedges[root].leaves;
    for (Wedge& wedge : wedges) {
        if (wedge.leaves == 0) {
            wedge = {.leaves = 1, .start = all++, .depth = rings};
        }
    }
    RouteLayout layout;
    for (const Wedge& wedge : wedges) {
        const double angle = 2 * std::numbers::pi * (wedge.start + wedge.leaves / 2) / all + std::numbers::pi / 2;
        // Inner rings are wider apart, since they have less room around.
        const double radius = std::pow(wedge.depth / rings, 0.75);
        layout.positions.push_back({radius * std::cos(angle), radius * std::sin(angle)});
    }
    // A tree that leans to one side still fills the square.
    for (const auto axis : {&Point::x, &Point::y}) {
        const auto [least, most] = std::ranges::minmax(layout.positions, {}, axis);
        const double extent = most.*axis - least.*axis;
        for (Point& place : layout.positions) {
            place.*axis = extent < 1e-6 ? 0.5 : (place.*axis - least.*axis) / extent;
        }
    }
    return layout;
}

} // namespace hopscope

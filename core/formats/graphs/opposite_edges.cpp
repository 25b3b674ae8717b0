#include "core/formats/graphs/opposite_edges.h"

#include <algorithm>

namespace hopscope {
namespace {

/// Calls `join` for opposite edges, and returns those that are left.
template <class Join>
std::vector<DirectedEdge> pairOff(const Graph& graph, std::vector<DirectedEdge> directed, bool alike,
                                  const Join& join) {
    const auto keyOf = [&](const DirectedEdge& one) {
        const Edge& edge = graph.edges[one.edge];
        return std::tuple(std::min(edge.a, edge.b), std::max(edge.a, edge.b), alike ? edge.weight : std::nullopt,
                          alike ? edge.capacity : Rate{});
    };
    std::ranges::stable_sort(directed, {}, keyOf);
    std::vector<DirectedEdge> left;
    for (const DirectedEdge& one : directed) {
        if (!left.empty() && keyOf(left.back()) == keyOf(one) &&
            graph.edges[left.back().edge].a != graph.edges[one.edge].a) {
            join(one.edge < left.back().edge ? one : left.back(), one.edge < left.back().edge ? left.back() : one);
            left.pop_back();
        } else {
            left.push_back(one);
        }
    }
    return left;
}

template <class Items>
void dropMarked(Items& items, const IdVector<EdgeId, bool>& dropped) {
    Items kept;
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (!dropped[EdgeId(i)]) {
            kept.push_back(std::move(items.at(i)));
        }
    }
    items = std::move(kept);
}

} // namespace

void joinOpposites(Graph& graph, std::vector<DirectedEdge> directed, FindingLog& log) {
    IdVector<EdgeId, bool> dropped(graph.edges.size());
    std::vector<std::pair<std::size_t, const char*>> warnings;
    const auto join = [&](const DirectedEdge& first, const DirectedEdge& second) {
        Edge& link = graph.edges[first.edge];
        const Edge& back = graph.edges[second.edge];
        if (link.capacity != back.capacity || link.weight != back.weight) {
            warnings.emplace_back(
                second.line,
                "this edge differs from its reverse; their link has the lower capacity and the greater weight");
        }
        link.capacity = std::min(link.capacity, back.capacity);
        link.weight = std::max(link.weight, back.weight);
        dropped[second.edge] = true;
    };
    for (const DirectedEdge& one : pairOff(graph, pairOff(graph, std::move(directed), true, join), false, join)) {
        if (graph.edges[one.edge].a != graph.edges[one.edge].b) {
            warnings.emplace_back(one.line, "this edge has no reverse, but is read as going both ways");
        }
    }
    std::ranges::stable_sort(warnings, {}, [](const auto& one) { return one.first; });
    for (const auto& [line, text] : warnings) {
        log.warn("directed", line, text);
    }
    dropMarked(graph.edges, dropped);
    for (auto& [name, column] : graph.edgeAttributes) {
        dropMarked(column, dropped);
    }
}

} // namespace hopscope

#include "core/graph/edge_weights.h"

#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace hopscope {

double greatCircle(const Site& a, const Site& b) {
    constexpr double meanRadius = 6371.0088;
    constexpr double degree = std::numbers::pi / 180;
    const auto haversine = [](double angle) { return std::pow(std::sin(angle * degree / 2), 2); };
    const double chord = haversine(a.latitude - b.latitude) + std::cos(a.latitude * degree) *
                                                                  std::cos(b.latitude * degree) *
                                                                  haversine(a.longitude - b.longitude);
    return 2 * meanRadius * std::asin(std::min(1.0, std::sqrt(chord)));
}

EdgeWeights weightsOf(const Graph& graph) {
    std::size_t lacking = 0;
    std::size_t onSphere = 0;
    std::size_t onPlane = 0;
    for (const Edge& edge : graph.edges) {
        const Node& a = graph.nodes[edge.a];
        const Node& b = graph.nodes[edge.b];
        lacking += edge.weight ? 0 : 1;
        onSphere += !edge.weight && a.site && b.site ? 1 : 0;
        onPlane += !edge.weight && a.position && b.position && !a.site && !b.site ? 1 : 0;
    }
    EdgeWeights weights;
    for (const Edge& edge : graph.edges) {
        const Node& a = graph.nodes[edge.a];
        const Node& b = graph.nodes[edge.b];
        weights.values.push_back(edge.weight           ? *edge.weight
                                 : onSphere == lacking ? greatCircle(*a.site, *b.site)
                                 : onPlane == lacking
                                     ? std::hypot(a.position->x - b.position->x, a.position->y - b.position->y)
                                     : 1);
    }
    if (onPlane < lacking) {
        weights.unit = lacking < graph.edges.size() ? "" : onSphere == lacking ? "km" : "hops";
        weights.assumption = onSphere == lacking
                                 ? "An edge without a weight weighs its length on the globe, in kilometres."
                                 : "Each edge without a weight counts as one hop, since " +
                                       counted(lacking - std::max(onSphere, onPlane), "has", "have") +
                                       " an end without a place.";
    }
    return weights;
}

} // namespace hopscope

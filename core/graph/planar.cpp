#include "core/graph/generators.h"
#include "core/graph/union_find.h"
#include "core/support/random.h"

#include <boost/polygon/voronoi.hpp>

#include <cmath>
#include <set>

namespace hopscope {

Graph generatePlanar(const PlanarOptions& options, std::uint64_t seed) {
    constexpr int side = 1'000'000;
    Random random(seed);
    Graph graph = numberedNodes(options.nodes);
    std::vector<boost::polygon::point_data<int>> points;
    std::set<std::pair<int, int>> taken;
    while (points.size() < options.nodes) {
        const int x = random.between(0, side);
        const int y = random.between(0, side);
        if (taken.emplace(x, y).second) {
            graph.nodes[NodeId(points.size())].position = Point{static_cast<double>(x), static_cast<double>(y)};
            points.emplace_back(x, y);
        }
    }
    // Points whose Voronoi cells touch are neighbours in the Delaunay triangulation.
    boost::polygon::voronoi_diagram<double> diagram;
    boost::polygon::construct_voronoi(points.begin(), points.end(), &diagram);
    std::vector<std::pair<NodeId, NodeId>> pairs;
    for (const auto& wall : diagram.edges()) {
        if (wall.cell()->source_index() < wall.twin()->cell()->source_index()) {
            pairs.emplace_back(NodeId(wall.cell()->source_index()), NodeId(wall.twin()->cell()->source_index()));
        }
    }
    std::ranges::sort(pairs);
    random.shuffle(pairs);

    UnionFind parts(options.nodes);
    double spare =
        std::round(options.kept * static_cast<double>(pairs.size())) - static_cast<double>(options.nodes - 1);
    std::erase_if(pairs, [&](const auto& pair) { return !parts.unite(pair.first, pair.second) && --spare < 0; });
    std::ranges::sort(pairs);
    for (const auto& [a, b] : pairs) {
        Edge edge{a, b, Rate::unlimited()};
        if (options.detour > 1) {
            edge.weight = std::round(boost::polygon::euclidean_distance(points[a.value], points[b.value]) *
                                     std::lerp(1.0, options.detour, random.unit()));
        }
        graph.edges.push_back(edge);
    }
    return graph;
}

} // namespace hopscope

#include "tests/support/graphs.h"

#include "core/formats/open.h"
#include "core/graph/generators.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <set>

namespace hopscope::test {

Graph graphFrom(const std::string& text) {
    return std::get<GraphFile>(openText({text}, {}, {}, {false, true})).graph;
}

Graph graphOf(std::string_view edges) {
    std::set<std::string_view> nodes;
    std::string text = "graph [\n";
    for (const std::string_view edge : splitWords(edges)) {
        const std::string_view a = edge.substr(0, edge.find('-'));
        const std::string_view b = edge.substr(a.size() + 1);
        nodes.insert({a, b});
        text += fmt::format("edge [ source {} target {} ]\n", a, b);
    }
    for (const std::string_view node : nodes) {
        text += fmt::format("node [ id {} ]\n", node);
    }
    return graphFrom(text + "]");
}

Graph randomGraph(Random& random, std::size_t nodes, std::size_t edges) {
    Graph graph = numberedNodes(nodes);
    while (graph.edges.size() < edges) {
        graph.edges.add({NodeId(random.below(nodes)), NodeId(random.below(nodes))});
    }
    return graph;
}

bool isWalk(const Graph& graph, const Path& path) {
    for (std::size_t i = 0; i < path.edges.size() && path.nodes.size() == path.edges.size() + 1; ++i) {
        if (std::minmax(graph.edges[path.edges[i]].a, graph.edges[path.edges[i]].b) !=
            std::minmax(path.nodes[i], path.nodes[i + 1])) {
            return false;
        }
    }
    return path.nodes.size() == path.edges.size() + 1;
}

} // namespace hopscope::test

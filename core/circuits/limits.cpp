#include "core/circuits/limits.h"

#include "core/plan/quantities.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hopscope {
namespace {

template <class Items>
std::uint32_t countOfType(const Typing& typing, const Items& items, const std::string& name) {
    const TypeId type = typing.find(name);
    return static_cast<std::uint32_t>(
        std::ranges::count_if(items, [&](auto item) { return typing.of(item.value) == type; }));
}

} // namespace

std::string TypeBound::text() const {
    if (most == unbounded) {
        return least == 0 ? "any" : fmt::format("≥ {}", least);
    }
    return least == most ? fmt::format("= {}", most)
           : least == 0  ? fmt::format("≤ {}", most)
                         : fmt::format("{}–{}", least, most);
}

std::uint32_t nodesOfType(const Graph& graph, const Path& path, const std::string& type) {
    return countOfType(graph.nodeTypes, path.nodes, type);
}

std::uint32_t edgesOfType(const Graph& graph, const Path& path, const std::string& type) {
    return countOfType(graph.edgeTypes, path.edges, type);
}

std::vector<std::string> brokenLimits(const Network& network, const Limits& limits, const Path& path) {
    const Graph& graph = network.graph;
    std::vector<std::string> broken;
    const auto check = [&broken](bool breaks, std::string text) {
        if (breaks) {
            broken.push_back(std::move(text));
        }
    };
    check(path.length() > limits.hops, "too many hops");
    for (const bool nodes : {true, false}) {
        for (const TypeBound& bound : nodes ? limits.nodeBounds : limits.edgeBounds) {
            const std::uint32_t count =
                nodes ? nodesOfType(graph, path, bound.type) : edgesOfType(graph, path, bound.type);
            check(count < bound.least || count > bound.most,
                  fmt::format("too {} {} of type {}", count < bound.least ? "few" : "many", nodes ? "nodes" : "edges",
                              bound.type));
        }
    }
    for (const NodeId node : limits.via) {
        check(std::ranges::count(path.nodes, node) == 0, "misses " + graph.nodes[node].label());
    }
    for (const NodeId node : limits.avoidNodes) {
        check(std::ranges::count(path.nodes, node) > 0, "passes " + graph.nodes[node].label());
    }
    for (const EdgeId& edge : path.edges) {
        check(std::ranges::count(limits.avoidEdges, edge) > 0, fmt::format("takes edge {}", edge.value + 1));
        const auto times = std::count(path.edges.data(), &edge + 1, edge);
        if (!network.carries(edge, limits.rate, times) &&
            (times == 1 || network.carries(edge, limits.rate, times - 1))) {
            broken.push_back(fmt::format("edge {} lacks {}{}", edge.value + 1,
                                         times > 1 ? fmt::format("{} × ", times) : "", rateText(limits.rate)));
        }
    }
    check(limits.simple && path.repeatsANode(), "repeats a node");
    return broken;
}

std::string remarkOn(const Network& network, const Limits& limits, const Path& path) {
    const auto broken = brokenLimits(network, limits, path);
    return !broken.empty() ? "breaks the limits: " + joined(broken, ", ") : path.repeatsANode() ? "repeats a node" : "";
}

} // namespace hopscope

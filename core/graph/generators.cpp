#include "core/graph/generators.h"

#include "core/graph/union_find.h"
#include "core/plan/node_table.h"
#include "core/support/finding.h"
#include "core/support/random.h"
#include "core/support/text.h"

#include <cmath>
#include <numbers>
#include <set>

namespace hopscope {
namespace {

std::string randomType(Random& random, std::size_t types, double freeShare) {
    return types == 0 || random.chance(freeShare) ? "0" : std::to_string(1 + random.below(types));
}

void typeNodesAtRandom(Graph& graph, const TypeMix& mix, Random& random) {
    std::vector<std::string> types(graph.nodes.size(), "0");
    std::generate(types.begin() + 1, types.end() - 1, [&] { return randomType(random, mix.nodeTypes, mix.freeNodes); });
    graph.nodeTypes = Typing(types);
}

double distanceBetween(Point a, Point b) {
    return std::hypot(a.x - b.x, a.y - b.y);
}

bool segmentsCross(Point a, Point b, Point c, Point d) {
    const auto side = [](Point p, Point q, Point r) { return (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x); };
    return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

class ClusterGenerator {
public:
    ClusterGenerator(const ClusterOptions& options, std::uint64_t seed)
        : options_(options), random_(seed), graph_(numberedNodes(options.nodes)),
          types_(std::max<std::size_t>(1, options.mix.edgeTypes)), parts_(options.nodes) {}

    Graph generate() && {
        placeNodes(chooseCentres());
        drawn_.resize((groups_.size() + 1) * types_);
        addEdges(options_.shortEdges, false);
        for (const auto& group : groups_) {
            connect(group);
        }
        addEdges(options_.longEdges, true);
        std::vector<NodeId> all;
        for (const NodeId node : graph_.nodes.ids()) {
            all.push_back(node);
        }
        connect(all);
        for (std::string& type : edgeTypes_) {
            type = options_.mix.edgeTypes == 0 || random_.chance(options_.mix.freeEdges) ? "0" : type;
        }
        graph_.edgeTypes = Typing(edgeTypes_);
        typeNodesAtRandom(graph_, options_.mix, random_);
        return std::move(graph_);
    }

private:
    static constexpr int patience = 10'000;

    Point place(NodeId node) const { return *graph_.nodes[node].position; }

    std::vector<Point> chooseCentres() {
        std::vector<Point> centres;
        for (std::size_t tries = 0; centres.size() < options_.centres && tries < 1000 + 50 * options_.centres;
             ++tries) {
            const Point point{random_.unit() * options_.width, random_.unit() * options_.height};
            if (std::ranges::all_of(
                    centres, [&](Point other) { return distanceBetween(point, other) >= options_.separation; })) {
                centres.push_back(point);
            }
        }
        return centres;
    }

    void placeNodes(const std::vector<Point>& centres) {
        std::tuple<double, std::size_t, std::size_t> farthest;
        for (std::size_t i = 0; i < centres.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                farthest = std::max(farthest, {distanceBetween(centres[i], centres[j]), i, j});
            }
        }
        groups_.resize(centres.size());
        for (const NodeId node : graph_.nodes.ids()) {
            const std::size_t group = node == NodeId(0)                        ? get<1>(farthest)
                                      : node.next() == graph_.nodes.ids().last ? get<2>(farthest)
                                                                               : random_.below(centres.size());
            const double reach = options_.radius * std::sqrt(random_.unit());
            const double angle = 2 * std::numbers::pi * random_.unit();
            graph_.nodes[node].position =
                Point{centres[group].x + reach * std::cos(angle), centres[group].y + reach * std::sin(angle)};
            groups_[group].push_back(node);
            groupOf_.push_back(group);
        }
    }

    /// Groups lie apart, so a short edge can cross only those of its own group. Long edges have types of their own.
    bool tryEdge(NodeId a, NodeId b, std::size_t type) {
        auto& rivals = drawn_[(groupOf_[a] == groupOf_[b] ? groupOf_[a] : groups_.size()) * types_ + type];
        if (a == b || joined_.contains(std::minmax(a, b)) || std::ranges::any_of(rivals, [&](const auto& other) {
                return segmentsCross(place(a), place(b), other.first, other.second);
            })) {
            return false;
        }
        rivals.emplace_back(place(a), place(b));
        add(a, b, std::to_string(type + 1));
        return true;
    }

    void add(NodeId a, NodeId b, std::string type) {
        joined_.insert(std::minmax(a, b));
        parts_.unite(a, b);
        graph_.edges.add({a, b});
        edgeTypes_.push_back(std::move(type));
    }

    void addEdges(std::size_t wanted, bool between) {
        for (std::size_t type = 0; type < types_; ++type) {
            std::size_t left = (wanted + type) / types_;
            for (int failures = 0; left > 0 && failures < patience;) {
                const NodeId a(random_.below(graph_.nodes.size()));
                const auto& group = groups_[groupOf_[a]];
                const NodeId b =
                    between ? NodeId(random_.below(graph_.nodes.size())) : group[random_.below(group.size())];
                const bool added = (groupOf_[a] != groupOf_[b]) == between && tryEdge(a, b, type);
                left -= added ? 1 : 0;
                failures = added ? 0 : failures + 1;
            }
        }
    }

    /// The paper gives up where every way would cross; here a free edge then joins the parts.
    void connect(const std::vector<NodeId>& members) {
        for (const NodeId node : members) {
            for (int tries = 0; parts_.root(node) != parts_.root(members.front()); ++tries) {
                const NodeId other = members[random_.below(members.size())];
                if (parts_.root(other) != parts_.root(node) && !tryEdge(node, other, graph_.edges.size() % types_) &&
                    tries > patience / 10) {
                    add(node, other, "0");
                }
            }
        }
    }

    const ClusterOptions& options_;
    Random random_;
    Graph graph_;
    std::size_t types_;
    UnionFind parts_;
    std::vector<std::vector<NodeId>> groups_;
    IdVector<NodeId, std::size_t> groupOf_;
    std::vector<std::vector<std::pair<Point, Point>>> drawn_;
    std::set<std::pair<NodeId, NodeId>> joined_;
    std::vector<std::string> edgeTypes_;
};

} // namespace

Graph numberedNodes(std::size_t count) {
    if (count < 2 || count > mostNodes) {
        throw InputError("limit", "a generated graph has from 2 to " + counted(mostNodes, "node"));
    }
    Graph graph{Nodes(count)};
    for (const NodeId node : graph.nodes.ids()) {
        graph.nodes[node].id = std::to_string(node.value + 1);
    }
    return graph;
}

Graph generateConnected(std::size_t nodes, std::size_t edges, std::uint64_t seed) {
    Random random(seed);
    Graph graph = numberedNodes(nodes);
    std::set<std::pair<std::size_t, std::size_t>> joined;
    while (graph.edges.size() < std::clamp(edges, nodes - 1, nodes * (nodes - 1) / 2)) {
        const std::size_t later = graph.edges.size() + 1 < nodes ? graph.edges.size() + 1 : random.below(nodes);
        const std::size_t other = random.below(graph.edges.size() + 1 < nodes ? later : nodes);
        if (other < later && joined.emplace(other, later).second) {
            graph.edges.push_back({NodeId(other), NodeId(later), Rate::unlimited()});
        }
    }
    return graph;
}

Graph generateBand(const BandOptions& options, std::uint64_t seed) {
    Graph graph = numberedNodes(options.nodes);
    if (options.distance == 0 || options.distance > options.nodes) {
        throw InputError("usage", "the distance must be from 1 to the number of nodes");
    }
    const std::size_t reach = options.nodes / options.distance;
    Random random(seed);
    std::vector<std::string> types;
    while (graph.edges.size() < options.edges) {
        const std::size_t a = random.below(options.nodes);
        if (const std::size_t b = a + 1 + random.below(reach); b < options.nodes) {
            graph.edges.add({NodeId(a), NodeId(b)});
            types.push_back(randomType(random, options.mix.edgeTypes, options.mix.freeEdges));
        }
    }
    graph.edgeTypes = Typing(types);
    typeNodesAtRandom(graph, options.mix, random);
    for (const NodeId node : graph.nodes.ids()) {
        graph.nodes[node].position =
            Point{1000.0 * node.value / static_cast<double>(options.nodes), 500 * random.unit()};
    }
    return graph;
}

Graph generateClusters(const ClusterOptions& options, std::uint64_t seed) {
    if (options.centres == 0 || options.radius <= 0 || 2 * options.radius > options.separation) {
        throw InputError("usage",
                         "there must be a centre, and the radius must be above 0 and at most half the separation");
    }
    return ClusterGenerator(options, seed).generate();
}

} // namespace hopscope

#include "core/circuits/protection.h"

#include "core/circuits/disjoint_flow.h"
#include "core/circuits/diverse_set.h"
#include "core/circuits/path_grower.h"
#include "core/support/text.h"

#include <set>

namespace hopscope {
namespace {

const std::vector<std::string>* riskColumn(const Graph& graph) {
    const auto found = std::ranges::find_if(graph.edgeAttributes,
                                            [](const auto& attribute) { return namesRiskGroups(attribute.first); });
    return found == graph.edgeAttributes.end() ? nullptr : &found->second;
}

std::vector<std::string> riskGroups(const std::vector<std::string>& column, EdgeId edge) {
    std::string cell = edge.value < column.size() ? column[edge.value] : "";
    std::ranges::replace_if(
        cell, [](char c) { return std::string_view(",;|[]'\"").find(c) != std::string::npos; }, ' ');
    const auto words = splitWords(cell);
    return {words.begin(), words.end()};
}

bool mustPass(const Limits& limits, NodeId node) {
    return node == limits.from || node == limits.to || std::ranges::count(limits.via, node) > 0;
}

Limits apartFrom(const Graph& graph, Limits limits, const Path& path, Separation separation) {
    limits.avoidEdges.insert(limits.avoidEdges.end(), path.edges.begin(), path.edges.end());
    for (const NodeId node : path.nodes) {
        if (separation == Separation::InNodes && !mustPass(limits, node)) {
            limits.avoidNodes.push_back(node);
        }
    }
    if (const auto* column = separation == Separation::InRisks ? riskColumn(graph) : nullptr) {
        std::set<std::string> risks;
        for (const EdgeId edge : path.edges) {
            std::ranges::move(riskGroups(*column, edge), std::inserter(risks, risks.end()));
        }
        for (const EdgeId edge : graph.edges.ids()) {
            if (std::ranges::any_of(riskGroups(*column, edge), [&](const auto& one) { return risks.contains(one); })) {
                limits.avoidEdges.push_back(edge);
            }
        }
    }
    return limits;
}

/// Only the edges that a walk within the hop limit can take, which lets a flow rule more out.
Adjacency corridorOf(const StateGraph& states, const SinkDistances& distances) {
    const auto fromSource = states.adjacency().hopsFrom(states.limits().from);
    IdVector<EdgeId, bool> within(states.graph().edges.size());
    for (const NodeId node : states.adjacency().nodes()) {
        for (const Adjacency::Arc arc : states.adjacency().arcs(node)) {
            if (std::uint64_t{fromSource[node]} + distances.leastOf(arc.to) < states.limits().hops) {
                within[arc.edge] = true;
            }
        }
    }
    return Adjacency(states.graph(), within);
}

class SeparationSearch {
public:
    SeparationSearch(const Network& network, Separation separation, std::uint64_t budget, Progress& progress)
        : network_(network), separation_(separation), budget_(budget), progress_(progress) {}

    bool complete() const { return complete_; }

    std::vector<Path> find(const Limits& limits, std::size_t count) {
        const StateGraph states(network_, limits);
        const SinkDistances distances(states, progress_);
        // About what building those two costs, in steps of a path.
        const std::size_t size = network_.graph.nodes.size() + network_.graph.edges.size();
        budget_ -= std::min<std::uint64_t>(budget_, size * (8 + states.stateCount() / 4));
        PathGrower grower(states, distances, 1);
        if (grower.shortest() > limits.hops) {
            return {};
        }
        if (count == 1 || limits.from == limits.to) {
            return tryEachFirst(grower, limits, count);
        }
        const Adjacency corridor = corridorOf(states, distances);
        if (!std::ranges::all_of(limits.via, [&](NodeId hub) { return canPass(corridor, limits, hub, count); })) {
            return {};
        }
        for (const Sharing sharing : {Sharing::FewestNodes, Sharing::AnyNodes}) {
            std::vector<Path> paths =
                disjointByFlow(network_.graph, corridor, limits.from, limits.to, count, sharing, progress_);
            const bool meet = separation_ == Separation::InNodes && !commonToAll(paths).nodes.empty();
            if (paths.size() < count || (meet && sharing == Sharing::FewestNodes && limits.via.empty())) {
                return {};
            }
            if (!meet && std::ranges::all_of(
                             paths, [&](const Path& path) { return brokenLimits(network_, limits, path).empty(); })) {
                return paths;
            }
        }
        return tryEachFirst(grower, limits, count);
    }

private:
    /// False only if so many paths cannot all get to the hub and away again.
    bool canPass(const Adjacency& corridor, const Limits& limits, NodeId hub, std::size_t count) const {
        const auto joins = [&](NodeId end) {
            const auto paths =
                disjointByFlow(network_.graph, corridor, end, hub, count, Sharing::FewestNodes, progress_);
            return paths.size() == count &&
                   (separation_ != Separation::InNodes ||
                    std::ranges::all_of(commonToAll(paths).nodes, [&](NodeId node) { return mustPass(limits, node); }));
        };
        return hub == limits.from || hub == limits.to ||
               (corridor.arcs(hub).size() >= 2 * count && joins(limits.from) && joins(limits.to));
    }

    std::vector<Path> tryEachFirst(PathGrower& grower, const Limits& limits, std::size_t count) {
        std::vector<Path> found;
        for (std::uint32_t length = grower.shortest(); length <= limits.hops && found.empty() && complete_; ++length) {
            const auto take = [&](const Path& path) {
                if (path.length() == length) {
                    found = count == 1 ? found : find(apartFrom(network_.graph, limits, path, separation_), count - 1);
                    found.insert(found.begin(), count == found.size() + 1 ? 1 : 0, path);
                }
                return found.empty() && complete_;
            };
            const bool sawAll = grower.everyPath(length, budget_, take, progress_);
            complete_ = complete_ && (sawAll || !found.empty());
        }
        return found;
    }

    const Network& network_;
    Separation separation_;
    std::uint64_t budget_;
    Progress& progress_;
    bool complete_ = true;
};

} // namespace

Separated separatePaths(const Network& network, const Limits& limits, std::size_t count, Separation separation,
                        std::uint64_t budget, Progress& progress) {
    SeparationSearch search(network, separation, budget, progress);
    std::vector<Path> paths = search.find(limits, count);
    return {std::move(paths), search.complete()};
}

Separated bestProtection(const Network& network, const Limits& limits, const Path& working, Separation separation,
                         std::uint64_t budget, Progress& progress) {
    return working.edges.empty() ? Separated{}
                                 : separatePaths(network, apartFrom(network.graph, limits, working, separation), 1,
                                                 separation, budget, progress);
}

Circuits disjointCircuits(const Network& network, const Limits& limits, const CircuitOptions& options,
                          Progress& progress) {
    const StateGraph states(network, limits);
    Circuits result{.states = states.stateCount()};
    for (std::size_t count = 1; count <= (limits.from == limits.to ? 1 : limits.wanted); ++count) {
        Separated more = separatePaths(network, limits, count, Separation::InEdges, options.budget, progress);
        if (more.paths.empty()) {
            result.overBudget = !more.complete;
            break;
        }
        result.paths = std::move(more.paths);
        result.shortest = result.shortest.value_or(result.paths.front().length());
    }
    return result;
}

Path singlePointsOfFailure(const Network& network, const Limits& limits, std::span<const Path> known,
                           Progress& progress) {
    const Limits plain{.from = limits.from,
                       .to = limits.to,
                       .avoidNodes = limits.avoidNodes,
                       .avoidEdges = limits.avoidEdges,
                       .rate = limits.rate};
    const StateGraph states(network, plain);
    std::vector<Path> usable;
    std::ranges::copy_if(known, std::back_inserter(usable),
                         [&](const Path& path) { return brokenLimits(network, plain, path).empty(); });
    if (limits.from == limits.to || (!usable.empty() && commonToAll(usable) == Path{})) {
        return {};
    }
    return commonToAll(
        disjointByFlow(network.graph, states.adjacency(), limits.from, limits.to, 2, Sharing::OnlyTheCuts, progress));
}

bool hasRiskGroups(const Graph& graph) {
    return riskColumn(graph) != nullptr;
}

std::vector<EdgeId> edgesAtOneRisk(const Graph& graph, const Path& one, const Path& other) {
    std::set<EdgeId> found;
    const auto* column = riskColumn(graph);
    for (const EdgeId a : column != nullptr ? std::span(one.edges) : std::span<const EdgeId>{}) {
        const std::vector<std::string> groups = riskGroups(*column, a);
        for (const EdgeId b : other.edges) {
            if (a != b && std::ranges::find_first_of(groups, riskGroups(*column, b)) != groups.end()) {
                found.insert({a, b});
            }
        }
    }
    return {found.begin(), found.end()};
}

} // namespace hopscope

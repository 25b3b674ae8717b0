#include "core/graph/graph.h"

#include "core/support/finding.h"
#include "core/support/text.h"

#include <array>
#include <numeric>
#include <set>

namespace hopscope {
namespace {

std::vector<std::string> attributeValues(const Attributes& attributes, const std::string& wanted,
                                         std::string_view owner) {
    std::vector<std::string> known;
    for (const auto& [name, values] : attributes) {
        if (name == wanted || (equalsIgnoringCase(name, wanted) && !attributes.contains(wanted))) {
            return values;
        }
        known.push_back(name);
    }
    if (wanted.empty()) {
        return {};
    }
    throw InputError("unknown-attribute", "no " + std::string(owner) + " has the attribute " + inQuotes(wanted) +
                                              (known.empty() ? "" : "; there are " + listed(known)));
}

} // namespace

Typing::Typing(std::span<const std::string> names) {
    std::map<std::string_view, TypeId> ids;
    for (const std::string& name : names) {
        if (!name.empty() && name != "0") {
            ids.try_emplace(name);
        }
    }
    for (const auto& [name, id] : ids) {
        names_.emplace_back(name);
    }
    std::stable_sort(names_.begin() + 1, names_.end(), identifierBefore);
    for (const TypeId type : types()) {
        ids[names_[type]] = type;
    }
    counts_.resize(names_.size());
    for (const std::string& name : names) {
        const auto found = ids.find(name);
        items_.push_back(found == ids.end() ? freeType : found->second);
        ++counts_[items_.back()];
    }
}

TypeId Typing::find(std::string_view name) const {
    auto found = std::find(names_.begin() + 1, names_.end(), name);
    found =
        found != names_.end() ? found : std::find_if(names_.begin() + 1, names_.end(), [name](const std::string& own) {
            return equalsIgnoringCase(own, name);
        });
    return found == names_.end() ? TypeId{} : TypeId(static_cast<std::size_t>(found - names_.begin()));
}

bool Path::repeatsANode() const {
    return std::set(nodes.begin(), nodes.end()).size() < nodes.size();
}

void Graph::typeNodesBy(const std::string& attribute) {
    nodeTypes = Typing(attributeValues(nodeAttributes, attribute, "node"));
    for (const NodeId node : nodes.ids()) {
        nodes[node].type = nodeTypes.name(typeOf(node));
    }
}

void Graph::typeEdgesBy(const std::string& attribute) {
    edgeTypes = Typing(attributeValues(edgeAttributes, attribute, "edge"));
}

bool namesRiskGroups(std::string_view attribute) {
    return std::ranges::any_of(std::array{"srlg", "srlgs", "srg", "risk", "risks", "shared_risk"},
                               [&](const char* name) { return equalsIgnoringCase(attribute, name); });
}

IdVector<EdgeId, Rate> spareCapacity(const Graph& graph, std::span<const Reservation> reservations) {
    IdVector<EdgeId, Rate> spare(graph.edges.size());
    std::ranges::transform(graph.edges, spare.begin(), &Edge::capacity);
    for (const Reservation& reservation : reservations) {
        for (const EdgeId edge : reservation.path.edges) {
            if (spare[edge] != Rate::unlimited() && spare[edge].millibits >= 0) {
                spare[edge].millibits -= reservation.rate.millibits;
            }
        }
    }
    return spare;
}

Adjacency::Adjacency(const Graph& graph, const IdVector<EdgeId, bool>& usable) : first_(graph.nodes.size() + 1) {
    const auto counts = [&](EdgeId id) {
        return graph.edges[id].a != graph.edges[id].b && (usable.empty() || usable[id]);
    };
    for (const EdgeId id : graph.edges.ids()) {
        first_[graph.edges[id].a.next()] += counts(id) ? 1 : 0;
        first_[graph.edges[id].b.next()] += counts(id) ? 1 : 0;
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    arcs_.resize(first_.back());
    auto next = first_;
    for (const EdgeId id : graph.edges.ids()) {
        if (const Edge& edge = graph.edges[id]; counts(id)) {
            arcs_[next[edge.a]++] = {edge.b, id};
            arcs_[next[edge.b]++] = {edge.a, id};
        }
    }
}

IdVector<NodeId, std::uint32_t> Adjacency::hopsFrom(NodeId source, NodeId without) const {
    IdVector<NodeId, std::uint32_t> hops(nodeCount(), unreached);
    hops[source] = 0;
    std::vector<NodeId> order{source};
    for (std::size_t i = 0; i < order.size(); ++i) {
        for (const Arc& arc : order[i] == without ? std::span<const Arc>{} : arcs(order[i])) {
            if (hops[arc.to] == unreached) {
                hops[arc.to] = hops[order[i]] + 1;
                order.push_back(arc.to);
            }
        }
    }
    return hops;
}

} // namespace hopscope

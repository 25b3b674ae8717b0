#include "core/formats/graphs/attributed_graph.h"

#include "core/formats/graphs/opposite_edges.h"
#include "core/plan/quantities.h"
#include "core/support/finding.h"
#include "core/support/text.h"
#include "core/text/headings.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace hopscope {
namespace {

constexpr std::size_t mostAttributeCells = 60'000'000;

constexpr std::string_view lengthNames = "length dist distance len";
constexpr std::string_view capacityNames = "capacity bandwidth bw speed rate spare";

/// An attribute such as `length_km` or `Capacity (Gbps)`: its value and its unit.
std::optional<std::pair<std::string, std::string>> valueWithUnit(const AttributedGraph::Values& values,
                                                                 std::string_view names, std::string_view units) {
    for (const auto& [name, value] : values) {
        const std::string key = squeezed(name);
        for (const std::string_view start :
             key.size() > 3 && !trimmed(value).empty() ? splitWords(names) : std::vector<std::string_view>{}) {
            if (key.starts_with(start) && std::ranges::count(splitWords(units), key.substr(start.size())) > 0) {
                return std::pair(value, key.substr(start.size()));
            }
        }
    }
    return std::nullopt;
}

constexpr std::string_view lengthUnits = "km m mi miles";
constexpr std::string_view capacityUnits = "bps kbps mbps gbps tbps";

/// Those that have a meaning are not among the attributes at all, or are named here.
std::vector<std::string> unusedOf(const Attributes& attributes, const std::string& type, bool ofEdges) {
    std::vector<std::string> unused;
    for (const auto& [name, values] : attributes) {
        const AttributedGraph::Values one{{name, "1"}};
        const bool used = ofEdges ? namesRiskGroups(name) || valueWithUnit(one, lengthNames, lengthUnits) ||
                                        valueWithUnit(one, capacityNames, capacityUnits) ||
                                        std::ranges::count(splitWords("spare capacity linkspeedraw"), lowered(name)) > 0
                                  : std::ranges::count(splitWords("name label lon lat lng long"), lowered(name)) > 0;
        if (!used && name != type && !std::ranges::all_of(values, &std::string::empty)) {
            unused.push_back(printable(name).substr(0, 40));
        }
    }
    unused.resize(std::min<std::size_t>(unused.size(), 30));
    return unused;
}

const std::string* valueOf(const AttributedGraph::Values& values, std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
        const auto found = std::ranges::find_if(
            values, [name](const auto& one) { return equalsIgnoringCase(one.first, name) && !one.second.empty(); });
        if (found != values.end()) {
            return &found->second;
        }
    }
    return nullptr;
}

std::optional<double> numberOf(const AttributedGraph::Values& values, std::initializer_list<std::string_view> names) {
    const std::string* text = valueOf(values, names);
    return text == nullptr ? std::nullopt
                           : std::optional(requireReal(trimmed(*text), "the " + std::string(*names.begin())));
}

/// As Python, Java and XML Schema write it.
bool isInfinity(std::string_view text) {
    const std::string word = lowered(trimmed(text).substr(trimmed(text).starts_with('+') ? 1 : 0));
    return word == "inf" || word == "infinity";
}

std::string typeAttribute(const Attributes& attributes) {
    for (const std::string_view wanted : {"type", "LinkType"}) {
        for (const auto& [name, values] : attributes) {
            if (equalsIgnoringCase(name, wanted)) {
                return name;
            }
        }
    }
    return {};
}

} // namespace

void AttributedGraph::keep(Attributes& attributes, std::size_t item, const Values& values, std::size_t line) {
    for (const auto& [name, value] : values) {
        // These are read into the graph itself, and would make no sense as types.
        if (std::ranges::any_of(
                std::array{"id", "x", "y", "latitude", "longitude", "weight", "length", "dist", "distance", "len"},
                [&key = name](const char* own) { return equalsIgnoringCase(own, key); })) {
            continue;
        }
        std::vector<std::string>& column = attributes[name];
        cells_ += item + 1 - column.size();
        if (cells_ > mostAttributeCells) {
            throw InputError("limit",
                             "there are more attribute values than the limit of " + grouped(mostAttributeCells), line);
        }
        column.resize(item + 1);
        // GML writes a list by repeating its key.
        const std::string earlier = namesRiskGroups(name) && !column.back().empty() ? column.back() + "," : "";
        column.back() = (earlier + std::string(trimmed(value))).substr(0, longestName);
    }
}

void AttributedGraph::addNode(std::string_view id, const Values& values, std::size_t line) {
    atLine(line, [&] {
        const NodeId added = nodes_.addAsSpelled(id);
        if (!added.valid()) {
            throw InputError("bad-node", "the node " + inQuotes(id) + " is listed twice");
        }
        Node& node = nodes_[added];
        const std::string* name = valueOf(values, {"name", "label"});
        // The Topology Zoo writes "None" for a junction that has no name.
        node.name = name != nullptr && *name != "None" && *name != id ? name->substr(0, longestName) : "";
        const auto x = numberOf(values, {"x"});
        const auto y = numberOf(values, {"y"});
        const auto degrees = [&](std::initializer_list<std::string_view> names) {
            const std::string* text = valueOf(values, names);
            return x && y && text != nullptr ? parseReal(trimmed(*text)) : numberOf(values, names);
        };
        if (const auto east = degrees({"longitude", "lon", "lng", "long"}), north = degrees({"latitude", "lat"});
            east && north) {
            node.position = Point{*east, -*north};
            // Past these, they are a projection's units under the wrong name.
            node.site =
                std::abs(*north) <= 90 && std::abs(*east) <= 360 ? std::optional(Site{*north, *east}) : std::nullopt;
        }
        node.position = x && y ? Point{*x, *y} : node.position;
    });
    keep(graph_.nodeAttributes, nodes_.size() - 1, values, line);
}

void AttributedGraph::addEdge(std::string source, std::string target, const Values& values, std::size_t line,
                              bool directed) {
    atLine(line, [&] {
        if (graph_.edges.size() == mostEdges) {
            throw InputError("limit", "there are more edges than the limit of " + grouped(mostEdges));
        }
        const std::string* capacity = valueOf(values, {"capacity_bps", "spare", "capacity", "LinkSpeedRaw"});
        auto weight = numberOf(values, {"weight", "length", "dist", "distance", "len"});
        if (const auto length = weight ? std::nullopt : valueWithUnit(values, lengthNames, lengthUnits)) {
            weight = requireReal(trimmed(length->first), "the length") * (length->second == "km"  ? 1
                                                                          : length->second == "m" ? 0.001
                                                                                                  : 1.609344);
        }
        const auto rated = capacity != nullptr ? std::nullopt : valueWithUnit(values, capacityNames, capacityUnits);
        const std::string rate = capacity != nullptr        ? *capacity
                                 : !rated                   ? "inf"
                                 : isInfinity(rated->first) ? rated->first
                                                            : rated->first + " " + rated->second;
        if (weight && *weight < 0) {
            throw InputError("negative-weight", "the weight is negative, and shortest paths need weights from 0 up");
        }
        graph_.edges.add({{}, {}, isInfinity(rate) ? Rate::unlimited() : parseRate(rate), weight});
    });
    ends_.push_back({std::move(source), std::move(target), line, directed});
    keep(graph_.edgeAttributes, graph_.edges.size() - 1, values, line);
}

void AttributedGraph::noteUnused(FindingLog& log) const {
    std::vector<std::string> parts;
    for (const bool ofEdges : {false, true}) {
        const Attributes& attributes = ofEdges ? graph_.edgeAttributes : graph_.nodeAttributes;
        if (const auto names = unusedOf(attributes, typeAttribute(attributes), ofEdges); !names.empty()) {
            parts.push_back((ofEdges ? "the edges' " : "the nodes' ") + joined(names, ", "));
        }
    }
    if (!parts.empty()) {
        log.keep({Severity::Note, "unused-attribute", 0,
                  "these attributes count only if they are chosen as the type: " + joined(parts, "; ")});
    }
}

void AttributedGraph::addMissingNode(std::string_view id, std::size_t line) {
    if (const NodeId known = nodes_.find(id); !known.valid() || nodes_[known].id != id) {
        addNode(id, {}, line);
    }
}

Graph AttributedGraph::finish(FindingLog& log, bool directed) && {
    noteUnused(log);
    std::vector<DirectedEdge> arcs;
    for (const EdgeId id : graph_.edges.ids()) {
        const PendingEdge& pending = ends_[id.value];
        if (directed || pending.directed) {
            arcs.push_back({id, pending.line});
        }
        for (const auto& [name, end] :
             {std::pair(&pending.source, &graph_.edges[id].a), {&pending.target, &graph_.edges[id].b}}) {
            *end = nodes_.find(*name);
            if (!end->valid()) {
                throw InputError("unknown-node",
                                 "the edge names the node " + inQuotes(*name) + ", which the file does not have",
                                 pending.line);
            }
        }
    }
    NodeTable::Sorted sorted = std::move(nodes_).finish();
    graph_.nodes = std::move(sorted.nodes);
    for (Edge& edge : graph_.edges) {
        std::tie(edge.a, edge.b) = std::pair(sorted.renumbered[edge.a], sorted.renumbered[edge.b]);
    }
    for (auto& [name, column] : graph_.nodeAttributes) {
        std::vector<std::string> ordered(graph_.nodes.size());
        for (std::size_t i = 0; i < column.size(); ++i) {
            ordered[sorted.renumbered[NodeId(i)].value] = std::move(column[i]);
        }
        column = std::move(ordered);
    }
    joinOpposites(graph_, std::move(arcs), log);
    graph_.typeNodesBy(typeAttribute(graph_.nodeAttributes));
    graph_.typeEdgesBy(typeAttribute(graph_.edgeAttributes));
    return std::move(graph_);
}

} // namespace hopscope

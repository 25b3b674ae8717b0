#pragma once

#include "core/plan/node.h"
#include "core/plan/rate.h"

#include <map>
#include <span>

namespace hopscope {

/// An edge's position in its file, from 0. Users see it from 1.
using EdgeId = Id<struct EdgeTag>;
using TypeId = Id<struct TypeTag>;
/// The type that no limit can count.
inline constexpr TypeId freeType{0};

inline constexpr std::size_t mostEdges = 50'000'000;

/// The types of a graph's nodes, or of its edges.
class Typing {
public:
    Typing() = default;
    /// From each item's type by name. An empty name, or 0, is the free type.
    explicit Typing(std::span<const std::string> names);

    TypeId of(std::size_t item) const { return item < items_.size() ? items_[item] : freeType; }
    /// Without the free type. Numbers order as numbers.
    IdRange<TypeId> types() const { return {TypeId(1), TypeId(names_.size())}; }
    const std::string& name(TypeId type) const { return names_[type]; }
    std::size_t count(TypeId type) const { return counts_[type]; }
    /// No type if nothing has it.
    TypeId find(std::string_view name) const;

private:
    std::vector<TypeId> items_;
    IdVector<TypeId, std::string> names_{""};
    IdVector<TypeId, std::size_t> counts_{0};
};

/// Undirected. Parallel edges are distinct, and a loop leads nowhere.
struct Edge {
    NodeId a;
    NodeId b;
    Rate capacity; ///< What is spare before any reservation.
    std::optional<double> weight;

    NodeId across(NodeId end) const { return end == a ? b : a; }
    bool operator==(const Edge&) const = default;
};

/// A walk: one more node than edges.
struct Path {
    std::vector<NodeId> nodes;
    std::vector<EdgeId> edges;

    std::size_t length() const { return edges.size(); }
    bool repeatsANode() const;
    auto operator<=>(const Path&) const = default;
};

struct Reservation {
    std::string name;
    Path path;
    Rate rate;
    bool operator==(const Reservation&) const = default;
};

/// For each attribute that a file gives its nodes, or its edges, every item's value.
using Attributes = std::map<std::string, std::vector<std::string>>;

/// Whether an edge attribute of this name lists shared-risk groups.
bool namesRiskGroups(std::string_view attribute);

struct Graph {
    Nodes nodes;                  ///< In identifier order.
    IdVector<EdgeId, Edge> edges; ///< In file order.
    Typing nodeTypes;
    Typing edgeTypes;
    std::vector<Reservation> reservations;
    Attributes nodeAttributes;
    Attributes edgeAttributes;
    std::string description;

    TypeId typeOf(NodeId node) const { return nodeTypes.of(node.value); }
    TypeId typeOf(EdgeId edge) const { return edgeTypes.of(edge.value); }
    /// Takes the types from this attribute, or for an empty name makes them all free. Throws InputError.
    void typeNodesBy(const std::string& attribute);
    void typeEdgesBy(const std::string& attribute);
};

/// What each edge has left after these reservations. It is negative where they take too much.
IdVector<EdgeId, Rate> spareCapacity(const Graph& graph, std::span<const Reservation> reservations);

/// Each node's edges, in flat arrays.
class Adjacency {
public:
    struct Arc {
        NodeId to;
        EdgeId edge;
    };

    /// Without loops, and without the edges that `usable` marks false, if it is given.
    explicit Adjacency(const Graph& graph, const IdVector<EdgeId, bool>& usable = {});

    std::size_t nodeCount() const { return first_.size() - 1; }
    IdRange<NodeId> nodes() const { return {NodeId(0), NodeId(nodeCount())}; }
    std::span<const Arc> arcs(NodeId node) const {
        return {arcs_.data() + first_[node], arcs_.data() + first_[node.next()]};
    }

    static constexpr std::uint32_t unreached = std::numeric_limits<std::uint32_t>::max();
    /// By breadth-first search, which does not go on from `without`.
    IdVector<NodeId, std::uint32_t> hopsFrom(NodeId source, NodeId without = {}) const;

private:
    IdVector<NodeId, std::uint32_t> first_;
    std::vector<Arc> arcs_;
};

} // namespace hopscope

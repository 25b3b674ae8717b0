#pragma once

#include "core/graph/graph.h"

namespace hopscope {

inline constexpr std::uint32_t longestCircuit = 1000;
inline constexpr std::size_t mostCircuits = 1000;

/// How often a path may meet one type. Node bounds count every visit, both ends included.
struct TypeBound {
    static constexpr std::uint32_t unbounded = std::numeric_limits<std::uint32_t>::max();
    std::string type;
    std::uint32_t least = 0;
    std::uint32_t most = unbounded;

    /// `1–2`, `≤ 2`, `≥ 1`, `= 1` or `any`.
    std::string text() const;
    bool operator==(const TypeBound&) const = default;
};

struct Limits {
    NodeId from;
    NodeId to;
    std::size_t wanted = 10;
    std::uint32_t hops = 20;
    std::vector<TypeBound> nodeBounds;
    std::vector<TypeBound> edgeBounds;
    std::vector<NodeId> via; ///< Hubs to pass through, in any order.
    std::vector<NodeId> avoidNodes;
    std::vector<EdgeId> avoidEdges;
    Rate rate{0};        ///< Each edge must have this much spare.
    bool simple = false; ///< No node may be repeated, even to meet a lower bound.

    bool operator==(const Limits&) const = default;
};

/// A graph with what is spare on it. The graph must outlive it.
struct Network {
    Network(const Graph& source, std::span<const Reservation> reservations)
        : graph(source), spare(spareCapacity(source, reservations)) {}
    explicit Network(const Graph& source) : Network(source, source.reservations) {}

    /// Whether one circuit can cross the edge this often.
    bool carries(EdgeId edge, Rate rate, std::int64_t times) const {
        return rate.millibits == 0 || spare[edge] == Rate::unlimited() ||
               spare[edge].millibits / times >= rate.millibits;
    }

    const Graph& graph;
    const IdVector<EdgeId, Rate> spare;
};

/// How often the path meets the type of this name.
std::uint32_t nodesOfType(const Graph& graph, const Path& path, const std::string& type);
std::uint32_t edgesOfType(const Graph& graph, const Path& path, const std::string& type);

/// Each limit that the path breaks, in a few words.
std::vector<std::string> brokenLimits(const Network& network, const Limits& limits, const Path& path);
/// The same as one text, with a repeated node noted even where it is allowed; nothing for a plain path.
std::string remarkOn(const Network& network, const Limits& limits, const Path& path);

} // namespace hopscope

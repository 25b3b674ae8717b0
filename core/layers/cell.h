#pragma once

#include "core/layers/labels.h"
#include "core/support/progress.h"

#include <span>

namespace hopscope {

/// A node's place in its cell.
using Seat = Id<struct SeatTag>;

/// One direction of an edge of some layer.
struct LayerArc {
    NodeId to;
    NodeId via; ///< The contracted node that it bridges; none for an edge of the graph itself.
    double weight = 0;
    bool operator==(const LayerArc&) const = default;
};

/// Nodes, each with its arcs in order of their heads, and one arc to a head.
class ArcLists {
public:
    /// Sorts `arcs`, and keeps the lightest to each head.
    void add(NodeId node, std::vector<LayerArc>& arcs);

    const IdVector<Seat, NodeId>& nodes() const { return nodes_; }
    std::span<const LayerArc> arcs(Seat seat) const {
        return {arcs_.data() + first_[seat], arcs_.data() + first_[seat.next()]};
    }
    std::size_t arcCount() const { return arcs_.size(); }
    /// No seat if it is absent. The nodes must be in order.
    Seat find(NodeId node) const;
    bool operator==(const ArcLists&) const = default;

private:
    IdVector<Seat, NodeId> nodes_;
    IdVector<Seat, std::uint32_t> first_{0};
    std::vector<LayerArc> arcs_;
};

/// One hexagon of one layer, with its part of the transition graph.
struct Cell {
    ArcLists kept;            ///< In node order.
    ArcLists contracted;      ///< In the order of their removal, with the arcs that they had on the layer below.
    std::vector<Seat> border; ///< In order: those with an edge to another cell.
    std::vector<double> borderDistances; ///< Within the cell, a row for each border node.
    std::size_t crossingArcs = 0;
    std::size_t joinedPairs = 0; ///< Of border nodes: the cell's all-pairs edges.

    bool isBorder(Seat seat) const { return std::ranges::binary_search(border, seat); }
    bool operator==(const Cell&) const = default;
};

/// Makes cells, each from its own nodes' arcs only. It holds scratch space, so each thread needs its own.
class CellBuilder {
public:
    struct Member {
        NodeId node;
        std::span<const LayerArc> arcs;
    };

    CellBuilder(std::size_t nodeCount, const Progress& progress) : nodeCount_(nodeCount), progress_(progress) {}

    /// Algorithm 1 of the paper, or without `contract` a copy. `members` are in node order.
    Cell build(std::span<const Member> members, bool contract);
    /// Fills in the distances between border nodes.
    void measure(Cell& cell);

private:
    struct InnerArc {
        Seat to;
        NodeId via;
        double weight = 0;
    };
    enum class Role : std::uint8_t { Free, Fixed, Removed };

    void load(std::span<const Member> members);
    Seat seatOf(NodeId node) const;
    void dropDetours();
    bool bridge(Seat middle);
    void searchWitnesses(Seat source, double farthest, std::size_t wanted);

    std::size_t nodeCount_;
    const Progress& progress_;
    IdVector<NodeId, Seat> places_; ///< Stale for nodes of other cells, which `members_` shows up.
    IdVector<Seat, NodeId> members_;
    IdVector<Seat, std::vector<InnerArc>> inner_;
    IdVector<Seat, Role> roles_;
    IdVector<Seat, double> toBeat_; ///< What a witness to this node may weigh; negative where none is sought.
    std::vector<std::pair<Seat, InnerArc>> bridges_;
    Labels<Seat> labels_;
};

} // namespace hopscope

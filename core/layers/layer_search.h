#pragma once

#include "core/layers/sparse_layers.h"

namespace hopscope {

enum class LayerQuery { Climb, Paper, Dijkstra };

/// An edge of a path that may still need expanding.
struct Leg {
    enum class Kind { Regular, Contracted, AcrossCell, AcrossTop };
    NodeId from;
    NodeId to;
    NodeId via; ///< Of a contracted edge.
    LayerId layer;
    Kind kind = Kind::Regular;

    bool isAllPairs() const { return kind == Kind::AcrossCell || kind == Kind::AcrossTop; }
};

/// Shortest paths on layers, which must outlive it. It reuses its scratch space, so each thread needs its own.
class LayerSearch {
public:
    explicit LayerSearch(const SparseLayers& layers);

    /// The paper's getDist. Infinite if there is no path.
    double distance(NodeId from, NodeId to, LayerQuery query);

    // Of the last query:
    /// The nodes that it gave a final distance.
    std::vector<NodeId> settled() const;
    /// The layer that the paper's query chose, or the highest that the search reached.
    LayerId layer() const;
    std::vector<Leg> coarsePath() const;
    /// The paper's getPath. It has no nodes if there is no path.
    Path path();

    /// The first phase of expansion: each all-pairs edge becomes edges of its layer.
    std::vector<Leg> expandAllPairs(const std::vector<Leg>& legs);
    /// One round of the second phase: each contracted edge becomes the two that it bridged.
    std::vector<Leg> expandContracted(const std::vector<Leg>& legs) const;

private:
    struct Place {
        CellId id;
        const Cell& cell;
        Seat seat;
    };
    struct Meeting {
        Rung forward;
        Rung backward;
    };

    Place placeOf(LayerId layer, NodeId node) const;
    Leg legOn(LayerId layer, NodeId from, NodeId to) const;
    double climb();
    void rise(Labels<Rung>& own, const Labels<Rung>* other, std::vector<Rung>& tops);
    double searchTransitionGraph();
    double searchPlainly();

    const SparseLayers& layers_;
    const Ladder& ladder_;
    NodeId from_;
    NodeId to_;
    LayerQuery query_ = LayerQuery::Climb;
    double distance_ = noWay;
    Meeting meeting_;
    Labels<Rung> forward_;
    Labels<Rung> backward_;
    std::vector<Rung> forwardTops_;
    std::vector<Rung> backwardTops_;
    Labels<NodeId> flat_;
    Labels<NodeId> expansion_;
};

} // namespace hopscope

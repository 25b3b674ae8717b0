#pragma once

#include "core/graph/graph.h"
#include "widgets/base/item.h"

namespace hopscope {

/// A static graph with what views need of it. Like PlanData, it is built off the UI thread and never changes.
struct GraphData {
    /// Without `places`, it lays the graph out.
    GraphData(Graph source, Progress& progress, std::optional<Positions> places = {});

    QString nameOf(NodeId node) const;
    /// `A–B`.
    QString nameOf(EdgeId edge) const;
    /// `A › B › C`.
    QString nameOf(const Path& path) const;
    /// Along the path up to each node, with a node that has no place where the map puts it. Empty unless it is on a
    /// map.
    std::vector<double> kilometresAlong(const Path& path) const;
    /// The item's numbers, in a few lines of plain text.
    QString describe(const Item& item, std::span<const Reservation> reservations) const;

    const Graph graph;
    const Adjacency adjacency;
    const Positions positions;
    /// For parallel edges: each one's place beside the others, centred on 0.
    const IdVector<EdgeId, float> lanes;
    const bool onEarth;
};

using SharedGraph = std::shared_ptr<const GraphData>;

} // namespace hopscope

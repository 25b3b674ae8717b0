#pragma once

#include "widgets/controls/table_rows.h"
#include "widgets/network/layers_view.h"

namespace hopscope {

struct LayerStep {
    QString sentence;
    LayerId layer;
    LayerMarks marks;
    bool transition = false;
};

/// One query, told phase by phase, beside plain Dijkstra.
struct QueryStory {
    static QueryStory compute(const LayeredGraph& data, NodeId from, NodeId to, LayerQuery query);

    std::vector<LayerStep> steps; ///< The last has the real path.
    std::vector<Leg> coarse;
    std::vector<std::pair<LayerId, CellId>> opened; ///< In order.
    TableRows openings;                             ///< A row for each layer.
    LayerMarks dijkstra;
    TableRows costs; ///< Of each kind of search.
};

/// The building of the layers, read off the finished ones, a contracted node to a step.
class BuildingStory {
public:
    static constexpr std::size_t mostNodes = 3000;

    explicit BuildingStory(SharedLayers data);
    std::size_t size() const { return moments_.size(); }
    LayerStep step(std::size_t index) const;

private:
    struct Moment {
        LayerId layer;
        CellId cell; ///< With `seat`, the node being contracted.
        Seat seat;
        bool transition = false;
    };

    QString contraction(const Moment& moment) const;

    SharedLayers data_;
    std::vector<Moment> moments_;
};

} // namespace hopscope

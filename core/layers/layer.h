#pragma once

#include "core/layers/cell.h"
#include "core/layers/hex_grid.h"

#include <memory>

namespace hopscope {

using LayerId = Id<struct LayerTag>;

struct LayerFigures {
    std::size_t cells = 0;
    std::size_t nodes = 0;
    std::size_t edges = 0;
    std::size_t borderNodes = 0; ///< The nodes of the transition graph.
    std::size_t transitionEdges = 0;
    bool operator==(const LayerFigures&) const = default;
};

struct Layer {
    HexGrid grid;
    IdVector<CellId, std::shared_ptr<const Cell>> cells;
    std::vector<CellId> rebuilt; ///< By the last change of a weight.

    LayerFigures figures() const {
        LayerFigures sum{cells.size()};
        std::size_t crossing = 0;
        for (const auto& cell : cells) {
            sum.nodes += cell->kept.nodes().size();
            sum.edges += cell->kept.arcCount();
            sum.borderNodes += cell->border.size();
            sum.transitionEdges += cell->joinedPairs;
            crossing += cell->crossingArcs;
        }
        sum.edges /= 2;
        sum.transitionEdges += crossing / 2;
        return sum;
    }
};

using Layers = IdVector<LayerId, Layer>;

} // namespace hopscope

#pragma once

#include "core/graph/edge_weights.h"
#include "core/graph/layout.h"
#include "core/layers/ladder.h"

namespace hopscope {

inline constexpr std::size_t mostLayers = 200;
inline constexpr std::size_t mostCells = 1'000'000;

struct LayerOptions {
    std::optional<std::size_t> cells;  ///< On the first layer; the root of the number of nodes unless given.
    double ratio = 0.85;               ///< Cells above over cells below, at most 1.
    std::optional<std::size_t> layers; ///< Unless given, as many as it takes to make the top small.
    std::size_t threads = 0;           ///< 0 for one a core.
    bool operator==(const LayerOptions&) const = default;
};

/// Throws InputError unless shortest paths can use it.
double requireWeight(double weight);

/// The Sparse Layered Graph, with each layer's transition graph. It never changes once built.
class SparseLayers {
public:
    /// The positions only decide the cells; see weightsOf. Throws InputError past a limit.
    SparseLayers(const Graph& graph, Positions positions, const LayerOptions& options,
                 Progress& progress = Progress::ignored());

    /// The same with one weight changed. It shares every cell that this does not affect.
    SparseLayers reweighted(EdgeId edge, double weight, Progress& progress = Progress::ignored()) const;

    const Layers& layers() const { return layers_; }
    const Ladder& ladder() const { return *ladder_; }
    const Positions& positions() const { return *positions_; }
    const Adjacency& adjacency() const { return *adjacency_; }
    double weightOf(EdgeId edge) const { return weights_.values[edge]; }
    const std::string& assumption() const { return weights_.assumption; }
    const std::string& unit() const { return weights_.unit; }
    CellId cellOf(LayerId layer, NodeId node) const { return layers_[layer].grid.cellOf(positions()[node]); }
    /// The lightest edge between two neighbours.
    EdgeId edgeBetween(NodeId a, NodeId b) const;

private:
    Cell groundCell(const std::vector<CellBuilder::Member>& members, CellBuilder& builder) const;
    IdVector<CellId, std::vector<CellBuilder::Member>> membersOf(LayerId layer) const;
    bool buildCells(LayerId layer, const std::vector<CellId>& chosen, Progress& progress);

    std::shared_ptr<const Positions> positions_;
    std::shared_ptr<const Adjacency> adjacency_;
    std::shared_ptr<const IdVector<EdgeId, std::pair<NodeId, NodeId>>> ends_;
    EdgeWeights weights_;
    std::size_t threads_;
    Layers layers_;
    std::shared_ptr<const Ladder> ladder_;
};

} // namespace hopscope

#pragma once

#include "core/layers/layer.h"

namespace hopscope {

/// A node's place in the order from the top layer down.
using Rung = Id<struct RungTag>;

/// The layers as a climbing search wants them: each node with only the arcs that it has on its highest layer.
class Ladder {
public:
    struct Step {
        Rung to;
        NodeId via;
        double weight = 0;
    };
    /// A top layer up to this size gets a table of all its distances, of 8 bytes a pair.
    static constexpr std::size_t mostTabled = 2500;

    /// It takes over the table of `former`, whose top layer must be the same.
    Ladder(const Layers& layers, std::size_t nodeCount, std::size_t threads, const Progress& progress,
           const Ladder* former = nullptr);

    std::size_t size() const { return nodes_.size(); }
    Rung rungOf(NodeId node) const { return rungs_[node]; }
    NodeId nodeAt(Rung rung) const { return nodes_[rung]; }
    /// The highest layer that holds the node.
    LayerId heightOf(NodeId node) const { return heights_[node]; }
    std::span<const Step> steps(Rung rung) const {
        return {steps_.data() + first_[rung], steps_.data() + first_[rung.next()]};
    }
    /// The step between two neighbours, one of which is on no higher layer than the other.
    const Step& between(NodeId a, NodeId b) const;

    bool isTabled(Rung rung) const { return rung.value < tabled_; }
    /// The distances from a tabled node to every other, by rung.
    std::span<const double> tableRow(Rung rung) const { return {table_->data() + rung.value * tabled_, tabled_}; }

private:
    void fillTable(std::size_t threads, const Progress& progress);

    IdVector<NodeId, Rung> rungs_;
    IdVector<NodeId, LayerId> heights_;
    IdVector<Rung, NodeId> nodes_;
    IdVector<Rung, std::size_t> first_{0};
    std::vector<Step> steps_;
    std::size_t tabled_ = 0;
    std::shared_ptr<const std::vector<double>> table_;
};

} // namespace hopscope

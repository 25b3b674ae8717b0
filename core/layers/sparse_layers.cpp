#include "core/layers/sparse_layers.h"

#include "core/support/finding.h"
#include "core/support/parallel.h"
#include "core/support/text.h"

#include <cmath>

namespace hopscope {
namespace {

/// Over all layers, at 8 bytes each.
constexpr std::size_t mostBorderDistances = 200'000'000;

[[noreturn]] void refuseLayer(LayerId layer) {
    throw InputError("limit",
                     "by layer " + grouped(layer.value) + ", the transition graphs need more than the limit of " +
                         grouped(mostBorderDistances) + " distances; use more cells, a higher ratio or fewer layers");
}

/// Adds the nodes that only one of the two has, or whose arcs differ.
void addChanged(const ArcLists& before, const ArcLists& after, std::vector<NodeId>& changed) {
    for (const auto& [one, other] : {std::pair(&before, &after), std::pair(&after, &before)}) {
        for (const Seat seat : one->nodes().ids()) {
            const Seat twin = other->find(one->nodes()[seat]);
            if (!twin.valid() || !std::ranges::equal(one->arcs(seat), other->arcs(twin))) {
                changed.push_back(one->nodes()[seat]);
            }
        }
    }
}

} // namespace

double requireWeight(double weight) {
    if (!(weight >= 0 && weight <= 1e15)) {
        throw InputError("negative-weight", "a weight is a number from 0 to 1e15");
    }
    return weight;
}

SparseLayers::SparseLayers(const Graph& graph, Positions positions, const LayerOptions& options, Progress& progress)
    : positions_(std::make_shared<const Positions>(std::move(positions))),
      adjacency_(std::make_shared<const Adjacency>(graph)),
      threads_(options.threads == 0 ? usualThreads() : options.threads) {
    weights_ = weightsOf(graph);
    auto ends = std::make_shared<IdVector<EdgeId, std::pair<NodeId, NodeId>>>();
    for (const Edge& edge : graph.edges) {

        ends->emplace_back(edge.a, edge.b);
    }
    ends_ = std::move(ends);

    const Box box = Box::around(*positions_);
    const auto count = static_cast<double>(graph.nodes.size());
    const double smallTop = std::min({count / 8, 5 * std::sqrt(count), static_cast<double>(Ladder::mostTabled)});
    double cells = options.cells ? static_cast<double>(*options.cells) : std::max(1.0, std::round(std::sqrt(count)));
    double left = count;
    while (layers_.size() < options.layers.value_or(mostLayers)) {
        const LayerId layer = layers_.add({HexGrid(box, cells)});
        layers_.back().cells.resize(layers_.back().grid.size());
        std::vector<CellId> all;
        for (const CellId cell : layers_.back().cells.ids()) {
            all.push_back(cell);
        }
        if (!buildCells(layer, all, progress)) {
            if (options.layers || layer.value == 0) {
                refuseLayer(layer);
            }
            layers_.pop_back();
            break;
        }
        const double before = std::exchange(left, static_cast<double>(layers_.back().figures().nodes));
        const bool stalled = layer.value > 0 && (all.size() == 1 || options.ratio >= 1) && left > 0.97 * before;
        if (!options.layers && (left <= std::max(smallTop, 2.0) || stalled)) {
            break;
        }
        cells = std::max(1.0, cells * options.ratio);
        // The layers shrink by about a constant factor, and take about as long each.
        progress.report(options.layers
                            ? layers_.size()
                            : static_cast<std::size_t>(100 * std::log(count / left) / std::log(count / smallTop)),
                        options.layers.value_or(100) + 1);
    }
    ladder_ = std::make_shared<const Ladder>(layers_, graph.nodes.size(), threads_, progress);
}

/// On the first layer the members have no arcs yet.
IdVector<CellId, std::vector<CellBuilder::Member>> SparseLayers::membersOf(LayerId layer) const {
    IdVector<CellId, std::vector<CellBuilder::Member>> members(layers_[layer].grid.size());
    if (layer.value == 0) {
        for (const NodeId node : adjacency().nodes()) {
            members[cellOf(layer, node)].push_back({node});
        }
        return members;
    }
    for (const auto& below : layers_[LayerId(layer.value - 1)].cells) {
        for (const Seat seat : below->kept.nodes().ids()) {
            members[cellOf(layer, below->kept.nodes()[seat])].push_back(
                {below->kept.nodes()[seat], below->kept.arcs(seat)});
        }
    }
    return members;
}

Cell SparseLayers::groundCell(const std::vector<CellBuilder::Member>& members, CellBuilder& builder) const {
    ArcLists ground;
    std::vector<LayerArc> arcs;
    for (const CellBuilder::Member& member : members) {
        arcs.clear();
        for (const Adjacency::Arc arc : adjacency().arcs(member.node)) {
            arcs.push_back({arc.to, {}, weights_.values[arc.edge]});
        }
        ground.add(member.node, arcs);
    }
    std::vector<CellBuilder::Member> filled;
    for (const Seat seat : ground.nodes().ids()) {
        filled.push_back({ground.nodes()[seat], ground.arcs(seat)});
    }
    return builder.build(filled, false);
}

/// Says whether they fit within the limit.
bool SparseLayers::buildCells(LayerId layer, const std::vector<CellId>& chosen, Progress& progress) {
    auto members = membersOf(layer);
    std::vector<CellBuilder> builders(threads_, CellBuilder(positions().size(), progress));
    std::vector<std::shared_ptr<Cell>> built(chosen.size());
    inParallel(chosen.size(), threads_, [&](std::size_t item, std::size_t worker) {
        auto& own = members[chosen[item]];
        std::ranges::sort(own, {}, &CellBuilder::Member::node);
        built[item] = std::make_shared<Cell>(layer.value == 0 ? groundCell(own, builders[worker])
                                                              : builders[worker].build(own, true));
        layers_[layer].cells[chosen[item]] = built[item];
    });
    std::size_t distances = 0;
    for (const Layer& each : layers_) {
        for (const auto& cell : each.cells) {
            distances += cell->border.size() * cell->border.size();
        }
    }
    if (distances > mostBorderDistances) {
        return false;
    }
    inParallel(chosen.size(), threads_,
               [&](std::size_t item, std::size_t worker) { builders[worker].measure(*built[item]); });
    return true;
}

SparseLayers SparseLayers::reweighted(EdgeId edge, double weight, Progress& progress) const {
    SparseLayers next = *this;
    next.weights_.values[edge] = requireWeight(weight);
    std::vector<NodeId> changed{(*ends_)[edge].first, (*ends_)[edge].second};
    for (const LayerId layer : layers_.ids()) {
        std::vector<CellId> chosen(changed.size());
        std::ranges::transform(changed, chosen.begin(), [&](NodeId node) { return cellOf(layer, node); });
        std::ranges::sort(chosen);
        chosen.erase(std::ranges::unique(chosen).begin(), chosen.end());
        if (!chosen.empty() && !next.buildCells(layer, chosen, progress)) {
            refuseLayer(layer);
        }
        changed.clear();
        for (const CellId cell : chosen) {
            addChanged(layers_[layer].cells[cell]->kept, next.layers_[layer].cells[cell]->kept, changed);
        }
        next.layers_[layer].rebuilt = std::move(chosen);
    }
    next.ladder_ = std::make_shared<const Ladder>(next.layers_, positions().size(), threads_, progress,
                                                  changed.empty() ? ladder_.get() : nullptr);
    return next;
}

EdgeId SparseLayers::edgeBetween(NodeId a, NodeId b) const {
    EdgeId lightest;
    for (const Adjacency::Arc arc : adjacency().arcs(a)) {
        if (arc.to == b && (!lightest.valid() || weights_.values[arc.edge] < weights_.values[lightest])) {
            lightest = arc.edge;
        }
    }
    return lightest;
}

} // namespace hopscope

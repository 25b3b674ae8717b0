#include "app/workspaces/layers/layer_steps.h"

#include "core/plan/quantities.h"
#include "core/support/stopwatch.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"

namespace hopscope {
namespace {

LayerId highestOf(const std::vector<Leg>& legs) {
    LayerId highest(0);
    for (const Leg& leg : legs) {
        highest = leg.kind == Leg::Kind::Regular ? highest : std::max(highest, leg.layer);
    }
    return highest;
}

std::size_t contractedAmong(const std::vector<Leg>& legs) {
    return static_cast<std::size_t>(std::ranges::count(legs, Leg::Kind::Contracted, &Leg::kind));
}

std::size_t allPairsAmong(const std::vector<Leg>& legs) {
    return static_cast<std::size_t>(std::ranges::count_if(legs, &Leg::isAllPairs));
}

std::vector<Leg> groundLegs(const Path& path) {
    std::vector<Leg> legs;
    legs.reserve(path.length());
    for (std::size_t hop = 0; hop < path.length(); ++hop) {
        legs.push_back({path.nodes[hop], path.nodes[hop + 1], {}, LayerId(0)});
    }
    return legs;
}

/// The choice of layer, and the search.
std::vector<LayerStep> openingSteps(const LayeredGraph& data, const LayerSearch& search, NodeId from, NodeId to,
                                    bool climbs) {
    const SparseLayers& layers = data.layers;
    const LayerId layer = search.layer();
    const QString heights = data.source->nameOf(from) +
                            QString(" goes up to layer %1, and ").arg(layers.ladder().heightOf(from).value) +
                            data.source->nameOf(to) + QString(" to layer %1. ").arg(layers.ladder().heightOf(to).value);
    LayerMarks marks{.ends = {from, to}, .litMeaning = "an end's cell"};
    const LayerId start = std::min(layers.ladder().heightOf(from), layers.ladder().heightOf(to));
    marks.lit = {{start, layers.cellOf(start, from)}, {start, layers.cellOf(start, to)}};
    std::ranges::sort(marks.lit);
    std::vector<LayerStep> steps{
        {heights + (climbs ? QString("Each climbs from there.")
                           : QString("Layer %1 is the highest that holds both.").arg(layer.value)),
         start, marks}};

    marks.settled = search.settled();
    marks.litMeaning = "cell consulted";
    marks.lit.clear();
    for (const NodeId node : marks.settled) {
        const LayerId where = climbs ? layers.ladder().heightOf(node) : layer;
        marks.lit.emplace_back(where, layers.cellOf(where, node));
    }
    std::ranges::sort(marks.lit);
    marks.lit.erase(std::ranges::unique(marks.lit).begin(), marks.lit.end());
    const std::string reach = counted(marks.settled.size(), "node") + " in " + counted(marks.lit.size(), "cell");
    steps.push_back(
        {qs(climbs
                ? "Going only upward, the two searches reach " + reach + ", up to layer " + grouped(layer.value) + "."
                : "Dijkstra runs on the ends' cells and the transition graph, and settles " + reach + "."),
         layer, marks, !climbs});
    return steps;
}

} // namespace

QueryStory QueryStory::compute(const LayeredGraph& data, NodeId from, NodeId to, LayerQuery query) {
    QueryStory story;
    LayerSearch search(data.layers);
    for (const auto& [each, name] : {std::pair(LayerQuery::Climb, "Climb"),
                                     {LayerQuery::Paper, "The paper's"},
                                     {LayerQuery::Dijkstra, "Plain Dijkstra"}}) {
        search.distance(from, to, each); // The first run mostly measures cold caches.
        const Stopwatch watch;
        search.distance(from, to, each);
        const double microseconds = watch.microseconds();
        story.costs.push_back({name, qs(grouped(search.settled().size())), qs(elapsedText(microseconds))});
    }
    story.dijkstra = {{from, to}, groundLegs(search.path()), search.settled()};

    const double distance = search.distance(from, to, query);
    story.steps = openingSteps(data, search, from, to, query == LayerQuery::Climb);
    const auto add = [&](const std::string& sentence, const std::vector<Leg>& legs) {
        story.steps.push_back({qs(sentence), highestOf(legs), {{from, to}, legs}});
    };
    if (distance == noWay) {
        add("No path joins the two.", {});
        return story;
    }
    std::vector<Leg> legs = story.coarse = search.coarsePath();
    add("The coarse path has " + counted(legs.size(), "edge") + ": " + grouped(allPairsAmong(legs)) +
            " all-pairs and " + grouped(contractedAmong(legs)) + " contracted.",
        legs);
    story.steps.back().layer = search.layer();
    if (const std::size_t count = allPairsAmong(legs); count > 0) {
        legs = search.expandAllPairs(legs);
        add("A search within the layer replaces " + counted(count, "all-pairs edge") + ", which makes " +
                counted(legs.size(), "edge") + ".",
            legs);
    }
    while (const std::size_t count = contractedAmong(legs)) {
        legs = search.expandContracted(legs);
        add("The nodes bridged by " + counted(count, "contracted edge") + " come back, which makes " +
                counted(legs.size(), "edge") + ".",
            legs);
    }
    const Path path = search.path();
    add("The shortest path has " + counted(path.length(), "edge") + " and weighs " +
            QLocale(QLocale::English).toString(distance, 'g', distance < 1e6 ? 6 : 10).toStdString() + ".",
        groundLegs(path));
    return story;
}

BuildingStory::BuildingStory(SharedLayers data) : data_(std::move(data)) {
    for (const LayerId layer : data_->layers.layers().ids()) {
        moments_.push_back({layer});
        const auto& cells = data_->layers.layers()[layer].cells;
        for (const CellId cell : cells.ids()) {
            for (const Seat seat : cells[cell]->contracted.nodes().ids()) {
                moments_.push_back({layer, cell, seat});
            }
        }
        moments_.push_back({.layer = layer, .transition = true});
    }
}

QString BuildingStory::contraction(const Moment& moment) const {
    const Cell& cell = *data_->layers.layers()[moment.layer].cells[moment.cell];
    const NodeId node = cell.contracted.nodes()[moment.seat];
    std::size_t bridges = 0;
    for (const LayerArc& arc : cell.contracted.arcs(moment.seat)) {
        bridges +=
            static_cast<std::size_t>(std::ranges::count(cell.kept.arcs(cell.kept.find(arc.to)), node, &LayerArc::via));
    }
    return data_->source->nameOf(node) +
           qs(", of degree " + grouped(cell.contracted.arcs(moment.seat).size()) + ", is contracted. " +
              (bridges == 0 ? "No shortest path needs a new edge."
                            : counted(bridges / 2, "new edge bridges", "new edges bridge") + " it."));
}

LayerStep BuildingStory::step(std::size_t index) const {
    const Moment& moment = moments_[index];
    const Layer& layer = data_->layers.layers()[moment.layer];
    const LayerFigures figures = layer.figures();
    LayerStep shown{.layer = moment.layer, .transition = moment.transition};
    for (std::size_t later = index + 1; !moment.transition && moments_[later].cell.valid(); ++later) {
        shown.marks.pending.push_back(layer.cells[moments_[later].cell]->contracted.nodes()[moments_[later].seat]);
    }
    std::ranges::sort(shown.marks.pending);
    if (moment.cell.valid()) {
        shown.marks.contracting = layer.cells[moment.cell]->contracted.nodes()[moment.seat];
        shown.marks.lit = {{moment.layer, moment.cell}};
        shown.marks.litMeaning = "this cell";
        shown.sentence = contraction(moment);
    } else if (moment.transition) {
        shown.sentence =
            qs("Each cell joins its border nodes. With the edges between cells, that is a transition graph of " +
               counted(figures.transitionEdges, "edge") + ".");
    } else {
        shown.sentence = qs("Layer " + grouped(moment.layer.value) + " lays " + counted(figures.cells, "cell") +
                            " over " + counted(figures.nodes + shown.marks.pending.size(), "node") + ". The " +
                            grouped(figures.borderNodes) + " with an edge to another cell must stay.");
    }
    return shown;
}

} // namespace hopscope

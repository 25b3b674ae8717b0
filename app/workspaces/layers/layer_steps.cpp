#include "app/workspaces/layers/layer_steps.h"

#include "core/plan/quantities.h"
#include "core/support/stopwatch.h"

#include <QLocale>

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
    const QString heights =
        filled(tr("%1 goes up to layer %2, and %3 to layer %4. "), data.source->nameOf(from),
               layers.ladder().heightOf(from).value, data.source->nameOf(to), layers.ladder().heightOf(to).value);
    LayerMarks marks{.ends = {from, to}, .litMeaning = tr("an end's cell")};
    const LayerId start = std::min(layers.ladder().heightOf(from), layers.ladder().heightOf(to));
    marks.lit = {{start, layers.cellOf(start, from)}, {start, layers.cellOf(start, to)}};
    std::ranges::sort(marks.lit);
    std::vector<LayerStep> steps{{heights + (climbs ? tr("Each climbs from there.")
                                                    : tr("Layer %1 is the highest that holds both.").arg(layer.value)),
                                  start, marks}};

    marks.settled = search.settled();
    marks.litMeaning = tr("opened");
    marks.lit.clear();
    for (const NodeId node : marks.settled) {
        const LayerId where = climbs ? layers.ladder().heightOf(node) : layer;
        marks.lit.emplace_back(where, layers.cellOf(where, node));
    }
    std::ranges::sort(marks.lit);
    marks.lit.erase(std::ranges::unique(marks.lit).begin(), marks.lit.end());
    const QString reach = filled(tr("%1 in %2"), counted(marks.settled.size(), tr("node"), tr("nodes")),
                                 counted(marks.lit.size(), tr("cell"), tr("cells")));
    steps.push_back(
        {climbs
             ? filled(tr("Going only upward, the two searches reach %1, up to layer %2."), reach, grouped(layer.value))
             : filled(tr("Dijkstra runs on the ends' cells and the transition graph, and settles %1."), reach),
         layer, marks, !climbs});
    return steps;
}

TableRows openingRows(const SparseLayers& layers, const std::vector<std::pair<LayerId, CellId>>& opened) {
    struct Row : LayerFigures {
        std::size_t layer;
        std::size_t opened;
    };
    std::vector<Row> rows;
    for (const LayerId layer : layers.layers().ids()) {
        rows.push_back(
            {layers.layers()[layer].figures(), layer.value,
             static_cast<std::size_t>(std::ranges::count(opened, layer, &std::pair<LayerId, CellId>::first))});
    }
    return {rows,
            {{tr("Layer"), &Row::layer},
             {tr("Nodes"), &Row::nodes, grouped},
             {tr("Cells"), &Row::cells, grouped},
             {tr("Opened by the query"), &Row::opened,
              [](std::size_t count) { return count == 0 ? QString() : counted(count, tr("cell"), tr("cells")); }}}};
}

} // namespace

QueryStory QueryStory::compute(const LayeredGraph& data, NodeId from, NodeId to, LayerQuery query) {
    QueryStory story;
    LayerSearch search(data.layers);
    struct Cost {
        QString name;
        std::size_t nodes;
        double microseconds;
    };
    std::vector<Cost> costs;
    for (const auto& [each, name] : {std::pair(LayerQuery::Climb, tr("Climb")),
                                     {LayerQuery::Paper, tr("The paper's")},
                                     {LayerQuery::Dijkstra, tr("Plain Dijkstra")}}) {
        search.distance(from, to, each); // The first run mostly measures cold caches.
        const Stopwatch watch;
        search.distance(from, to, each);
        const double microseconds = watch.microseconds();
        costs.push_back({name, search.settled().size(), microseconds});
    }
    story.costs = {costs,
                   {{tr("Search"), &Cost::name},
                    {tr("Nodes"), &Cost::nodes, grouped},
                    {tr("Time"), &Cost::microseconds, elapsedText}}};
    story.dijkstra = {{from, to}, groundLegs(search.path()), search.settled()};

    const double distance = search.distance(from, to, query);
    story.steps = openingSteps(data, search, from, to, query == LayerQuery::Climb);
    story.opened = story.steps.back().marks.lit;
    story.openings = openingRows(data.layers, story.opened);
    const auto add = [&](const QString& sentence, const std::vector<Leg>& legs) {
        story.steps.push_back({sentence, highestOf(legs), {{from, to}, legs}});
    };
    if (distance == noWay) {
        add(tr("No path joins the two."), {});
        return story;
    }
    std::vector<Leg> legs = story.coarse = search.coarsePath();
    add(filled(tr("The coarse path has %1: %2 all-pairs and %3 contracted."),
               counted(legs.size(), tr("edge"), tr("edges")), grouped(allPairsAmong(legs)),
               grouped(contractedAmong(legs))),
        legs);
    story.steps.back().layer = search.layer();
    if (const std::size_t count = allPairsAmong(legs); count > 0) {
        legs = search.expandAllPairs(legs);
        add(filled(tr("A search within the layer replaces %1, which makes %2."),
                   counted(count, tr("all-pairs edge"), tr("all-pairs edges")),
                   counted(legs.size(), tr("edge"), tr("edges"))),
            legs);
    }
    while (const std::size_t count = contractedAmong(legs)) {
        legs = search.expandContracted(legs);
        add(filled(tr("The nodes bridged by %1 come back, which makes %2."),
                   counted(count, tr("contracted edge"), tr("contracted edges")),
                   counted(legs.size(), tr("edge"), tr("edges"))),
            legs);
    }
    const Path path = search.path();
    add(filled(data.layers.unit() == "hops" ? tr("The shortest path has %1, each of which counts as one hop.%2")
               : data.layers.unit() == "km" ? tr("The shortest path has %1 and is %2 km long.")
                                            : tr("The shortest path has %1 and weighs %2, in the file's units."),
               counted(path.length(), tr("edge"), tr("edges")),
               data.layers.unit() == "hops"
                   ? QString()
                   : QLocale(QLocale::English).toString(distance, 'g', distance < 1e6 ? 6 : 10)),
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
           filled(tr(", of degree %1, is contracted. %2"), grouped(cell.contracted.arcs(moment.seat).size()),
                  bridges == 0
                      ? tr("No shortest path needs a new edge.")
                      : filled(tr("%1 it."), counted(bridges / 2, tr("new edge bridges"), tr("new edges bridge"))));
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
        shown.marks.litMeaning = tr("this cell");
        shown.sentence = contraction(moment);
    } else if (moment.transition) {
        shown.sentence = filled(
            tr("Each cell joins its border nodes. With the edges between cells, that is a transition graph of %1."),
            counted(figures.transitionEdges, tr("edge"), tr("edges")));
    } else {
        shown.sentence = filled(tr("Layer %1 lays %2 over %3. The %4 with an edge to another cell must stay."),
                                grouped(moment.layer.value), counted(figures.cells, tr("cell"), tr("cells")),
                                counted(figures.nodes + shown.marks.pending.size(), tr("node"), tr("nodes")),
                                grouped(figures.borderNodes));
    }
    return shown;
}

} // namespace hopscope

#include "app/workspaces/layers/layers_workspace.h"

#include "app/session/item_actions.h"
#include "app/workspaces/layers/ratio_plots.h"

#include <QSlider>

#include <cmath>

namespace hopscope {
namespace {

QSlider* namedSlider(const Name& name, Qt::Orientation orientation, int least, int most) {
    auto* slider = new QSlider(orientation);
    named(slider, name);
    slider->setRange(least, most);
    slider->setPageStep(orientation == Qt::Vertical ? 1 : 5);
    return slider;
}

/// Places only decide the cells, so a wide map is drawn out to fill the view, and its hexagons stay regular there.
Positions placesForCells(const GraphData& data) {
    Positions places = data.positions;
    const Box box = Box::around(places);
    const double stretch =
        data.onEarth && box.height() > 0 ? std::clamp(box.width() / box.height() / 1.4, 1.2, 2.6) : 1;
    std::ranges::for_each(places, [stretch](Point& place) { place.y *= stretch; });
    return places;
}

} // namespace

LayersWorkspace::LayersWorkspace(Workbench& bench)
    : GraphWorkspace(
          bench, TR_NAME("Layers"),
          tr("Click a node for From, Shift+click for To · click an edge to change its weight · hover a cell")),
      mode_(parts.add(new Choices<Mode>(TR_NAME("Layers view"), {{Mode::Result, TR_NAME("Result")},
                                                                 {Mode::Query, TR_NAME("Query steps")},
                                                                 {Mode::Building, TR_NAME("Building")}}))),
      stacked_(
          parts.add(new Choices<bool>(TR_NAME("Arrangement"), {{false, TR_NAME("Flat")}, {true, TR_NAME("Stacked")}}))),
      transition_(parts.add(
          new Choices<bool>(TR_NAME("Graph shown"), {{false, TR_NAME("Layer")}, {true, TR_NAME("Transition")}}))),
      query_(parts.add(new Choices<LayerQuery>(
          TR_NAME("Layer query"), {{LayerQuery::Climb, TR_NAME("Climb"), tr("Rises through the layers from both ends")},
                                   {LayerQuery::Paper, TR_NAME("Paper"),
                                    tr("Searches the transition graph of the highest layer that holds both ends")}}))),
      pages_(parts.add(new Pages(TR_NAME("Inspector")))),
      layer_(namedSlider(TR_NAME("Layer shown"), Qt::Vertical, 0, 0)),
      cells_(namedSlider(TR_NAME("Cells"), Qt::Horizontal, 1, 50)),
      ratio_(namedSlider(TR_NAME("Ratio"), Qt::Horizontal, 20, 100)), cellsText_(plainLabel()),
      ratioText_(plainLabel()), view_(parts.add(new LayersView(TR_NAME("Hexagon layers")))),
      dijkstra_(parts.add(new LayersView(TR_NAME("Plain Dijkstra")))),
      costs_(parts.add(new RowTable(TR_NAME("Searches compared")))),
      openings_(parts.add(new RowTable(TR_NAME("Cells opened"), -1))),
      figures_(parts.add(new RowTable(TR_NAME("Layer figures"), -1))), answer_(paragraph()),
      edgeText_(paragraph({}, "small")),
      weight_(
          parts.add(new ValueField(TR_NAME("Weight"), 110, [this](const std::string& text) { changeWeight(text); }))),
      plots_(new RatioPlots(bench.jobs, parts)), buildJob_(bench.jobs, tr("Building the layers")),
      queryJob_(bench.jobs, tr("Searching the layers")) {
    fields_ = buildFields();
    layer_->setToolTip(tr("The layer that is shown"));
    setPanes(columnOf({rowOf({mode_, stacked_, transition_, nullptr, snapshotSwitch()}, {14, 8, 14, 0}, 8),
                       rowOf({columnOf({plainLabel(tr("Layer"), "small"), layer_}, {12, 12, 0, 36}, 4), view_})}),
             buildInspector(), 380);
    connectCanvas(view_, bench);
    connectCanvas(dijkstra_, bench);
    dijkstra_->setLook({.bare = true});

    connect(mode_, &ChoiceBar::chosen, this, &LayersWorkspace::present);
    connect(query_, &ChoiceBar::chosen, this, &LayersWorkspace::ask);
    connect(transition_, &ChoiceBar::chosen, this, &LayersWorkspace::applyLook);
    connect(layer_, &QSlider::valueChanged, this, &LayersWorkspace::applyLook);
    connect(stacked_, &ChoiceBar::chosen, this, [this] {
        if (mode_->current() == Mode::Result) {
            present();
        } else {
            applyLook();
        }
    });
    connect(figures_, &RowTable::rowPicked, layer_, &QSlider::setValue);
    connect(openings_, &RowTable::rowPicked, layer_, &QSlider::setValue);
    connect(&document(), &Document::selectionChanged, this, &LayersWorkspace::showWeight);
    connect(&buildJob_, &Job::abandoned, this,
            [this] { answer_->setText(tr("Building stopped. Move a slider to start it again.")); });
}

QWidget* LayersWorkspace::buildFields() {
    cells_->setToolTip(tr("About how many cells the first layer has"));
    ratio_->setToolTip(tr("A layer's cells over those of the layer below"));
    for (const auto& [slider, text] : {std::pair(cells_, cellsText_), std::pair(ratio_, ratioText_)}) {
        slider->setFixedWidth(96);
        text->setFixedWidth(38);
    }
    // The slider counts the cells along a side, which spreads the useful values evenly.
    connect(cells_, &QSlider::valueChanged, this, [this](int side) {
        options_.cells = side * side;
        build();
    });
    connect(ratio_, &QSlider::valueChanged, this, [this](int percent) {
        options_.ratio = percent / 100.0;
        build();
    });
    return rowOf({captioned(tr("Cells"), cells_), cellsText_, captioned(tr("Ratio"), ratio_), ratioText_}, {}, 6);
}

QWidget* LayersWorkspace::buildInspector() {
    weight_->applyOnEnterOnly();

    costs_->fitRows(3);
    QStackedWidget* stack =
        stackOfPages(pages_, {{columnOf({query_, answer_, costs_, openings_}, {}, 6), TR_NAME("Query")},
                              {dijkstra_, TR_NAME("Dijkstra"), tr("What a search without layers settles")},
                              {figures_, TR_NAME("Figures")},
                              {plots_, TR_NAME("Plots")}});
    QFrame* weighing = columnOf({edgeText_, rowOf({captioned(tr("Weight"), weight_), nullptr})}, {}, 4);
    weighing->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    static_cast<QBoxLayout*>(weighing->layout())->setStretch(0, 1);
    return columnOf({pages_, stack, weighing}, {12, 8, 12, 8}, 6);
}

void LayersWorkspace::preferSteps() {
    if (mode_->current() == Mode::Result) {
        mode_->choose(Mode::Query);
    }
}

void LayersWorkspace::reset() {
    options_ = {};
    opening_ = true;
    forget();
    adopt({});
    view_->fit();
    dijkstra_->fit();
}

/// The pictures stay until new layers replace them, or a moving cursor would make them flicker.
void LayersWorkspace::forget() {
    buildJob_.drop();
    queryJob_.drop();
    layers_.reset();
    story_.reset();
    plots_->setSource({}, {});
    stopStepping();
}

void LayersWorkspace::solve() {
    if (!buildJob_.running()) {
        if (layers_) {
            ask();
        } else {
            build();
        }
    }
}

void LayersWorkspace::build() {
    if (!isCurrent() || !graph()) {
        return;
    }
    const std::size_t cells = options_.cells.value_or(std::lround(std::sqrt(graph()->graph.nodes.size())));
    const QSignalBlocker quietCells(cells_);
    const QSignalBlocker quietRatio(ratio_);
    cells_->setMaximum(static_cast<int>(std::clamp(std::sqrt(graph()->graph.nodes.size()) / 2, 4.0, 50.0)));
    cells_->setValue(static_cast<int>(std::lround(std::sqrt(cells))));
    ratio_->setValue(static_cast<int>(std::lround(options_.ratio * 100)));
    cellsText_->setText(qs(grouped(cells)));
    ratioText_->setText(QString::number(options_.ratio, 'f', 2));
    answer_->setText(tr("Building the layers…"));
    plots_->setSource(graph(), options_.cells);
    queryJob_.drop();
    buildJob_.start(
        [source = graph(), options = options_](Progress& progress) {
            return std::make_shared<const LayeredGraph>(
                source, SparseLayers(source->graph, placesForCells(*source), options, progress));
        },
        [this](SharedLayers layers) { adopt(std::move(layers)); });
}

void LayersWorkspace::adopt(SharedLayers layers) {
    layers_ = std::move(layers);
    story_.reset();
    view_->setLayers(layers_);
    dijkstra_->setLayers(layers_);
    struct Row : LayerFigures {
        std::size_t layer;
    };
    std::vector<Row> rows;
    for (const Layer& layer : layers_ ? std::span(layers_->layers.layers()) : std::span<const Layer>{}) {
        rows.push_back({layer.figures(), rows.size()});
    }
    figures_->setRows({rows,
                       {{tr("Layer"), &Row::layer},
                        {tr("Cells"), &Row::cells, grouped},
                        {tr("Nodes"), &Row::nodes, grouped},
                        {tr("Edges"), &Row::edges, grouped},
                        {tr("Border"), &Row::borderNodes, grouped},
                        {tr("Transition"), &Row::transitionEdges, grouped}}});
    costs_->clear();
    openings_->clear();
    layer_->setMaximum(std::max(0, static_cast<int>(rows.size()) - 1));
    layer_->parentWidget()->setVisible(rows.size() != 1);
    showWeight();
    ask();
}

void LayersWorkspace::ask() {
    if (layers_) {
        queryJob_.start(
            [data = layers_, from = document().query().from, to = document().query().to,
             query = query_->current()](Progress& /*progress*/) {
                return std::make_shared<const QueryStory>(QueryStory::compute(*data, from, to, query));
            },
            [this](std::shared_ptr<const QueryStory> story) {
                story_ = std::move(story);
                answer_->setText(story_->steps.back().sentence);
                costs_->setRows(story_->costs);
                costs_->fitRows(3);
                dijkstra_->setMarks(story_->dijkstra);
                openings_->setRows(story_->openings);
                if (std::exchange(opening_, false) && layer_->maximum() > 0) {
                    // A third of the way up, all three kinds of thing are in sight.
                    layer_->setValue((layer_->maximum() + 2) / 3);
                }
                present();
            });
    }
}

void LayersWorkspace::present() {
    if (!story_) {
        return;
    }
    Player& player = bench().player;
    if (mode_->current() == Mode::Query) {
        return player.follow({.count = static_cast<int>(story_->steps.size()),
                              .show = [this, story = story_](std::size_t step) { showStep(story->steps[step]); },
                              .sentence = [story = story_](std::size_t step) { return story->steps[step].sentence; }});
    }
    if (mode_->current() == Mode::Building && graph()->graph.nodes.size() <= BuildingStory::mostNodes) {
        const auto building = std::make_shared<const BuildingStory>(layers_);
        return player.follow({.count = static_cast<int>(building->size()),
                              .show = [this, building](std::size_t step) { showStep(building->step(step)); },
                              .sentence = [building](std::size_t step) { return building->step(step).sentence; }});
    }
    if (mode_->current() == Mode::Building) {
        messages().notice(Severity::Note, filled(tr("The building can be stepped through for up to %1."),
                                                 counted(BuildingStory::mostNodes, tr("node"), tr("nodes"))));
        return mode_->choose(Mode::Result);
    }
    LayerMarks marks = story_->steps.back().marks;
    marks.legs = stacked_->current() ? story_->coarse : marks.legs;
    marks.litMeaning = tr("rebuilt");
    for (const LayerId layer : layers_->layers.layers().ids()) {
        for (const CellId cell : layers_->layers.layers()[layer].rebuilt) {
            marks.lit.emplace_back(layer, cell);
        }
    }
    if (marks.lit.empty()) {
        marks.lit = story_->opened;
        marks.litMeaning = tr("opened");
    }
    view_->setMarks(std::move(marks));
    applyLook();
    playTime();
}

void LayersWorkspace::showStep(const LayerStep& step) {
    layer_->setValue(static_cast<int>(step.layer.value));
    transition_->choose(step.transition);
    view_->setMarks(step.marks);
}

void LayersWorkspace::applyLook() {
    view_->setLook({LayerId(static_cast<std::size_t>(layer_->value())), stacked_->current(), transition_->current()});
    figures_->markRow(layer_->value());
    openings_->markRow(layer_->value());
}

void LayersWorkspace::showWeight() {
    const EdgeId edge = document().selection().edge;
    const bool chosen = layers_ && edge.value < layers_->source->graph.edges.size();
    std::size_t rebuilt = 0;
    std::size_t all = 0;
    for (const Layer& layer : layers_ ? std::span(layers_->layers.layers()) : std::span<const Layer>{}) {
        rebuilt += layer.rebuilt.size();
        all += layer.cells.size();
    }
    const QString assumed =
        layers_ && !layers_->layers.assumption().empty() ? qs(layers_->layers.assumption()) + " " : "";
    weight_->setEnabled(chosen);
    weight_->showValue(chosen ? QString::number(layers_->layers.weightOf(edge), 'g', 9) : QString());
    edgeText_->setText((chosen ? filled(tr("Edge %1."), layers_->source->nameOf(edge))
                               : assumed + tr("Click an edge to try another weight. The file stays as it is.")) +
                       (rebuilt > 0 ? filled(tr(" The last change rebuilt %1 of %2."), grouped(rebuilt),
                                             counted(all, tr("cell"), tr("cells")))
                                    : QString()));
}

void LayersWorkspace::changeWeight(const std::string& text) {
    const EdgeId edge = document().selection().edge;
    if (!layers_ || edge.value >= layers_->source->graph.edges.size() ||
        qs(text) == QString::number(layers_->layers.weightOf(edge), 'g', 9)) {
        return;
    }
    const double weight = requireWeight(parseReal(text).value_or(-1));
    if (buildJob_.running()) {
        throw refusal("busy", tr("the layers are still being built"));
    }
    buildJob_.start(
        [data = layers_, edge, weight](Progress& progress) {
            return std::make_shared<const LayeredGraph>(data->source, data->layers.reweighted(edge, weight, progress));
        },
        [this](SharedLayers layers) { adopt(std::move(layers)); });
}

} // namespace hopscope

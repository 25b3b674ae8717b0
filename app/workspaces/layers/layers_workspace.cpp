#include "app/workspaces/layers/layers_workspace.h"

#include "app/session/item_actions.h"
#include "app/workspaces/layers/ratio_plots.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/choice_bar.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/text_table.h"
#include "widgets/controls/value_field.h"

#include <QSlider>

#include <cmath>

namespace hopscope {
namespace {

enum LayersMode { ResultMode, QueryMode, BuildingMode };

QSlider* namedSlider(const QString& name, Qt::Orientation orientation, int least, int most) {
    auto* slider = new QSlider(orientation);
    slider->setAccessibleName(name);
    slider->setRange(least, most);
    slider->setPageStep(orientation == Qt::Vertical ? 1 : 5);
    return slider;
}

} // namespace

LayersWorkspace::LayersWorkspace(Workbench& bench)
    : GraphWorkspace(bench, "Layers",
                     "Click a node for From, Shift+click for To · click an edge to change its weight · hover a cell"),
      mode_(new ChoiceBar("Layers view", {"Result", "Query steps", "Building"})),
      arrangement_(new ChoiceBar("Arrangement", {"Flat", "Stacked"})),
      kind_(new ChoiceBar("Graph shown", {"Layer", "Transition"})),
      query_(new ChoiceBar("Layer query", {"Climb", "Paper"})),
      pages_(new ChoiceBar("Inspector", {"Query", "Figures", "Plots"})),
      layer_(namedSlider("Layer shown", Qt::Vertical, 0, 0)), cells_(namedSlider("Cells", Qt::Horizontal, 1, 50)),
      ratio_(namedSlider("Ratio", Qt::Horizontal, 20, 100)), cellsText_(plainLabel()), ratioText_(plainLabel()),
      view_(new LayersView("Hexagon layers")), dijkstra_(new LayersView("Plain Dijkstra")),
      costs_(new TextTable("Searches compared", {"Search", "Nodes", "Time"})),
      figures_(new TextTable("Layer figures", {"Layer", "Cells", "Nodes", "Edges", "Border", "Transition"}, 5)),
      answer_(paragraph()), edgeText_(paragraph({}, "small")),
      weight_(new ValueField("Weight", 110, [this](const std::string& text) { changeWeight(text); })),
      plots_(new RatioPlots(bench.jobs)), buildJob_(bench.jobs, "Building the layers"),
      queryJob_(bench.jobs, "Searching the layers") {
    fields_ = buildFields();
    layer_->setToolTip("The layer that is shown");
    setPanes(columnOf({rowOf({mode_, arrangement_, kind_, nullptr, snapshotSwitch()}, {14, 8, 14, 0}, 8),
                       rowOf({columnOf({plainLabel("Layer", "small"), layer_}, {12, 12, 0, 36}, 4), view_})}),
             buildInspector(), 380);
    connectCanvas(view_, bench);
    connectCanvas(dijkstra_, bench);
    dijkstra_->setLook({.bare = true});

    connect(mode_, &ChoiceBar::chosen, this, &LayersWorkspace::present);
    connect(query_, &ChoiceBar::chosen, this, &LayersWorkspace::ask);
    connect(kind_, &ChoiceBar::chosen, this, &LayersWorkspace::applyLook);
    connect(layer_, &QSlider::valueChanged, this, &LayersWorkspace::applyLook);
    connect(arrangement_, &ChoiceBar::chosen, this,
            [this] { mode_->current() == ResultMode ? present() : applyLook(); });
    connect(figures_, &TextTable::rowPicked, layer_, &QSlider::setValue);
    connect(&document(), &Document::selectionChanged, this, &LayersWorkspace::showWeight);
    connect(&buildJob_, &Job::abandoned, this,
            [this] { answer_->setText("Building stopped. Move a slider to start it again."); });
}

QWidget* LayersWorkspace::buildFields() {
    cells_->setToolTip("About how many cells the first layer has");
    ratio_->setToolTip("A layer's cells over those of the layer below");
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
    return rowOf({captioned("Cells", cells_), cellsText_, captioned("Ratio", ratio_), ratioText_}, {}, 6);
}

QWidget* LayersWorkspace::buildInspector() {
    query_->button(0)->setToolTip("Rises through the layers from both ends");
    query_->button(1)->setToolTip("Searches the transition graph of the highest layer that holds both ends");
    weight_->applyOnEnterOnly();
    connect(weight_, &ValueField::complained, &document(), &Document::complaint);
    costs_->fitRows(3);
    QStackedWidget* stack = stackOf({columnOf({query_, answer_, costs_, dijkstra_}, {}, 6), figures_, plots_});
    connect(pages_, &ChoiceBar::chosen, stack, &QStackedWidget::setCurrentIndex);
    QFrame* weighing = rowOf({edgeText_, captioned("Weight", weight_)});
    static_cast<QBoxLayout*>(weighing->layout())->setStretch(0, 1);
    return columnOf({pages_, stack, weighing}, {12, 8, 12, 8}, 6);
}

void LayersWorkspace::preferSteps() {
    if (mode_->current() == ResultMode) {
        mode_->choose(QueryMode);
    }
}

void LayersWorkspace::reset() {
    options_ = {};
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
        layers_ ? ask() : build();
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
    answer_->setText("Building the layers…");
    plots_->setSource(graph(), options_.cells);
    queryJob_.drop();
    buildJob_.start(
        [source = graph(), options = options_](Progress& progress) {
            return std::make_shared<const LayeredGraph>(
                source, SparseLayers(source->graph, source->positions, options, progress));
        },
        [this](SharedLayers layers) { adopt(std::move(layers)); });
}

void LayersWorkspace::adopt(SharedLayers layers) {
    layers_ = std::move(layers);
    story_.reset();
    view_->setLayers(layers_);
    dijkstra_->setLayers(layers_);
    QList<QStringList> rows;
    for (const Layer& layer : layers_ ? std::span(layers_->layers.layers()) : std::span<const Layer>{}) {
        const LayerFigures one = layer.figures();
        rows.push_back({QString::number(rows.size()), qs(grouped(one.cells)), qs(grouped(one.nodes)),
                        qs(grouped(one.edges)), qs(grouped(one.borderNodes)), qs(grouped(one.transitionEdges))});
    }
    figures_->setRows(rows);
    costs_->setRows({});
    layer_->setMaximum(std::max(0, static_cast<int>(rows.size()) - 1));
    layer_->parentWidget()->setVisible(rows.size() != 1);
    showWeight();
    ask();
}

void LayersWorkspace::ask() {
    if (layers_) {
        queryJob_.start(
            [data = layers_, from = document().query().from, to = document().query().to,
             query = static_cast<LayerQuery>(query_->current())](Progress& /*progress*/) {
                return std::make_shared<const QueryStory>(QueryStory::compute(*data, from, to, query));
            },
            [this](std::shared_ptr<const QueryStory> story) {
                story_ = std::move(story);
                answer_->setText(story_->steps.back().sentence);
                costs_->setRows(story_->costs);
                costs_->fitRows(3);
                dijkstra_->setMarks(story_->dijkstra);
                present();
            });
    }
}

void LayersWorkspace::present() {
    if (!story_) {
        return;
    }
    Player& player = bench().player;
    if (mode_->current() == QueryMode) {
        return player.follow({.count = static_cast<int>(story_->steps.size()),
                              .show = [this, story = story_](std::size_t step) { showStep(story->steps[step]); },
                              .sentence = [story = story_](std::size_t step) { return story->steps[step].sentence; }});
    }
    if (mode_->current() == BuildingMode && graph()->graph.nodes.size() <= BuildingStory::mostNodes) {
        const auto building = std::make_shared<const BuildingStory>(layers_);
        return player.follow({.count = static_cast<int>(building->size()),
                              .show = [this, building](std::size_t step) { showStep(building->step(step)); },
                              .sentence = [building](std::size_t step) { return building->step(step).sentence; }});
    }
    if (mode_->current() == BuildingMode) {
        Q_EMIT document().notice(Severity::Note, qs("The building can be stepped through for up to " +
                                                    counted(BuildingStory::mostNodes, "node") + "."));
        return mode_->choose(ResultMode);
    }
    LayerMarks marks = story_->steps.back().marks;
    marks.legs = arrangement_->current() == 1 ? story_->coarse : marks.legs;
    marks.litMeaning = "rebuilt";
    for (const LayerId layer : layers_->layers.layers().ids()) {
        for (const CellId cell : layers_->layers.layers()[layer].rebuilt) {
            marks.lit.emplace_back(layer, cell);
        }
    }
    view_->setMarks(std::move(marks));
    applyLook();
    playTime();
}

void LayersWorkspace::showStep(const LayerStep& step) {
    layer_->setValue(static_cast<int>(step.layer.value));
    kind_->choose(step.transition ? 1 : 0);
    view_->setMarks(step.marks);
}

void LayersWorkspace::applyLook() {
    view_->setLook(
        {LayerId(static_cast<std::size_t>(layer_->value())), arrangement_->current() == 1, kind_->current() == 1});
    figures_->markRow(layer_->value());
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
    weight_->setEnabled(chosen);
    weight_->showValue(chosen ? QString::number(layers_->layers.weightOf(edge), 'g', 9) : QString());
    edgeText_->setText((chosen ? "Edge " + layers_->source->nameOf(edge) + "."
                               : QString("Click an edge to try another weight. The file stays as it is.")) +
                       (rebuilt > 0
                            ? qs(" The last change rebuilt " + grouped(rebuilt) + " of " + counted(all, "cell") + ".")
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
        throw InputError("busy", "the layers are still being built");
    }
    buildJob_.start(
        [data = layers_, edge, weight](Progress& progress) {
            return std::make_shared<const LayeredGraph>(data->source, data->layers.reweighted(edge, weight, progress));
        },
        [this](SharedLayers layers) { adopt(std::move(layers)); });
}

} // namespace hopscope

#include "app/workspaces/layers/ratio_plots.h"

#include "widgets/plots/line_plot.h"

namespace hopscope {
namespace {

constexpr std::array<std::pair<double, Tone>, 4> plottedRatios{
    {{0.5, Tone::Wasted}, {0.7, Tone::Tried}, {0.85, Tone::Route}, {0.95, Tone::Improved}}};

} // namespace

RatioPlots::RatioPlots(JobBoard& jobs, ViewParts& parts)
    : kind_(parts.add(new Choices<bool>(
          TR_NAME("Plotted graph"), {{false, TR_NAME("Of the layers")}, {true, TR_NAME("Of the transition graphs")}}))),
      nodes_(parts.add(new LinePlot(TR_NAME("Nodes per layer"), tr("Layer"), tr("Nodes")))),
      edges_(parts.add(new LinePlot(TR_NAME("Edges per layer"), tr("Layer"), tr("Edges")))),
      job_(jobs, tr("Building for four ratios")) {
    nodes_->countAcross();
    edges_->countAcross();
    arrange(this, QBoxLayout::TopToBottom, {kind_, nodes_, edges_}, {}, 4);
    connect(kind_, &ChoiceBar::chosen, this, &RatioPlots::present);
}

void RatioPlots::setSource(SharedGraph graph, std::optional<std::size_t> cells) {
    if (graph != graph_ || cells != cells_) {
        graph_ = std::move(graph);
        cells_ = cells;
        job_.drop();
        figures_.clear();
        present();
        measure();
    }
}

void RatioPlots::showEvent(QShowEvent* /*event*/) {
    measure();
}

void RatioPlots::measure() {
    if (!graph_ || !isVisible() || job_.running() || !figures_.empty()) {
        return;
    }
    job_.start(
        [graph = graph_, cells = cells_](Progress& progress) {
            std::vector<std::vector<LayerFigures>> all;
            for (const auto& [ratio, tone] : plottedRatios) {
                const SparseLayers layers(graph->graph, graph->positions, {cells, ratio}, progress);
                std::ranges::transform(layers.layers(), std::back_inserter(all.emplace_back()), &Layer::figures);
            }
            return all;
        },
        [this](std::vector<std::vector<LayerFigures>> all) {
            figures_ = std::move(all);
            present();
        });
}

void RatioPlots::present() {
    const bool transition = kind_->current();
    for (const auto& [plot, figure] :
         {std::pair(nodes_, transition ? &LayerFigures::borderNodes : &LayerFigures::nodes),
          std::pair(edges_, transition ? &LayerFigures::transitionEdges : &LayerFigures::edges)}) {
        QList<LinePlot::Series> series;
        for (std::size_t i = 0; i < figures_.size(); ++i) {
            series.push_back({tr("ratio %1").arg(plottedRatios.at(i).first), plottedRatios.at(i).second});
            for (std::size_t layer = 0; layer < figures_[i].size(); ++layer) {
                // A logarithmic axis has no place for 0.
                if (const std::size_t value = figures_[i][layer].*figure; value > 0) {
                    series.back().points.emplace_back(layer, value);
                }
            }
        }
        plot->setSeries(series);
    }
}

} // namespace hopscope

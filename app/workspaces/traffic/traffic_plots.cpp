#include "app/workspaces/traffic/traffic_plots.h"

#include "widgets/controls/layouts.h"
#include "widgets/plots/time_plot.h"

namespace hopscope {
namespace {

using PlotSeries = TimePlot::Series;
using PlotStyle = TimePlot::Style;

QList<QPointF> stepPoints(const TrafficResult& result, std::span<const Bytes> steps, bool summed) {
    QList<QPointF> points{{result.history().span.start.inSeconds(), 0}};
    for (std::size_t step = 0; step < steps.size(); ++step) {
        points.push_back({result.endOfStep(step).inSeconds(),
                          static_cast<double>(steps[step].count) + (summed ? points.back().y() : 0)});
    }
    return points;
}

QList<PlotSeries> storeSeries(const TrafficResult& result, const TrafficResult* pinned, NodeId first) {
    constexpr std::size_t mostStores = 3;
    const auto& peaks = result.simulation.peaks;
    std::vector<NodeId> nodes;
    for (const NodeId node : peaks.ids()) {
        // A hundredth of the largest would lie flat on the axis.
        if (first.valid() ? node == first : peaks[node].count > std::ranges::max(peaks).count / 100) {
            nodes.push_back(node);
        }
    }
    std::ranges::stable_sort(nodes, std::greater(), [&](NodeId node) { return peaks[node]; });
    nodes.resize(std::min(nodes.size(), mostStores));
    QList<PlotSeries> series;
    const PlanData& data = *result.input.plan;
    const bool roomy = std::ranges::all_of(nodes, [&](NodeId node) {
        return static_cast<std::size_t>(data.names.whole(node).size()) * nodes.size() < 48;
    });
    for (const NodeId node : nodes) {
        series.push_back(
            {roomy ? data.names.whole(node) : data.names.identifier(node), // By node, so that two runs can be compared.
             static_cast<int>(std::ranges::count_if(nodes, [node](NodeId other) { return other < node; })),
             series.empty() ? PlotStyle::Filled : PlotStyle::Line,
             stepPoints(result, result.history().stores[node], false)});
    }
    if (const NodeId twin = pinned != nullptr && !nodes.empty()
                                ? nodeWithIdentifier(pinned->input.plan->plan.nodes, data.plan.nodes[nodes[0]].id)
                                : NodeId{};
        twin.valid()) {
        series.insert(
            1, {tr("pinned"), -1, PlotStyle::Dashed, stepPoints(*pinned, pinned->history().stores[twin], false)});
    }
    return series;
}

QList<QPointF> deliveredPoints(const TrafficResult& result, StreamId flow) {
    QList<QPointF> points = stepPoints(result, result.history().delivered[flow], true);
    if (const auto figures = result.simulation.streams[flow].latencies.figures(); figures && points.size() == 1) {
        const double arrival = (result.load.streams[flow].first.at + figures->max).inSeconds();
        points << QPointF(arrival, 0) << QPointF(arrival, static_cast<double>(result.deliveredOf(flow).count));
    }
    return points << QPointF(std::max(points.back().x(), result.history().span.end.inSeconds()), points.back().y());
}

QList<QPointF> madePoints(const TrafficResult& result, const Stream& stream) {
    std::vector<Bytes> made(History::steps);
    for (std::size_t step = 0; step < made.size(); ++step) {
        made[step] = {static_cast<std::int64_t>(stream.countBefore(result.endOfStep(step) + tick)) *
                      stream.first.size.count};
    }
    return stepPoints(result, made, false);
}

} // namespace

TrafficPlots::TrafficPlots(ViewParts& parts)
    : plots_{parts.add(new TimePlot(TR_NAME("Stores"), TimePlot::Unit::Data)),
             parts.add(new TimePlot(TR_NAME("Delivery"), TimePlot::Unit::Data)),
             parts.add(new TimePlot(TR_NAME("Latency"), TimePlot::Unit::Seconds))} {
    QBoxLayout* layout = arrange(this, QBoxLayout::TopToBottom, {}, {}, 0);
    for (TimePlot* plot : plots_) {
        layout->addWidget(plot, plot == plots_.back() ? 6 : 5);
        connect(plot, &TimePlot::timeChosen, this, &TrafficPlots::timeChosen);
        if (plot != plots_.back()) {
            plot->stackOn(*plots_.back());
        }
    }
    connect(plots_.back(), &TimePlot::dotClicked, this,
            [this](int dot) { Q_EMIT journeyClicked(*dots_.at(static_cast<std::size_t>(dot))); });
}

void TrafficPlots::present(const SharedTraffic& result, const SharedTraffic& pinned, StreamId flow, NodeId node) {
    result_ = result;
    dots_.clear();
    const SharedPlan& plan = result->input.plan;
    const Interval span = result->history().span;
    plots_[0]->setSeries(plan, span, tr("Stores"), storeSeries(*result, pinned.get(), node));
    plots_[1]->setVisible(flow.valid());

    QList<QPointF> latencies;
    for (const BundleJourney& journey : result->history().journeys) {
        if (journey.delivered && !journey.hops.empty() && (!flow.valid() || journey.stream == flow)) {
            dots_.push_back(&journey);
            latencies.push_back({journey.made.inSeconds(), (journey.hops.back().arrive - journey.made).inSeconds()});
        }
    }
    QList<PlotSeries> spread{{tr("a bundle: click it"), 0, PlotStyle::Dots, latencies}};
    if (!flow.valid()) {
        return plots_[2]->setSeries(plan, span, tr("Latency"), spread);
    }
    QList<PlotSeries> amounts{{tr("delivered"), 0, PlotStyle::Filled, deliveredPoints(*result, flow)},
                              {tr("made"), 1, PlotStyle::Line, madePoints(*result, result->load.streams[flow])}};
    const auto level = [&](Duration latency) {
        return QList<QPointF>{{span.start.inSeconds(), latency.inSeconds()},
                              {span.end.inSeconds(), latency.inSeconds()}};
    };
    if (const auto figures = result->simulation.streams[flow].latencies.figures()) {
        spread << PlotSeries{tr("median"), 1, PlotStyle::Line, level(figures->median)}
               << PlotSeries{tr("95%"), 1, PlotStyle::Dashed, level(figures->p95)};
    }
    if (const StreamId twin = pinned ? result->twinOf(*pinned, flow) : StreamId{}; twin.valid()) {
        amounts.push_back({tr("pinned"), -1, PlotStyle::Dashed, deliveredPoints(*pinned, twin)});
        if (const auto figures = pinned->simulation.streams[twin].latencies.figures()) {
            spread.push_back({tr("pinned median"), -1, PlotStyle::Dashed, level(figures->median)});
        }
    }
    plots_[1]->setSeries(plan, span, tr("The flow's data"), amounts);
    plots_[2]->setSeries(plan, span, tr("Its latency"), spread);
}

void TrafficPlots::setTime(Time cursor) {
    for (TimePlot* plot : plots_) {
        plot->setTime(cursor);
    }
}

} // namespace hopscope

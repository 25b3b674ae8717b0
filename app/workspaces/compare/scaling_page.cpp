#include "app/workspaces/compare/scaling_page.h"

#include "core/explain/scaling.h"
#include "widgets/plots/line_plot.h"

namespace hopscope {

ScalingPage::ScalingPage(Workbench& bench, ViewParts& parts)
    : bench_(bench), job_(bench.jobs, tr("Timing both searches")),
      plot_(parts.add(new LinePlot(TR_NAME("Scaling plot"), tr("Contacts"), tr("Time (µs)")))),
      table_(parts.add(new RowTable(TR_NAME("Scaling figures")))), note_(paragraph({}, "small")) {
    QToolButton* again = toolButton(TR_NAME("Measure again"));
    QWidget* side = columnOf({table_, note_, rowOf({again, nullptr})}, {}, 8);
    side->setFixedWidth(390);
    arrange(this, QBoxLayout::LeftToRight, {plot_, side}, {8, 0, 14, 10}, 14);
    connect(again, &QToolButton::clicked, this, &ScalingPage::measure);
    connect(&job_, &Job::abandoned, this, [this] { note_->setText(tr("The measuring was stopped.")); });
    connect(&bench.document, &Document::planChanged, this, [this] {
        job_.drop();
        plot_->setSeries({});
        table_->clear();
        if (isVisible() && bench_.document.plan()) {
            measure();
        }
    });
}

void ScalingPage::showEvent(QShowEvent* /*event*/) {
    if (plot_->series().empty() && !job_.running()) {
        measure();
    }
}

void ScalingPage::measure() {
    note_->setText(tr("Measuring…"));
    job_.start(
        [source = bench_.document.plan()](Progress& progress) { return measureScaling(source->plan, progress); },
        [this](const std::vector<ScalingPoint>& points) {
            QList<LinePlot::Series> series{{tr("CGR search"), Tone::Bundle},
                                           {tr("CMR search"), Tone::Route},
                                           {tr("Building the index, once"), Tone::Original}};

            for (const ScalingPoint& point : points) {

                int line = 0;
                for (const double time : {point.cgrMicroseconds, point.cmrMicroseconds, point.indexMicroseconds}) {
                    series[line++].points.push_back({static_cast<double>(point.contacts), time});
                }
            }
            plot_->setSeries(series);
            const auto figure = [](double time) { return QString::number(time, 'f', time < 100 ? 2 : 0); };
            table_->setRows({points,
                             {{tr("Nodes"), &ScalingPoint::nodes},
                              {tr("Contacts"), &ScalingPoint::contacts},
                              {tr("CGR (µs)"), &ScalingPoint::cgrMicroseconds, figure},
                              {tr("CMR (µs)"), &ScalingPoint::cmrMicroseconds, figure},
                              {tr("Index (µs)"), &ScalingPoint::indexMicroseconds, figure}}});
            note_->setText(points.empty()
                               ? tr("This plan has no contact between two nodes to time.")
                               : tr("Each row is a larger part of this plan. Search times are means over the same "
                                    "random queries, on this machine; one query may take far longer. Both searches "
                                    "share the index. On a small plan fixed costs decide, and either may lead."));
        });
}

} // namespace hopscope

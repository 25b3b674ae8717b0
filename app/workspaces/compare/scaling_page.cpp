#include "app/workspaces/compare/scaling_page.h"

#include "core/routing/scaling.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/text_table.h"
#include "widgets/plots/line_plot.h"

namespace hopscope {

ScalingPage::ScalingPage(Workbench& bench)
    : bench_(bench), job_(bench.jobs, "Timing both searches"),
      plot_(new LinePlot("Scaling plot", "Contacts", "Time (µs)")),
      table_(new TextTable("Scaling figures", {"Nodes", "Contacts", "CGR (µs)", "CMR (µs)", "Index (µs)"})),
      note_(paragraph({}, "small")) {
    QToolButton* again = toolButton("Measure again");
    QWidget* side = columnOf({table_, note_, rowOf({again, nullptr})}, {}, 8);
    side->setFixedWidth(390);
    arrange(this, QBoxLayout::LeftToRight, {plot_, side}, {8, 0, 14, 10}, 14);
    connect(again, &QToolButton::clicked, this, &ScalingPage::measure);
    connect(&job_, &Job::abandoned, this, [this] { note_->setText("The measuring was stopped."); });
    connect(&bench.document, &Document::opened, this, [this] {
        job_.drop();
        plot_->setSeries({});
        table_->setRows({});
        if (isVisible()) {
            measure();
        }
    });
}

void ScalingPage::showEvent(QShowEvent* /*event*/) {
    if (table_->rows().empty() && !job_.running()) {
        measure();
    }
}

void ScalingPage::measure() {
    note_->setText("Measuring…");
    job_.start(
        [source = bench_.document.plan()](Progress& progress) { return measureScaling(source->plan, progress); },
        [this](const std::vector<ScalingPoint>& points) {
            QList<LinePlot::Series> series{{"CGR search", Tone::Bundle},
                                           {"CMR search", Tone::Route},
                                           {"Building the index, once", Tone::Original}};
            QList<QStringList> rows;
            for (const ScalingPoint& point : points) {
                rows.push_back({QString::number(point.nodes), QString::number(point.contacts)});
                int line = 0;
                for (const double time : {point.cgrMicroseconds, point.cmrMicroseconds, point.indexMicroseconds}) {
                    series[line++].points.push_back({static_cast<double>(point.contacts), time});
                    rows.back().push_back(QString::number(time, 'f', time < 100 ? 2 : 0));
                }
            }
            plot_->setSeries(series);
            table_->setRows(rows);
            note_->setText(points.empty()
                               ? "This plan has no contact between two nodes to time."
                               : "Each row is a larger part of this plan. Search times are means over the same random "
                                 "queries, on this machine; one query may take far longer. Both searches share the "
                                 "index. On a small plan fixed costs "
                                 "decide, and either may lead.");
        });
}

} // namespace hopscope

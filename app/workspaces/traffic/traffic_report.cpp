#include "app/workspaces/traffic/traffic_report.h"

#include "app/workspaces/traffic/traffic_plots.h"
#include "app/workspaces/traffic/traffic_tables.h"
#include "widgets/controls/row_table.h"
#include "widgets/plots/time_plot.h"

namespace hopscope {
namespace {

constexpr std::size_t mostFlowsPlotted = 20;

QString conditionsText(const TrafficResult& result) {
    const TrafficInput& input = result.input;
    QStringList sentences{input.actual ? tr("Contacts happen as the actual ones did.")
                                       : tr("Every contact happens as planned.")};
    if (result.load.until.finite()) {
        sentences << filled(tr("The simulation ends at %1."), input.plan->words.time(result.load.until));
    }
    if (input.asIon) {
        sentences << tr("Nodes choose routes as ION does.");
    }
    if (input.reliable) {
        sentences << tr("Senders keep what did not get across.");
    }
    if (!input.conditions.avoid.empty()) {
        sentences << filled(tr("Switched off: %1."), input.plan->words.nodes(input.conditions.avoid));
    }
    if (!input.conditions.closed.empty()) {
        sentences << filled(tr("Switched off: %1."),
                            counted(input.conditions.closed.size(), tr("contact"), tr("contacts")));
    }
    return sentences.join(' ');
}

} // namespace

Report trafficReport(const QString& fileName, const SharedTraffic& result, const SharedTraffic& pinned,
                     Messages& messages) {
    Report report(filled(tr("Traffic of %1"), fileName));
    report.addParagraph(result->summary() + " " + conditionsText(*result));
    if (pinned) {
        report.addParagraph(filled(tr("Pinned: %1 %2"), pinned->summary(), conditionsText(*pinned)));
    }
    const auto addTable = [&](const TableRows& rows) {
        RowTable table({});
        table.setRows(rows);
        report.addTable(table.cells());
    };
    ViewParts unlisted{messages};
    TrafficPlots plots(unlisted);
    const auto addPlot = [&](int which) {
        report.addPicture(plots.plots()[which]->drawnAlone({940, 200}), plots.plots()[which]->title());
    };

    const std::vector<Flow>& flows = result->input.parts.flows;
    report.addHeading(tr("Flows"));
    addTable(flowRows(result->input.plan, flows, result, pinned, false));
    report.addParagraph(tr("Latency is the median. At most is what the plan could carry of the flow, were it alone."));
    report.addHeading(tr("Nodes"));
    plots.present(result, pinned, {}, {});
    addPlot(0);
    addTable(storeRows(result, pinned));
    for (const StreamId flow : result->fates.ids()) {
        report.addHeading(flowTitle(flows[flow.value], flow.value));
        report.addParagraph(qs(result->fates[flow].text));
        if (flow.value < mostFlowsPlotted) {
            plots.present(result, pinned, flow, {});
            addPlot(1);
            addPlot(2);
        }
    }
    return report;
}

} // namespace hopscope

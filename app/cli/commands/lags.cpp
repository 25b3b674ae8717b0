#include "app/cli/open_lags.h"
#include "app/cli/table.h"
#include "core/plan/quantities.h"
#include "core/temporal/journeys.h"
#include "core/temporal/simulated_broadcast.h"

namespace hopscope::cli {
namespace {

void printViews(const OpenPlan& open, const ViewMatrix& views, const std::vector<Eccentricity>& ranking) {
    Table table;
    table.add({"Viewer", "Source", "View", "Lag"});
    for (const NodeId viewer : open.plan.nodes.ids()) {
        for (const NodeId source : open.plan.nodes.ids()) {
            if (const Time view = views.of(viewer, source); source != viewer) {
                table.add({open.words.node(viewer), open.words.node(source),
                           view.finite() ? open.words.exact(view) : "none",
                           view.finite() ? durationText(views.lag(viewer, source)) : ""});
            }
        }
    }
    table.print();
    printLine();
    table = {};
    table.add({"Node", "Eccentricity"});
    for (const Eccentricity& one : ranking) {
        table.add({open.words.node(one.node), durationText(one.value())});
    }
    table.add({"Diameter", durationText(ranking.empty() ? Duration{} : ranking.back().value())});
    table.print();
}

Exit runLags(const Arguments& arguments) {
    const OpenLags lags(arguments);
    const OpenPlan& open = lags.open;
    const Time at = open.query(arguments).at;
    std::optional<LagSimulation> simulation;
    if (arguments.has("--simulate")) {
        simulation.emplace(lags.network, clockOffsets(open.plan.nodes.size(), arguments.seed())).runUntil(at);
    }
    const ViewMatrix views = simulation ? simulation->views(at) : viewsAt(lags.network, at);
    const std::vector<Eccentricity> ranking = eccentricitiesAt(lags.network, at);
    if (!arguments.has("--json")) {
        printViews(open, views, ranking);
        if (simulation) {
            printMessages(simulation->messages());
        }
        return Exit::Done;
    }
    JsonOut json;
    json.key("views").object([&] {
        for (const NodeId viewer : open.plan.nodes.ids()) {
            json.key(open.id(viewer)).object([&] {
                for (const NodeId source : open.plan.nodes.ids()) {
                    json.field(open.id(source), views.of(viewer, source));
                }
            });
        }
    });
    json.key("eccentricity").object([&] {
        for (const Eccentricity& one : ranking) {
            json.field(open.id(one.node), one.value());
        }
    });
    json.field("diameter", ranking.empty() ? Duration{} : ranking.back().value());
    lags.writeAssumptions(json);
    if (simulation) {
        writeMessages(json, simulation->messages());
    }
    return Exit::Done;
}

} // namespace

Command lagsCommand() {
    const std::vector<Option> own{
        {"--at", "TIME", "When to look", Option::Kind::Required}, OpenLags::zetaOption(), OpenLags::periodOption()};
    return {"lags", "Say how stale each node's view of every other is",
            OpenPlan::options() + own + OpenLags::simulationOptions(), runLags};
}

} // namespace hopscope::cli

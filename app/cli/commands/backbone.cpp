#include "app/cli/open_lags.h"
#include "app/cli/table.h"
#include "core/support/text.h"
#include "core/temporal/broadcast_tree.h"

namespace hopscope::cli {
namespace {

Exit runBackbone(const Arguments& arguments) {
    const OpenLags lags(arguments);
    const OpenPlan& open = lags.open;
    const std::vector<BackboneEdge> edges = backboneAt(lags.network, open.query(arguments).at);
    if (arguments.has("--json")) {
        JsonOut json;
        json.key("edges").array(
            edges, [&](const BackboneEdge& edge) { json.value(std::vector{open.id(edge.a), open.id(edge.b)}); });
        json.key("trees").array(edges, [&](const BackboneEdge& edge) { json.value(edge.trees); });
        lags.writeAssumptions(json);
    } else {
        Table table;
        table.add({"Between", "And", "Trees"});
        for (const BackboneEdge& edge : edges) {
            table.add({open.words.node(edge.a), open.words.node(edge.b), grouped(edge.trees)});
        }
        table.print();
    }
    return Exit::Done;
}

} // namespace

Command backboneCommand() {
    const std::vector<Option> own{{"--at", "TIME", "The initiation date", Option::Kind::Required},
                                  OpenLags::zetaOption(),
                                  OpenLags::periodOption()};
    return {"backbone", "List the links that any foremost broadcast tree uses", OpenPlan::options() + own, runBackbone};
}

} // namespace hopscope::cli

#include "app/cli/open_lags.h"
#include "app/cli/table.h"
#include "core/temporal/simulated_broadcast.h"

namespace hopscope::cli {
namespace {

void writeTables(JsonOut& json, const OpenPlan& open, const BroadcastTables& tables) {
    const auto writeRows = [&](const auto& byNode, const auto& fill) {
        for (const NodeId node : byNode.ids()) {
            if (!byNode[node].empty()) {
                json.key(open.id(node)).objects(byNode[node], [&](const auto& row) {
                    json.field("start", row.dates.start).field("end", row.dates.end);
                    fill(row);
                });
            }
        }
    };
    json.key("parents").object([&] {
        writeRows(tables.parents, [&](const ParentRow& row) {
            json.field("parent", row.parent.valid() ? std::optional(open.id(row.parent)) : std::nullopt);
        });
    });
    json.key("children").object([&] {
        writeRows(tables.children, [&](const ChildRow& row) {
            json.key("children").array(row.children, [&](NodeId child) { json.value(open.id(child)); });
        });
    });
}

void printTables(const OpenPlan& open, const BroadcastTables& tables) {
    const Wording& words = open.words;
    Table parents;
    Table children;
    parents.add({"Node", "From", "Until", "Parent"});
    children.add({"Node", "From", "Until", "Children"});
    for (const NodeId node : open.plan.nodes.ids()) {
        for (const ParentRow& row : tables.parents[node]) {
            parents.add({words.node(node), words.exact(row.dates.start), words.exact(row.dates.end),
                         row.parent.valid() ? words.node(row.parent) : "none"});
        }
        for (const ChildRow& row : tables.children[node]) {
            children.add({words.node(node), words.exact(row.dates.start), words.exact(row.dates.end),
                          words.nodes(row.children)});
        }
    }
    parents.print();
    printLine();
    children.print();
}

Exit runBroadcast(const Arguments& arguments) {
    const OpenLags lags(arguments);
    const NodeId emitter = lags.open.node(arguments.text("--emitter"));
    const bool simulated = arguments.has("--simulate");
    const SimulatedBroadcast result = simulated ? simulateBroadcast(lags.network, emitter, arguments.seed())
                                                : SimulatedBroadcast{broadcastTables(lags.network, emitter)};
    if (arguments.has("--json")) {
        JsonOut json;
        writeTables(json, lags.open, result.tables);
        lags.writeAssumptions(json);
        if (simulated) {
            writeMessages(json, result.messages);
        }
    } else {
        printTables(lags.open, result.tables);
        if (simulated) {
            printMessages(result.messages);
        }
    }
    return Exit::Done;
}

} // namespace

Command broadcastCommand() {
    const std::vector<Option> own{{"--emitter", "NODE", "Who broadcasts", Option::Kind::Required},
                                  OpenLags::zetaOption(),
                                  OpenLags::periodOption()};
    return {"broadcast", "List each node's parents and children in the foremost broadcast trees",
            OpenPlan::options() + own + OpenLags::simulationOptions(), runBroadcast};
}

} // namespace hopscope::cli

#include "app/cli/json_out.h"
#include "app/cli/open_plan.h"
#include "app/cli/table.h"
#include "core/plan/calendar.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"

namespace hopscope::cli {
namespace {

Exit runInfo(const Arguments& arguments) {
    const OpenPlan open(arguments);
    const Plan& plan = open.plan;
    const Interval extent = plan.extent();
    const auto epoch = plan.epoch ? std::optional(isoText(*plan.epoch)) : std::nullopt;
    if (arguments.has("--json")) {
        JsonOut json;
        json.field("format", open.file.format)
            .field("nodes", plan.nodes.size())
            .field("contacts", plan.contacts.size());
        json.field("start", extent.empty() ? Time::never() : extent.start)
            .field("end", extent.empty() ? Time::never() : extent.end);
        json.field("links", open.index.links().size()).field("epoch", epoch);
        return Exit::Done;
    }
    Table table;
    table.add({"Format", open.file.format});
    table.add({"Nodes", grouped(plan.nodes.size())});
    table.add({"Contacts", grouped(plan.contacts.size())});
    table.add({"Links", grouped(open.index.links().size())});
    if (!extent.empty()) {
        table.add({"Start", open.words.time(extent.start)});
        table.add({"End", open.words.time(extent.end)});
        table.add({"Span", durationText(extent.length())});
    }
    if (epoch) {
        table.add({"Epoch", *epoch});
    }
    table.print();
    return Exit::Done;
}

} // namespace

Command infoCommand() {
    return {"info", "Say what a file holds", OpenPlan::options(), runInfo};
}

} // namespace hopscope::cli

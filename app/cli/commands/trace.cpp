#include "app/cli/route_output.h"
#include "app/cli/table.h"
#include "core/explain/search_trace.h"

namespace hopscope::cli {
namespace {

void writeStep(JsonOut& json, const OpenPlan& open, const SearchTrace& search, std::size_t number) {
    const TraceStep& step = search.trace.steps()[number];
    std::vector<TraceMark> tried;
    ContactId over;
    for (const TraceMark& mark : search.trace.marksOf(number)) {
        if (mark.from.valid()) {
            tried.push_back(mark);
        }
        over = mark.kind == TraceMark::Kind::Settle ? ContactId(mark.edge) : over;
    }
    json.field("kind", step.kind).field("text", step.text).field("time", step.time);
    json.field("node",
               step.current.valid() ? std::optional(open.id(search.nodeOf(open.plan, step.current))) : std::nullopt)
        .field("contact", over);
    json.key("tried").objects(tried, [&](const TraceMark& mark) {
        json.field("contact", ContactId(mark.edge)).field("to", open.id(search.nodeOf(open.plan, mark.vertex)));
        json.field("arrival", Time{mark.value}).field("improved", mark.kind == TraceMark::Kind::Label);
    });
    json.field("settled", step.settled).field("relaxed", step.relaxed).field("wasted", step.wasted);
}

Exit runTrace(const Arguments& arguments) {
    const OpenPlan open(arguments);
    const SearchTrace search = traceSearch(open.index, open.words, open.query(arguments),
                                           arguments.text("--algo") == "cgr" ? Algorithm::Cgr : Algorithm::Cmr);
    const auto& steps = search.trace.steps();
    const auto& route = search.result.route;
    if (arguments.has("--json")) {
        JsonOut json;
        std::size_t number = 0;
        json.key("steps").objects(steps, [&](const TraceStep&) { writeStep(json, open, search, number++); });
        json.field("arrival", route ? route->arrival : Time::infinite()).field("cut_short", search.trace.cutShort());
        if (!route) {
            writeReason(json, "reason", whyNoRoute(open.index, open.words, search.query));
        }
    } else {
        Table table;
        table.add({"Step", "Kind", "What happens"});
        for (std::size_t i = 0; i < steps.size(); ++i) {
            table.add({std::to_string(i + 1), std::string(steps[i].kind), steps[i].text});
        }
        table.print();
    }
    return route ? Exit::Done : Exit::NothingFound;
}

} // namespace

Command traceCommand() {
    const std::vector<Option> own{{"--algo", "NAME", "The search (default cmr)", Option::Kind::Value, {"cmr", "cgr"}}};
    return {"trace", "List the steps of a search",
            OpenPlan::options() + OpenPlan::endOptions(Option::Kind::Required) + own + OpenPlan::bundleOptions(),
            runTrace};
}

} // namespace hopscope::cli

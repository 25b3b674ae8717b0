#include "app/cli/json_out.h"
#include "app/cli/open_plan.h"
#include "app/cli/table.h"
#include "core/formats/other_files.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/calendar.h"

namespace hopscope::cli {
namespace {

Exit describeGraph(const Arguments& arguments, const GraphFile& file) {
    const Graph& graph = file.graph;
    const auto namesOf = [](const Typing& typing) {
        std::vector<std::string> names;
        for (const TypeId type : typing.types()) {
            names.push_back(typing.name(type));
        }
        return names;
    };
    if (arguments.has("--json")) {
        JsonOut json;
        json.field("format", file.format).field("nodes", graph.nodes.size()).field("edges", graph.edges.size());
        json.field("node_types", namesOf(graph.nodeTypes))
            .field("edge_types", namesOf(graph.edgeTypes))
            .field("reservations", graph.reservations.size());
        return Exit::Done;
    }
    Table table;
    table.add({"Format", file.format});
    table.add({"Nodes", grouped(graph.nodes.size())});
    table.add({"Edges", grouped(graph.edges.size())});
    table.add({"Node types", joined(namesOf(graph.nodeTypes), ", ")});
    table.add({"Edge types", joined(namesOf(graph.edgeTypes), ", ")});
    table.add({"Reservations", grouped(graph.reservations.size())});
    table.print();
    return Exit::Done;
}

/// A file that is neither a plan nor a graph.
Exit describe(const Arguments& arguments, std::string_view format,
              const std::vector<std::pair<std::string, std::size_t>>& counts,
              const std::vector<std::pair<std::string, std::string>>& texts) {
    if (arguments.has("--json")) {
        JsonOut json;
        json.field("format", format);
        std::ranges::for_each(counts, [&](const auto& one) { json.field(one.first, one.second); });
        std::ranges::for_each(texts, [&](const auto& one) { json.field(one.first, one.second); });
        return Exit::Done;
    }
    Table table;
    const auto add = [&table](std::string name, const std::string& value) {
        name[0] = static_cast<char>(name[0] - 'a' + 'A');
        table.add({name, value});
    };
    add("format", std::string(format));
    std::ranges::for_each(counts, [&](const auto& one) { add(one.first, grouped(one.second)); });
    std::ranges::for_each(texts, [&](const auto& one) { add(one.first, one.second); });
    table.print();
    return Exit::Done;
}

Exit runInfo(const Arguments& arguments) {
    const std::string path = arguments.text("FILE");
    Opened input;
    try {
        input = openInput(arguments, path, {true, true, true, true});
    } catch (const InputError& error) {
        const auto other = error.finding().code == "other-format" && path != "-"
                               ? otherFileOf(readTextFile(path, arguments.text("--encoding")).text)
                               : std::nullopt;
        if (!other || other->command.empty()) {
            throw;
        }
        return describe(arguments, other->name, {},
                        {{"holds", std::string(other->what)}, {"for", std::string(other->command)}});
    }
    if (const auto* file = std::get_if<StationsFile>(&input)) {
        printDiagnostics(path, file->findings);
        return describe(arguments, file->format, {{"stations", file->stations.size()}}, {{"for", "orbits --stations"}});
    }
    if (const auto* file = std::get_if<ElementsFile>(&input)) {
        printDiagnostics(path, file->findings + file->catalogue.skipped);
        if (const std::vector<Ephemeris>& tables = file->catalogue.ephemerides; !tables.empty()) {
            const auto date = [](Tdb time) { return isoText(Utc::seconds(std::llround(utcOf(time).inSeconds()))); };
            return describe(arguments, file->format, {{"satellites", tables.size()}},
                            {{"centre", std::string(factsOf(tables.front().segments.front().centre).key)},
                             {"first", date(tables.front().first())},
                             {"last", date(tables.front().last())},
                             {"for", "orbits"}});
        }
        const std::vector<Satellite>& all = file->catalogue.satellites;
        std::vector<std::pair<std::string, std::string>> texts{{"for", "orbits"}};
        if (!all.empty()) {
            texts.insert(texts.begin(), {"epoch", isoText(std::ranges::max(all, {}, &Satellite::epoch).epoch)});
        }
        return describe(arguments, file->format,
                        {{"satellites", all.size()}, {"skipped", file->catalogue.skipped.size()}}, texts);
    }
    if (const auto* file = std::get_if<GraphFile>(&input)) {
        printDiagnostics(path, file->findings);
        return describeGraph(arguments, *file);
    }
    const OpenPlan open(arguments, path, std::move(input));
    const Plan& plan = open.plan;
    const Interval extent = plan.extent();
    const auto countOf = [](const std::shared_ptr<const Plan>& other) {
        return other ? std::optional(other->contacts.size()) : std::nullopt;
    };
    const auto epoch = plan.epoch ? std::optional(isoText(*plan.epoch)) : std::nullopt;
    if (arguments.has("--json")) {
        JsonOut json;
        json.field("format", open.file.format)
            .field("nodes", plan.nodes.size())
            .field("contacts", plan.contacts.size());
        json.field("start", extent.empty() ? Time::never() : extent.start)
            .field("end", extent.empty() ? Time::never() : extent.end);
        json.field("links", open.index.links().size())
            .field("epoch", epoch)
            .field("flows", open.parts.flows.size())
            .field("policies", open.parts.policies.size());
        json.field("actual_contacts", countOf(open.parts.actual)).field("visibility", countOf(open.parts.visibility));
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
        table.add({"Span", extent.end.finite() || plan.eventful().empty()
                               ? durationText(extent.length())
                               : durationText(plan.eventful().length()) + ", with links that stay up"});
    }
    if (epoch) {
        table.add({"Epoch", *epoch});
    }
    for (const auto& [name, count] : {std::pair("Actual contacts", countOf(open.parts.actual).value_or(0)),
                                      {"Visibility", countOf(open.parts.visibility).value_or(0)},
                                      {"Flows", open.parts.flows.size()},
                                      {"Policies", open.parts.policies.size()}}) {
        if (count > 0) {
            table.add({name, grouped(count)});
        }
    }
    table.print();
    return Exit::Done;
}

} // namespace

Command infoCommand() {
    return {
        "info", "Say what a file holds",
        std::vector<Option>{{"FILE", "FILE", "A plan, a graph, elements, stations or a list, or - for standard input",
                             Option::Kind::Required}} +
            OpenPlan::readingOptions(formatNames({true, true, true, true})),
        runInfo};
}

} // namespace hopscope::cli

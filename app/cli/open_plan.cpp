#include "app/cli/open_plan.h"

#include "core/checking/loading.h"
#include "core/formats/plans/ccsds.h"
#include "core/plan/irregularities.h"
#include "core/plan/quantities.h"
#include "core/text/calendar.h"

namespace hopscope::cli {

namespace {

/// The text goes before the index is built, to keep the peak of memory down.
PlanFile takeFile(PlanSource& source) {
    std::string().swap(source.text);
    return std::move(source.file);
}

} // namespace

ReadOptions readOptionsOf(const Arguments& arguments) {
    return {arguments.text("--format"),
            arguments.parsed("--load-time", requireUtc),
            {arguments.text("--table-from"), arguments.text("--table-to"),
             arguments.parsed("--table-rate", parseRate).value_or(Rate::unlimited()),
             arguments.parsed("--table-owlt", parseDuration).value_or(Duration{}),
             arguments.has("--table-ways") ? std::optional(arguments.text("--table-ways") == "2") : std::nullopt, false,
             arguments.text("--columns")},
            false,
            arguments.text("--encoding"),
            arguments.has("--host") ? std::optional(arguments.text("--host")) : std::nullopt,
            arguments.has("--skip-bad-lines")};
}

Target targetOf(const Arguments& arguments, const std::string& option, Target usual) {
    return {!arguments.has(option)            ? usual.software
            : arguments.text(option) == "ion" ? Target::Software::Ion
                                              : Target::Software::Hdtn,
            arguments.parsed("--ion-version", Target::parseVersion).value_or(Target::usualIon)};
}

Opened openInput(const Arguments& arguments, const std::string& path, Wanted wanted, OriginalBytes original) {
    // What other software would load depends on the bytes.
    const bool routesAsIon = arguments.text("--algo") == "ion";
    Opened opened = open(path, readOptionsOf(arguments), wanted,
                         arguments.has("--as") || routesAsIon ? OriginalBytes::Keep : original);
    if (auto* source = std::get_if<PlanSource>(&opened);
        source != nullptr && (arguments.has("--as") || (routesAsIon && source->file.format == "ion"))) {
        *source = {.file = {inFile(path,
                                   [&] {
                                       return planAsLoaded(*source,
                                                           targetOf(arguments, "--as", {Target::Software::Ion}));
                                   }),
                            source->file.format, source->file.findings},
                   .parts = source->parts};
    }
    return opened;
}

PlanSource readSource(const Arguments& arguments, const std::string& path) {
    PlanSource source = std::get<PlanSource>(openInput(arguments, path, {}, OriginalBytes::Keep));
    return arguments.has("--as") ? PlanSource{.file = {std::move(source.file.plan), "hopscope"}} : std::move(source);
}

std::vector<Option> OpenPlan::options() {
    return std::vector<Option>{{"PLAN", "FILE", "A contact plan, a scenario's folder, or - for standard input",
                                Option::Kind::Required}} +
           readingOptions(planFormatNames());
}

std::vector<Option> OpenPlan::readingOptions(std::vector<std::string> formats) {
    return {{"--format", "NAME", "Read it as this, whatever it looks like", Option::Kind::Value, std::move(formats)},
            encodingOption(),
            {"--load-time", "UTC", "When ION loads a file that mixes relative times with dates"},
            {"--host", "TAG", "Of a combined ION file, read only the sections with this tag"},
            {"--skip-bad-lines", "", "In ION text and tables, report a line that cannot be read, and read the rest",
             Option::Kind::Flag},
            {"--as", "NAME", "Load only what this software would", Option::Kind::Value, {"ion", "hdtn"}},
            {"--ion-version", "V", "Such as 3.7.4, or new (default 4.1.3)"},
            {"--columns", "LIST", "Which column of a table is what, such as start=Rise,duration=Length:min,from=3"},
            {"--table-from", "NODE", "For a table that does not say: the sender"},
            {"--table-to", "NODE", "The receiver"},
            {"--table-rate", "RATE", "The rate"},
            {"--table-owlt", "TIME", "The light time"},
            {"--table-ways", "N", "Whether a row goes one way or both", Option::Kind::Value, {"1", "2"}}};
}

std::vector<Option> OpenPlan::endOptions(Option::Kind kind) {
    return {{"--from", "NODE", "The source, by identifier or name", kind},
            {"--to", "NODE", "The destination", kind},
            {"--at", "TIME", "When the bundle is ready: 90, 1h30m, 01:30:00 or a UTC date (default 0)"}};
}

std::vector<Option> OpenPlan::bundleOptions() {
    return std::vector<Option>{{"--size", "SIZE", "The bundle's size: 50000 or 40MB (default 0)"},
                               {"--ttl", "TIME", "Its time to live (default forever)"}} +
           conditionOptions();
}

std::vector<Option> OpenPlan::conditionOptions() {
    return {{"--avoid", "NODE", "A node to keep away from; may be repeated", Option::Kind::Repeated},
            {"--margin", "", "Add 125/186282 to each light time, as ION does", Option::Kind::Flag}};
}

OpenPlan::OpenPlan(const Arguments& arguments)
    : OpenPlan(arguments, arguments.text("PLAN"), openInput(arguments, arguments.text("PLAN"), {})) {}

OpenPlan::OpenPlan(const Arguments& arguments, std::string source, Opened opened)
    : path(std::move(source)), file(takeFile(std::get<PlanSource>(opened))),
      parts(std::move(std::get<PlanSource>(opened).parts)) {
    const std::string table = ScenarioPath::of(path).table();
    printDiagnostics(table, file.findings);
    // With ζ = 0, empty contacts are what the user is asking about.
    const bool instants = arguments.parsed("--zeta", parseSignedDuration) == Duration{};
    if (const auto summary = irregularitiesOf(index).summary(); summary && !instants) {
        printDiagnostic(table, *summary);
    }
}

NodeId OpenPlan::node(const std::string& text) const {
    return inFile(path, [&] { return findNode(plan.nodes, text); });
}

Query OpenPlan::query(const Arguments& arguments) const {
    Query query{
        .from = arguments.has("--from") ? node(arguments.text("--from")) : NodeId{},
        .to = arguments.has("--to") ? node(arguments.text("--to")) : NodeId{},
        .at = arguments.parsed("--at", [this](const std::string& text) { return words.parse(text); }).value_or(Time{}),
        .size = arguments.parsed("--size", parseSize).value_or(Bytes{}),
        .ttl = arguments.parsed("--ttl", parseDuration).value_or(Duration::infinite()),
        .margin = arguments.has("--margin")};
    for (const std::string& text : arguments.all("--avoid")) {
        query.avoid.push_back(node(text));
    }
    return query;
}

} // namespace hopscope::cli

#include "app/cli/open_plan.h"

#include "core/formats/text_file.h"
#include "core/plan/calendar.h"
#include "core/plan/irregularities.h"
#include "core/plan/quantities.h"

#include <fmt/core.h>

namespace hopscope::cli {
namespace {

ReadOptions readOptionsOf(const Arguments& arguments) {
    return {arguments.text("--format"), arguments.parsed("--load-time", requireUtc)};
}

} // namespace

void printDiagnostic(std::string_view file, const Finding& finding) {
    fmt::print(stderr, "{}\n", diagnostic(file, finding));
}

std::vector<Option> OpenPlan::options() {
    return std::vector<Option>{{"PLAN", "FILE", "A contact plan, or - for standard input", Option::Kind::Required}} +
           readingOptions(planFormatNames());
}

std::vector<Option> OpenPlan::readingOptions(std::vector<std::string> formats) {
    return {{"--format", "NAME", "Read it as this, whatever it looks like", Option::Kind::Value, std::move(formats)},
            {"--load-time", "UTC", "When ION loads a file that mixes relative times with dates"}};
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
    : OpenPlan(arguments, arguments.text("PLAN"),
               inFile(arguments.text("PLAN"), [&] { return readTextFile(arguments.text("PLAN")); })) {}

OpenPlan::OpenPlan(const Arguments& arguments, std::string source, const std::string& text)
    : path(std::move(source)), file(inFile(path, [&] { return readPlan(text, readOptionsOf(arguments)); })) {
    for (const Finding& finding : file.findings) {
        printDiagnostic(path, finding);
    }
    // With ζ = 0, empty contacts are what the user is asking about.
    const bool instants = arguments.parsed("--zeta", parseSignedDuration) == Duration{};
    if (const auto summary = irregularitiesOf(index).summary(); summary && !instants) {
        printDiagnostic(path, *summary);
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

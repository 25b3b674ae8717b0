#include "core/formats/plan_file.h"

#include "core/formats/graph_file.h"
#include "core/formats/plan_readers.h"
#include "core/formats/plan_source.h"
#include "core/formats/text_file.h"
#include "core/support/text.h"

#include <array>

namespace hopscope {
namespace {

struct PlanFormat {
    std::string_view name;
    std::string_view title;
    bool (*detect)(std::string_view text);
    Plan (*read)(const Reading& reading);
};

/// Detection takes the first that matches.
constexpr std::array<PlanFormat, 11> planFormats{{
    {"compact", "Hopscope compact", looksLikeCompact, readCompact},
    {"hopscope", "Hopscope JSON", looksLikeHopscope, readHopscope},
    {"tvg", "dtn-tvg-util JSON", looksLikeTvg, readTvg},
    {"hdtn", "HDTN JSON", looksLikeHdtn, readHdtn},
    {"ion", "ION", looksLikeIon, readIon},
    {"pycgr", "pyCGR", looksLikePyCgr, readPyCgr},
    {"dtnsim", "DtnSim", looksLikeDtnSim, readDtnSim},
    {"asabr", "A-SABR", looksLikeAsabr, readAsabr},
    {"one", "The ONE", looksLikeOneTrace, readOneTrace},
    {"csv", "CSV", looksLikeIntervalTable, readIntervalTable},
    {"report", "STK or GMAT report", looksLikeAccessReport, readAccessReport},
}};

} // namespace

std::vector<std::string> planFormatNames() {
    std::vector<std::string> names;
    names.reserve(planFormats.size());
    for (const PlanFormat& format : planFormats) {
        names.emplace_back(format.name);
    }
    return names;
}

std::string formatTitle(std::string_view name) {
    const auto format = std::ranges::find(planFormats, name, &PlanFormat::name);
    return std::string(format == planFormats.end() ? name : format->title);
}

void assumeUnixTimeIfLate(Plan& plan) {
    if (plan.extent().start >= Time::seconds(1'000'000'000)) {
        plan.epoch = Utc{};
    }
}

std::vector<std::string_view> firstWords(std::string_view text) {
    std::vector<std::string_view> words;
    for (std::size_t end = 0; !text.empty() && words.size() < 4; text.remove_prefix(std::min(end + 1, text.size()))) {
        end = std::min(text.find('\n'), text.size());
        const std::string_view line = text.substr(0, std::min<std::size_t>(end, 256));
        std::ranges::copy(splitWords(line.substr(0, line.find('#'))), std::back_inserter(words));
    }
    return words;
}

PlanFile readPlan(const std::string& text, const ReadOptions& options, Progress& progress) {
    if (trimmed(text).empty()) {
        throw InputError("empty-file", "the file is empty");
    }
    if (const std::string graph = options.format.empty() && !looksLikeCompact(text) ? detectGraphFormat(text) : "";
        !graph.empty()) {
        throw InputError("not-a-plan", "this is a static graph (" + graph + "), and has no contacts in time", 1);
    }
    for (const PlanFormat& format : planFormats) {
        if (options.format.empty() ? format.detect(text) : equalsIgnoringCase(options.format, format.name)) {
            FindingLog log;
            SourceFacts facts;
            Plan plan = format.read({text, options, log, progress, facts});
            return {std::move(plan), std::string(format.name), std::move(log).finish(), std::move(facts)};
        }
    }
    if (!options.format.empty()) {
        throw InputError("unknown-format",
                         inQuotes(options.format) + " is no plan format; there are " + listed(planFormatNames()));
    }
    throw InputError("unknown-format",
                     "this is not a contact plan: it is not JSON, has no ION line such as 'a contact', and has no "
                     "header with 'start' and 'end'",
                     1);
}

PlanFile readPlanFile(const std::string& path, const ReadOptions& options, Progress& progress) {
    return inFile(path, [&] {
        return PlanSource::read(decodeText(readFileBytes(path, progress), options.codePage, OriginalBytes::Drop),
                                options, progress)
            .file;
    });
}

} // namespace hopscope

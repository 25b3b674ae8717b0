#include "core/formats/plan_file.h"

#include "core/formats/graph_file.h"
#include "core/formats/plan_readers.h"
#include "core/formats/text_file.h"
#include "core/support/text.h"

#include <array>

namespace hopscope {
namespace {

struct PlanFormat {
    std::string_view name;
    bool (*detect)(std::string_view text);
    Plan (*read)(const Reading& reading);
};

/// Detection takes the first that matches.
constexpr std::array<PlanFormat, 3> planFormats{{
    {"hopscope", looksLikeHopscope, readHopscope},
    {"hdtn", looksLikeHdtn, readHdtn},
    {"ion", looksLikeIon, readIon},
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

PlanFile readPlan(const std::string& text, const ReadOptions& options, Progress& progress) {
    if (trimmed(text).empty()) {
        throw InputError("empty-file", "the file is empty");
    }
    if (const std::string graph = options.format.empty() ? detectGraphFormat(text) : ""; !graph.empty()) {
        throw InputError("not-a-plan", "this is a static graph (" + graph + "), and has no contacts in time", 1);
    }
    for (const PlanFormat& format : planFormats) {
        if (options.format.empty() ? format.detect(text) : equalsIgnoringCase(options.format, format.name)) {
            FindingLog log;
            Plan plan = format.read({text, options, log, progress});
            return {std::move(plan), std::string(format.name), std::move(log).finish()};
        }
    }
    if (!options.format.empty()) {
        throw InputError("unknown-format",
                         inQuotes(options.format) + " is no plan format; there are " + listed(planFormatNames()));
    }
    throw InputError("unknown-format",
                     "this is not a contact plan: it is not JSON, and has no ION line such as 'a contact'", 1);
}

PlanFile readPlanFile(const std::string& path, const ReadOptions& options, Progress& progress) {
    return inFile(path, [&] { return readPlan(readTextFile(path, progress), options, progress); });
}

} // namespace hopscope

#pragma once

#include "core/formats/plan_file.h"
#include "core/graph/graph.h"
#include "core/orbits/elements.h"
#include "core/orbits/orbit_plan.h"
#include "core/scenario/scenario.h"
#include "core/text/finding_log.h"

#include <variant>

namespace hopscope {

/// What every reader is given. It throws InputError.
struct Reading {
    const std::string& text;
    const std::string& path; ///< Empty where the text is of no file.
    const ReadOptions& options;
    FindingLog& log;
    Progress& progress;
    SourceFacts& facts;
    ScenarioParts& parts;
};

struct Format {
    using PlanReader = Plan (*)(const Reading&);
    using GraphReader = Graph (*)(const Reading&);
    using ElementsReader = Catalogue (*)(const Reading&);

    using StationsReader = std::vector<Station> (*)(const Reading&);

    std::string_view name;
    std::string_view title;
    bool (*detect)(std::string_view text);
    std::variant<PlanReader, GraphReader, ElementsReader, StationsReader> read;
    std::string_view suffix; ///< The usual one, of a format that we write.
};

/// What a caller can use.
struct Wanted {
    bool scenario = true;
    bool network = false;
    bool elements = false;
    bool stations = false;

    bool takes(const Format& format) const {
        return std::array{scenario, network, elements, stations}.at(format.read.index());
    }
};

/// In any letter case. Null if there is none.
const Format* formatNamed(std::string_view name);
std::vector<std::string> formatNames(Wanted wanted);
/// The one that is named, or without a name, the first that the text looks like. Throws InputError.
const Format& chooseFormat(std::string_view text, std::string_view name, Wanted wanted);

/// For formats that do not say what their times count from. No relative plan starts after 31 years.
inline void assumeUnixTimeIfLate(Plan& plan) {
    plan.epoch = plan.extent().start >= Time::seconds(1'000'000'000) ? Utc{} : plan.epoch;
}

} // namespace hopscope

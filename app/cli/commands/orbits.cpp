#include "app/cli/json_out.h"
#include "app/cli/open_plan.h"
#include "app/cli/table.h"
#include "core/formats/open.h"

#include "core/formats/orbits/mission_file.h"
#include "core/formats/plans/plan_writers.h"
#include "core/orbits/orbit_plan.h"
#include "core/plan/quantities.h"
#include "core/schedule/terminal_limit.h"
#include "core/support/text.h"
#include "core/text/calendar.h"
#include "core/text/json_records.h"
#include "core/text/text_file.h"

namespace hopscope::cli {
namespace {

OrbitOptions orbitOptionsOf(const Arguments& arguments) {
    OrbitOptions options;
    if (const std::string path = arguments.text("--stations"); !path.empty()) {
        StationsFile file = std::get<StationsFile>(
            open(path, {.codePage = arguments.text("--encoding")}, {.scenario = false, .stations = true}));
        printDiagnostics(path, file.findings);
        options.stations = std::move(file.stations);
    }
    options.start = arguments.parsed("--start", requireUtc);
    options.span = {std::llround(arguments.real("--hours", 0.001, 3 * 8784).value_or(24) * 3600e6)};
    options.fitsSpan = !arguments.has("--hours");
    options.sample = arguments.whole("--sample", 1, 1'000'000);
    options.seed = arguments.seed().value_or(options.seed);
    options.rules = {arguments.real("--min-elevation", -10, 90).value_or(options.rules.minElevation),
                     arguments.real("--atmosphere", 0, 2000).value_or(options.rules.atmosphere),
                     arguments.real("--max-range", 0, 1e7)};
    options.groundRate = arguments.parsed("--ground-rate", parseRate).value_or(options.groundRate);
    options.spaceRate = arguments.parsed("--space-rate", parseRate).value_or(options.spaceRate);
    return options;
}

Exit writeMade(const Arguments& arguments, const Plan& plan, const ScenarioParts& parts, std::size_t skipped) {
    const std::string output = arguments.text("-o");
    inFile(output, [&] {
        writeTextFile(output, output.ends_with(".json") || !wantsCompact(plan) ? hopscopeText(plan, parts)
                                                                               : compactText(plan, parts));
    });
    if (output != "-" && arguments.has("--json")) {
        JsonOut().field("nodes", plan.nodes.size()).field("contacts", plan.contacts.size()).field("skipped", skipped);
    } else if (output != "-") {
        printLine(counted(plan.nodes.size(), "node") + " and " + counted(plan.contacts.size(), "contact") +
                  (parts.mission ? "." : ", with " + counted(skipped, "satellite") + " skipped."));
    }
    return Exit::Done;
}

void refuseOptions(const Arguments& arguments, std::initializer_list<const char*> names, const std::string& why) {
    for (const char* name : names) {
        if (arguments.has(name)) {
            throw InputError("usage", name + why);
        }
    }
}

Exit runMission(const Arguments& arguments, JsonTree mission, ScenarioParts parts) {
    const std::string path = arguments.text("TLE");
    for (const auto& [option, key] : {std::pair("--start", "start"),
                                      {"--hours", "hours"},
                                      {"--atmosphere", "atmosphere_km"},
                                      {"--sun-exclusion", "sun_exclusion"},
                                      {"--receiver", "receiver"},
                                      {"--light-time", "light_time"}}) {
        if (arguments.has(option)) {
            setMember(mission, key, jsonScalar(arguments.text(option)));
        }
    }
    for (JsonTree& node : memberOf(mission, "nodes", JsonValue::Kind::List).items) {
        if (arguments.has("--ignore-checksums") && (node.find("tle") != nullptr || node.find("ephemeris") != nullptr)) {
            setMember(node, "ignore_checksums", jsonFlag(true));
        }
    }
    FindingLog log;
    const Plan plan = inFile(path, [&] {
        takeInFiles(mission, path);
        return planOfMissionTree(std::move(mission), parts, log, Progress::ignored());
    });
    printDiagnostics(path, std::move(log).finish());
    return writeMade(arguments, plan, parts, 0);
}

Exit runOrbits(const Arguments& arguments) {
    const std::string path = arguments.text("TLE");
    const std::string output = arguments.text("-o");
    const OrbitOptions options = orbitOptionsOf(arguments);
    if (arguments.has("TLE") == arguments.has("--walker") || (arguments.has("--walker") && !options.start)) {
        throw InputError("usage", "orbits needs either a file, or --walker with --start");
    }
    const auto walker = arguments.parsed("--walker", Walker::parse);
    DecodedText decoded = walker ? DecodedText{} : readTextFile(path, arguments.text("--encoding"));
    if (const bool bare = looksLikeMission(decoded.text);
        bare || hasFormatTag(decoded.text, "hopscope-plan") || decoded.text.starts_with("hopscope-compact ")) {
        refuseOptions(arguments,
                      {"--stations", "--sample", "--min-elevation", "--max-range", "--ground-rate", "--space-rate",
                       "--terminals"},
                      " does not go with a mission, whose nodes and links say that");
        printDiagnostics(path, decoded.findings);
        if (bare) {
            return runMission(arguments, inFile(path, [&] { return JsonTree::read(decoded.text); }), {});
        }
        const ScenarioParts parts = inFile(path, [&] { return PlanSource::read(std::move(decoded), {}).parts; });
        return runMission(arguments,
                          inFile(path,
                                 [&] {
                                     return parts.mission
                                                ? *parts.mission
                                                : throw InputError(
                                                      "unknown-format",
                                                      "this is a contact plan, and has no mission to make it from");
                                 }),
                          parts);
    }
    const ElementsFile file =
        walker ? ElementsFile{walker->catalogue(options.start.value_or(Utc{}))} : inFile(path, [&] {
            return std::get<ElementsFile>(openText(std::move(decoded), path,
                                                   {.ignoreChecksums = arguments.has("--ignore-checksums")},
                                                   {.scenario = false, .elements = true}));
        });
    printDiagnostics(path, file.findings);
    if (!file.catalogue.ephemerides.empty()) {
        refuseOptions(arguments, {"--sample", "--terminals"}, " does not go with an ephemeris");
        return runMission(arguments, missionOfEphemerides(file.catalogue, file.text, path, options), {});
    }
    refuseOptions(arguments, {"--sun-exclusion", "--receiver", "--light-time"}, " goes with a mission or an ephemeris");
    const auto terminals = arguments.whole("--terminals", 1, 1000);
    OrbitPlan made = inFile(path, [&] { return planFromOrbits(file.catalogue, options); });
    if (terminals) {
        made.plan = withTerminals(made.plan, *terminals);
    }
    printDiagnostics(path.empty() ? output : path, made.skipped + made.warnings);
    return writeMade(arguments, made.plan, {}, made.skipped.size());
}

} // namespace

Command orbitsCommand() {
    return {
        "orbits",
        "Make a plan from a mission, elements, an ephemeris or a Walker pattern",
        {{"TLE", "FILE", "A mission, a plan made from one, TLE, OMM, OEM or Horizons vectors, or - for standard input"},
         {"-o", "PLAN", "Where to write it. A large plan is compact, unless this ends in .json",
          Option::Kind::Required},
         {"--walker", "PATTERN",
          "In place of a file: inclination:satellites/planes/phasing@km, such as 53:72/6/1@1100"},
         {"--ignore-checksums", "", "Take two-line elements whose checksums are wrong", Option::Kind::Flag},
         {"--stations", "FILE", "A table, GeoJSON or KML (default: Albany, Glenn, Berkeley, Guam)"},
         encodingOption(),
         {"--start", "UTC", "(default: the newest epoch)"},
         {"--hours", "H", "(default 24)"},
         {"--sample", "K", "Take this many satellites at random"},
         {"--seed", "N", "For the sample (default 1)"},
         {"--min-elevation", "DEG", "From a station that has none of its own (default 10)"},
         {"--max-range", "KM", "Between satellites; 0 for no such contacts"},
         {"--terminals", "N", "Keep each satellite to this many links at once (default: all in sight)"},
         {"--atmosphere", "KM", "The height that a line between satellites must clear (default 80)"},
         {"--sun-exclusion", "DEG", "For a mission: how far from the Sun links between bodies keep (default 0)"},
         {"--receiver",
          "WHEN",
          "For a mission: when its place is taken (default same-instant)",
          Option::Kind::Value,
          {"same-instant", "at-arrival"}},
         {"--light-time",
          "WHICH",
          "For a mission: which one a contact gets (default start)",
          Option::Kind::Value,
          {"start", "greatest"}},
         {"--ground-rate", "RATE", "(default 100 Mbit/s)"},
         {"--space-rate", "RATE", "(default 1 Gbit/s)"}},
        runOrbits};
}

} // namespace hopscope::cli

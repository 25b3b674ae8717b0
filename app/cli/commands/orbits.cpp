#include "app/cli/json_out.h"
#include "app/cli/open_plan.h"
#include "app/cli/table.h"
#include "core/formats/open.h"

#include "core/formats/plans/plan_writers.h"
#include "core/orbits/orbit_plan.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/calendar.h"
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
    options.span = {std::llround(arguments.real("--hours", 0.001, 8784).value_or(24) * 3600e6)};
    options.sample = arguments.whole("--sample", 1, 1'000'000);
    options.seed = arguments.seed().value_or(options.seed);
    options.rules = {arguments.real("--min-elevation", -10, 90).value_or(options.rules.minElevation),
                     arguments.real("--atmosphere", 0, 2000).value_or(options.rules.atmosphere),
                     arguments.real("--max-range", 0, 1e7)};
    options.groundRate = arguments.parsed("--ground-rate", parseRate).value_or(options.groundRate);
    options.spaceRate = arguments.parsed("--space-rate", parseRate).value_or(options.spaceRate);
    return options;
}

Exit runOrbits(const Arguments& arguments) {
    const std::string path = arguments.text("TLE");
    const std::string output = arguments.text("-o");
    const OrbitOptions options = orbitOptionsOf(arguments);
    if (arguments.has("TLE") == arguments.has("--walker") || (arguments.has("--walker") && !options.start)) {
        throw InputError("usage", "orbits needs either a TLE file, or --walker with --start");
    }
    const auto walker = arguments.parsed("--walker", Walker::parse);
    const ElementsFile file =
        walker ? ElementsFile{walker->catalogue(options.start.value_or(Utc{}))}
               : std::get<ElementsFile>(open(
                     path,
                     {.codePage = arguments.text("--encoding"), .ignoreChecksums = arguments.has("--ignore-checksums")},
                     {.scenario = false, .elements = true}));
    printDiagnostics(path, file.findings);
    const OrbitPlan made = inFile(path, [&] { return planFromOrbits(file.catalogue, options); });
    printDiagnostics(path.empty() ? output : path, made.skipped + made.warnings);
    inFile(output, [&] {
        writeTextFile(output, output.ends_with(".json") || !wantsCompact(made.plan) ? hopscopeText(made.plan)
                                                                                    : compactText(made.plan));
    });
    if (output != "-" && arguments.has("--json")) {
        JsonOut()
            .field("nodes", made.plan.nodes.size())
            .field("contacts", made.plan.contacts.size())
            .field("skipped", made.skipped.size());
    } else if (output != "-") {
        printLine(counted(made.plan.nodes.size(), "node") + " and " + counted(made.plan.contacts.size(), "contact") +
                  ", with " + counted(made.skipped.size(), "satellite") + " skipped.");
    }
    return Exit::Done;
}

} // namespace

Command orbitsCommand() {
    return {"orbits",
            "Make a plan from two-line elements or a Walker pattern",
            {{"TLE", "FILE", "Two- or three-line elements or OMM, or - for standard input"},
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
             {"--atmosphere", "KM", "The height that a line between satellites must clear (default 80)"},
             {"--ground-rate", "RATE", "(default 100 Mbit/s)"},
             {"--space-rate", "RATE", "(default 1 Gbit/s)"}},
            runOrbits};
}

} // namespace hopscope::cli

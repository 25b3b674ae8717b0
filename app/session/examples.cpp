#include "app/session/examples.h"

#include "core/formats/orbits/mission_file.h"
#include "core/formats/plans/plan_writers.h"
#include "core/schedule/terminal_limit.h"
#include "core/text/calendar.h"

namespace hopscope {

QList<Example> examples() {
    using Use = Example::Use;
    return {
        {tr("A fortnight at the Moon"),
         tr("A polar base and two relays, made from their geometry."),
         {.path = ":/plans/moon-mission.json",
          .from = "rover",
          .to = "control",
          .at = "5h",
          .size = "2 GB",
          .workspace = "Routes"},
         Use::Plan},
        {tr("Scheduling Mars rovers"),
         tr("Which passes bring the most home, in 20 hours a dish?"),
         {.path = ":/plans/mars-mission.json", .workspace = "Schedule"},
         Use::Plan},
        {tr("A polar constellation"), tr("Sixty-six satellites carry a bundle to Guam, on a map."),
         orbitRequest(Walker::parse("86.4:66/6/2@780").catalogue(utcOf(2031, 3, 14)),
                      {.span = Duration::seconds(21'600), .rules = {.maxRange = 4500}}),
         Use::Plan},
        {tr("A messy ION file"),
         tr("Four slips that ION would misread, each with its fix."),
         {.path = ":/plans/messy.ionrc", .from = "3", .to = "1", .workspace = "Plan"},
         Use::Plan},
        {tr("A month at Mars"),
         tr("Routes, flows and what really happened to two rovers."),
         {.path = ":/plans/mars-month.json", .from = "north", .to = "science", .at = "4h", .workspace = "Routes"},
         Use::Analyse},
        {tr("Mars relay"),
         tr("Data waits for an orbiter, then crosses 11 light-minutes."),
         {":/plans/mars-relay.json", "Rover", "Control", {}, "40 MB", {}, "Routes"},
         Use::Analyse},
        {tr("Lunar south pole"),
         tr("A rover in a crater reaches Houston by way of Gateway."),
         {":/plans/lunar-south-pole.json", "Crater rover", "Houston", {}, "500 MB", {}, "Routes"},
         Use::Analyse},
        {tr("Metro network"),
         tr("Pick a working and a protection circuit across a city."),
         {.path = ":/plans/metro.json",
          .from = "Harbour",
          .to = "Airport",
          .workspace = "Circuits",
          .fields = {{"Rate", "OC-3"}}},
         Use::Analyse},
        {tr("Three nodes"),
         tr("CGR beside CMR, and one step that CGR wastes."),
         {.path = ":/plans/three-nodes.json", .workspace = "Compare"}},
        {tr("Lags in a triangle"),
         tr("A broadcast's tree changes with its date."),
         {.path = ":/plans/lags-triangle.json",
          .from = "a",
          .to = "c",
          .workspace = "Lags",
          .fields = {{"Delay", "1"}, {"Period", "100"}}}},
        {tr("Roads in layers"),
         tr("Hexagon layers answer a query from a few dozen nodes."),
         {.path = ":/plans/roads.json", .workspace = "Layers"}},
        {tr("Multipath"),
         tr("Messages find two paths, which share a node."),
         {.path = ":/plans/multipath.json", .from = "s", .to = "d", .workspace = "Multipath"}},
    };
}

OpenRequest missionRequest(const JsonTree& mission) {
    return {.path = ":/Mission",
            .workspace = "Routes",
            .make = [mission](Progress& progress) { return scenarioOfMission(mission, {}, progress); },
            .unsaved = true};
}

OpenRequest newPlan() {
    return {.path = ":/Untitled", .workspace = "Plan", .make = [](Progress& progress) {
                return PlanSource::of({}, {}, false, progress);
            }};
}

OpenRequest orbitRequest(Catalogue catalogue, const OrbitOptions& options, std::vector<Finding> findings,
                         std::uint64_t terminals) {
    const auto make = [satellites = std::move(catalogue), options, terminals,
                       earlier = std::move(findings)](Progress& progress) {
        OrbitPlan made = planFromOrbits(satellites, options, progress);
        if (terminals > 0) {
            made.plan = withTerminals(made.plan, terminals, progress);
        }
        const bool compact = wantsCompact(made.plan);
        PlanSource source = PlanSource::of(std::move(made.plan), {}, compact, progress);
        source.file.findings = earlier;
        source.file.findings.insert(source.file.findings.end(), made.warnings.begin(), made.warnings.end());
        source.file.findings.insert(source.file.findings.end(), made.skipped.begin(), made.skipped.end());
        // Their lines are the TLE file's, not the plan's.
        for (Finding& finding : source.file.findings) {
            finding.line = 0;
        }
        return source;
    };
    const auto& stations = options.stations;
    return {.path = ":/Constellation",
            .from = stations.size() > 1 ? qs(stations.front().name) : QString(),
            .to = stations.size() > 1 ? qs(stations.back().name) : QString(),
            .workspace = "Routes",
            .make = make,
            .view = "Map"};
}

} // namespace hopscope

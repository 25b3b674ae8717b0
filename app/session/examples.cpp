#include "app/session/examples.h"

#include "core/formats/orbits/mission_file.h"
#include "core/formats/plans/plan_writers.h"
#include "core/schedule/terminal_limit.h"
#include "core/text/calendar.h"

namespace hopscope {

QList<Example> examples() {
    return {
        {tr("A month at Mars"),
         tr("Two rovers, three orbiters and the ground, with flows and what really happened."),
         {.path = ":/plans/mars-month.json", .from = "north", .to = "science", .at = "4h", .workspace = "Routes"}},
        {tr("A fortnight at the Moon"),
         tr("A polar base, two relays in frozen orbits and three dishes, made from their geometry."),
         {.path = ":/plans/moon-mission.json",
          .from = "rover",
          .to = "control",
          .at = "5h",
          .size = "2 GB",
          .workspace = "Routes"}},
        {tr("Mars relay"),
         tr("A rover's data waits for an orbiter, then crosses 11 light-minutes to Earth."),
         {":/plans/mars-relay.json", "Rover", "Control", {}, "40 MB", {}, "Routes"}},
        {tr("Lunar south pole"),
         tr("A rover in a crater reaches Houston through a base, a relay and Gateway."),
         {":/plans/lunar-south-pole.json", "Crater rover", "Houston", {}, "500 MB", {}, "Routes"}},
        {tr("Three nodes"),
         tr("The example of the multigraph paper: four contacts, and one step that CGR wastes."),
         {.path = ":/plans/three-nodes.json", .workspace = "Compare"}},
        {tr("Lags in a triangle"),
         tr("The example of the temporal lags paper: a broadcast's tree changes with its date."),
         {.path = ":/plans/lags-triangle.json",
          .from = "a",
          .to = "c",
          .workspace = "Lags",
          .fields = {{"Delay", "1"}, {"Period", "100"}}}},
        {tr("Metro network"),
         tr("Pick a working and a protection circuit across a city's ring and core."),
         {.path = ":/plans/metro.json",
          .from = "Harbour",
          .to = "Airport",
          .workspace = "Circuits",
          .fields = {{"Rate", "OC-3"}}}},
        {tr("Roads in layers"),
         tr("Hexagon layers over 300 junctions answer a query from a few dozen of them."),
         {.path = ":/plans/roads.json", .workspace = "Layers"}},
        {tr("Multipath"),
         tr("The example of the discovery paper: messages find two paths, which share a node."),
         {.path = ":/plans/multipath.json", .from = "s", .to = "d", .workspace = "Multipath"}},
        {tr("A polar constellation"), tr("Sixty-six satellites carry a bundle from Albany to Guam, on a map."),
         orbitRequest(Walker::parse("86.4:66/6/2@780").catalogue(utcOf(2031, 3, 14)),
                      {.span = Duration::seconds(21'600), .rules = {.maxRange = 4500}})},

        {tr("A messy ION file"),
         tr("Four slips that make ION load something else, each with its fix."),
         {.path = ":/plans/messy.ionrc", .from = "3", .to = "1", .workspace = "Plan"}},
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

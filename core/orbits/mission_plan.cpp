#include "core/orbits/mission_plan.h"

#include "core/orbits/sight_line.h"
#include "core/plan/plan_builder.h"
#include "core/support/parallel.h"

#include <atomic>

namespace hopscope {

MissionPlan planOfMission(const Mission& mission, Progress& progress) {
    constexpr double mostLinkDays = 400'000;
    if (static_cast<double>(mission.links.size()) * mission.span.inSeconds() / 86'400 > mostLinkDays) {
        throw InputError("limit", "links times days come to more than the limit of 400,000");
    }
    const Geometry geometry(mission, progress);
    std::vector<std::array<std::vector<Pass>, 2>> passes(mission.links.size());
    std::atomic<std::size_t> done = 0;
    inParallel(passes.size(), usualThreads(), [&](std::size_t i, std::size_t /*worker*/) {
        const MissionLink& link = mission.links[i];
        for (const std::size_t way : {0U, 1U}) {
            if (link.rates.at(way).millibits > 0) {
                passes[i].at(way) = link.always ? std::vector<Pass>{{{{}, Time::infinite()}, {}}}
                                    : way == 1 && link.rates[0].millibits > 0 && !mission.atArrival
                                        ? passes[i][0]
                                        : SightLine(geometry, link, way).passes(progress);
            }
        }
        progress.report(++done, passes.size());
    });

    MissionPlan made{.warnings = geometry.warnings()};
    PlanBuilder builder;
    IdVector<MissionNodeId, NodeId> ids;
    for (const MissionNode& node : mission.nodes) {
        builder.nodes[ids.emplace_back(builder.nodes.intern(node.id))] = {.id = node.id,
                                                                          .name = node.name,
                                                                          .type = node.isSite()     ? "ground"
                                                                                  : node.isPlaced() ? "satellite"
                                                                                                    : "centre",
                                                                          .ipn = node.ipn};
    }
    std::vector<std::string> unseen;
    for (std::size_t i = 0; i < passes.size(); ++i) {
        const MissionLink& link = mission.links[i];
        for (std::size_t pass = 0; pass < std::max(passes[i][0].size(), passes[i][1].size()); ++pass) {
            for (const std::size_t way : {0U, 1U}) {
                if (const std::vector<Pass>& own = passes[i].at(way); pass < own.size()) {
                    builder.add({.from = ids[link.ends.at(way)],
                                 .to = ids[link.ends.at(1 - way)],
                                 .start = own[pass].span.start,
                                 .end = own[pass].span.end,
                                 .rate = link.rates.at(way),
                                 .owlt = own[pass].owlt + link.delay,
                                 .type = builder.plan.typeNamed(link.types.at(way))});
                }
            }
        }
        if (passes[i][0].empty() && passes[i][1].empty()) {
            unseen.push_back(inQuotes(mission.nodes[link.ends[0]].id) + " and " +
                             inQuotes(mission.nodes[link.ends[1]].id));
        }
    }
    if (!unseen.empty()) {
        made.warnings.push_back(
            {Severity::Warning, "never-seen", 0,
             unseen.size() == 1 ? unseen.front() + " never see each other"
                                : counted(unseen.size(), "link") + " have no pass, such as that of " + unseen.front()});
    }
    builder.plan.epoch = mission.start;
    builder.plan.description = mission.description;
    made.plan = std::move(builder).finish();
    made.visibility = made.plan;
    std::erase_if(made.visibility.contacts, [](const Contact& contact) { return !contact.scheduled(); });
    return made;
}

} // namespace hopscope

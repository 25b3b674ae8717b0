#pragma once

#include "core/formats/plan_source.h"
#include "core/orbits/mission.h"
#include "core/orbits/orbit_plan.h"
#include "core/text/finding_log.h"
#include "core/text/json_tree.h"

namespace hopscope {

// A mission as JSON, described in docs/missions.md. Its tree is what is edited and saved. All of these throw
// InputError.

bool looksLikeMission(std::string_view text);

/// Puts the lines of each file that a node names into the node, unless they are there, so that the tree stands alone.
/// Names count from the folder of `path`.
void takeInFiles(JsonTree& mission, const std::string& path);

/// It reads no file.
Mission missionOf(const JsonTree& tree, FindingLog& log, Progress& progress = Progress::ignored());

/// Stations that see every object of an ephemeris, of which `text` is the file.
JsonTree missionOfEphemerides(const Catalogue& catalogue, std::string_view text, const std::string& path,
                              const OrbitOptions& options);

/// Every pass as a planned contact. `parts` gets the visibility and the mission, and where it has none yet, the
/// mission's flows and rules.
Plan planOfMissionTree(JsonTree tree, ScenarioParts& parts, FindingLog& log, Progress& progress);

/// The same as a scenario in our own format, whose findings are the mission's.
PlanSource scenarioOfMission(JsonTree tree, ScenarioParts parts, Progress& progress = Progress::ignored());

} // namespace hopscope

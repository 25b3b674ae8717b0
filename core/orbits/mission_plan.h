#pragma once

#include "core/orbits/mission.h"
#include "core/plan/plan.h"
#include "core/support/progress.h"

namespace hopscope {

struct MissionPlan {
    Plan plan;       ///< Every pass, and the links that are always up.
    Plan visibility; ///< The passes alone.
    std::vector<Finding> warnings;
};

/// It uses all cores. Throws InputError.
MissionPlan planOfMission(const Mission& mission, Progress& progress = Progress::ignored());

} // namespace hopscope

#pragma once

#include "core/plan/plan.h"
#include "core/support/progress.h"

namespace hopscope {

/// Both searches timed on one part of a plan. Search times are means over the same random queries.
struct ScalingPoint {
    std::size_t nodes = 0;
    std::size_t contacts = 0;
    double indexMicroseconds = 0;
    double cgrMicroseconds = 0;
    double cmrMicroseconds = 0;
};

/// Growing parts of the plan, up to all of it. Like the paper's Tables 1 and 2, each has a larger sample of the
/// nodes; a plan of few nodes grows in time instead.
std::vector<ScalingPoint> measureScaling(const Plan& plan, Progress& progress = Progress::ignored());

} // namespace hopscope

#pragma once

#include "core/checking/target.h"

namespace hopscope {

/// All faults of one kind. The finding's line is the first of its lines.
struct PlanFinding : Finding {
    std::vector<ContactId> contacts; ///< In order.
};

/// What is wrong with the plan, and what the target would do about it. Errors come first.
std::vector<PlanFinding> checkPlan(const PlanSource& source, const Target& target,
                                   Progress& progress = Progress::ignored());

} // namespace hopscope

#pragma once

#include "core/schedule/rules.h"

namespace hopscope {

/// All breaches of one limit of one rule, at one node.
struct RuleConflict : Finding {
    std::vector<ContactId> contacts; ///< In order.
};

/// Where the plan's passes break the rules. Locks, bans and demands are left aside.
std::vector<RuleConflict> conflictsOf(const Plan& plan, const ScheduleRules& rules);

} // namespace hopscope

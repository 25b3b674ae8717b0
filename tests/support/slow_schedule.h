#pragma once

#include "core/schedule/rules.h"

#include <string>

namespace hopscope::test {

/// The first rule that the plan breaks, or a contact that is not in sight, or nothing.
std::string brokenRule(const Plan& plan, const Plan& visible, const ScheduleRules& rules);
/// The goal's best value over every choice of whole cells. Windows go both ways, with no light time.
double bruteForce(const Plan& visible, const ScheduleRules& rules, Duration cell);
/// The seconds that the least served link gets with one antenna a node, by Fraire, Madoery and Finochietto's "On the
/// Design and Analysis of Fair Contact Plans in Predictable Delay-Tolerant Networks".
double leastServedByFcp(const Plan& visible);

} // namespace hopscope::test

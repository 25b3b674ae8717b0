#pragma once

#include "core/plan/plan.h"

namespace hopscope {

/// What might really happen, by the error model of the CCSDS scenarios. Of the scheduled contacts, 1% are lost, 2% get
/// 1 to 10 gaps of 1 to 5 s, and 2% start 1 to 10 min late or end 1 to 5 min early.
Plan drawActual(const Plan& planned, std::uint64_t seed);

} // namespace hopscope

#pragma once

#include "core/schedule/rules.h"
#include "core/support/progress.h"

namespace hopscope {

/// The plan with no satellite in more than so many passes at once, chosen for the most contact time.
Plan withTerminals(const Plan& visibility, std::uint64_t terminals, Progress& progress = Progress::ignored());

} // namespace hopscope

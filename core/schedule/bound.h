#pragma once

#include "core/schedule/openings.h"
#include "core/support/progress.h"

namespace hopscope {

/// No schedule does better at the goal, in seconds or bytes. It looks at one node's antennas at a time.
double boundOf(const Openings& openings, Progress& progress);

} // namespace hopscope

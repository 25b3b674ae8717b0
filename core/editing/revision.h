#pragma once

#include "core/checking/check.h"
#include "core/editing/ion_writing.h"

namespace hopscope {

/// The source after an edit: its text rewritten, and read again. It keeps its format if that can hold all of the
/// edited plan, and otherwise becomes Hopscope's own, so that nothing is lost.
PlanSource revised(const PlanSource& source, const Plan& edited, const TextRepairs& repairs = {},
                   Progress& progress = Progress::ignored());

/// What the fix for this finding does, or nothing where no fix is clear.
std::string fixName(const PlanSource& source, const PlanFinding& finding);
PlanSource fixed(const PlanSource& source, const PlanFinding& finding, const Target& target,
                 Progress& progress = Progress::ignored());

} // namespace hopscope

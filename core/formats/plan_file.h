#pragma once

#include "core/plan/plan.h"
#include "core/support/finding.h"
#include "core/support/progress.h"

namespace hopscope {

struct ReadOptions {
    std::string format;          ///< One of planFormatNames, or empty to detect it from the content.
    std::optional<Utc> loadTime; ///< When ION would load a file that mixes relative times with dates.
};

struct PlanFile {
    Plan plan;
    std::string format;
    std::vector<Finding> findings;
};

std::vector<std::string> planFormatNames();

/// Both throw InputError. `text` is as decodeText returns it.
PlanFile readPlan(const std::string& text, const ReadOptions& options = {}, Progress& progress = Progress::ignored());
PlanFile readPlanFile(const std::string& path, const ReadOptions& options = {},
                      Progress& progress = Progress::ignored());

} // namespace hopscope

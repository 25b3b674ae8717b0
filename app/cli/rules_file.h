#pragma once

#include "app/cli/command.h"
#include "core/scenario/scenario.h"
#include "core/schedule/rules.h"

namespace hopscope::cli {

/// Those of --rules, or else the scenario's own.
struct RulesFile {
    /// Throws InputError if there are none.
    RulesFile(const Arguments& arguments, const ScenarioParts& parts);

    /// Prints its warnings.
    ScheduleRules on(const Plan& plan, bool limitsOnly = false) const;

    std::string path;
    JsonTree tree;
};

} // namespace hopscope::cli

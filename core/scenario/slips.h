#pragma once

#include "core/scenario/scenario.h"

#include <functional>

namespace hopscope {

/// Something in a flow or policy that its author cannot have meant.
struct Slip {
    Finding finding;
    bool inPolicy = false;
    std::string fixName; ///< Empty where no fix is clear.
    std::function<void(ScenarioParts&)> fix;
};

std::vector<Slip> slipsOf(const Plan& planned, const ScenarioParts& parts);
/// A policy that has a slip is not.
bool isApplied(const Plan& planned, const ScenarioParts& parts, const Policy& policy);

} // namespace hopscope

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

/// A policy that has one is not applied.
std::vector<Slip> slipsOf(const Plan& planned, const ScenarioParts& parts);

} // namespace hopscope

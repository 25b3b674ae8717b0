#pragma once

#include "core/plan/plan.h"
#include <optional>
#include <string>
#include <vector>

namespace hopscope {

/// What a node needs to hold a plan.
struct IonMemory {
    static IonMemory of(std::string_view ionText);
    bool pastDefault() const;
    /// The lines of an ionconfig file, with a quarter to spare.
    std::string configText() const;

    std::size_t contacts = 0;
    std::size_t ranges = 0;
};

/// Where a fresh node would not take the text as it is meant, a sentence each.
std::vector<std::string> ionWarnings(std::string_view text, const Plan& plan);
/// The new settings of memory, and all other lines of the ionconfig file that is there. Throws InputError.
std::string keepingOtherSettings(const std::string& configPath, std::string settings);
bool startsInThePast(const Plan& plan);

} // namespace hopscope

#pragma once

#include "core/formats/plan_source.h"

namespace hopscope {

/// Changes to an ION file's text that do not change its plan.
struct TextRepairs {
    std::vector<std::uint32_t> respelled; ///< Lines, in order.
    std::vector<std::uint32_t> removed;   ///< Lines, in order.
    bool wholeRanges = false;             ///< Rewrite the ranges of every pair that ION would not read as meant.
};

/// A new file. The plan's nodes must be numbers, and its times not negative.
std::string ionText(const Plan& plan);

/// The source's text, changed no more than it takes to state `edited`, whose contacts have their lines in the source.
/// Comments and other commands stay. Where the dialect cannot hold the plan, the text will not read back as it.
std::string rewrittenIon(const PlanSource& source, const Plan& edited, const TextRepairs& repairs);

} // namespace hopscope

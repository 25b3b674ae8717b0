#pragma once

#include "core/schedule/openings.h"
#include "core/support/progress.h"

namespace hopscope {

/// What a plan gives, measured on its contacts alone, so that any two plans compare.
struct ScheduleFigures {
    /// `visible` gives the rules, the span and the links that could be served. The plan must have the same nodes.
    static ScheduleFigures of(const Plan& plan, const Openings& visible, Progress& progress = Progress::ignored());

    struct OfNode {
        NodeId node;
        std::size_t passes = 0;
        Duration used;
        Duration longestGap; ///< Without any pass.
    };

    /// In seconds or bytes.
    double valueOf(Goal goal) const;

    std::size_t passes = 0;
    Duration total;
    Duration leastServed;
    Bytes joint;                ///< Of all the demands together.
    std::vector<Bytes> alone;   ///< Of each, were it the only one.
    std::vector<OfNode> nodes;  ///< That a rule holds at.
    std::vector<Finding> unmet; ///< Demands that fall short.
};

/// `512.3 GB` or `326.8 h`.
std::string goalValueText(Goal goal, double value);
/// The value, and how far it is from the bound.
std::string scheduleVerdict(Goal goal, double value, double bound);

} // namespace hopscope

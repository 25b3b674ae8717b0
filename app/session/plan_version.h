#pragma once

#include "core/formats/plan_source.h"
#include "widgets/base/contact_sets.h"

namespace hopscope {

using SharedSource = std::shared_ptr<const PlanSource>;

/// One state of the open plan: its text, and what views need of it.
struct PlanVersion {
    /// Keeps the places of `former`'s nodes, if given and they are the same nodes.
    static PlanVersion of(PlanSource source, const PlanData* former, Progress& progress);
    static SharedPlan dataOf(std::shared_ptr<const Plan> plan, const PlanData* former, Progress& progress);

    SharedSource source;
    SharedPlan data;
    SharedSets sets;
};

} // namespace hopscope

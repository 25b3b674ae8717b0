#pragma once

#include "core/orbits/geometry.h"
#include "core/scenario/scenario.h"
#include "widgets/base/plan_data.h"

#include <map>

namespace hopscope {

/// A scenario's planned, actual and visible contacts, on the same nodes in the same places.
struct ContactSets {
    ContactSets(SharedPlan plan, const ScenarioParts& parts, Progress& progress);
    /// Null where the scenario has none.
    const SharedPlan& of(ContactSet set) const {
        return set == ContactSet::Actual ? actual : set == ContactSet::Visible ? visible : planned;
    }

    SharedPlan planned;
    SharedPlan actual;
    SharedPlan visible;
    std::shared_ptr<const Geometry> geometry; ///< Null without a mission that can be read.
    /// What was planned and did not happen, by sender and receiver.
    std::map<std::pair<NodeId, NodeId>, std::vector<Interval>> lost;
};

using SharedSets = std::shared_ptr<const ContactSets>;

} // namespace hopscope

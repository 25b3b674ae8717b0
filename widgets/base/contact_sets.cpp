#include "widgets/base/contact_sets.h"

#include "core/explain/survival.h"
#include "core/formats/orbits/mission_file.h"

namespace hopscope {

ContactSets::ContactSets(SharedPlan plan, const ScenarioParts& parts, Progress& progress) : planned(std::move(plan)) {
    if (parts.visibility) {
        visible = std::make_shared<const PlanData>(visiblePlan(planned->plan, *parts.visibility), progress,
                                                   planned->positions);
    }
    try {
        FindingLog unheard;
        geometry = parts.mission
                       ? std::make_shared<const Geometry>(missionOf(*parts.mission, unheard, progress), progress)
                       : nullptr;
    } catch (const InputError&) { // NOLINT(bugprone-empty-catch): the plan stands without it, and editing it tells the
                                  // cause.
    }
    if (parts.actual) {
        actual =
            std::make_shared<const PlanData>(onNodesOf(planned->plan, *parts.actual), progress, planned->positions);
        for (const auto& [id, stretch] : shortfallsOf(planned->plan, actual->index)) {
            lost[{planned->plan.contacts[id].from, planned->plan.contacts[id].to}].push_back(stretch);
        }
    }
}

} // namespace hopscope

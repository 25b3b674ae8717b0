#include "app/session/plan_version.h"

namespace hopscope {

SharedPlan PlanVersion::dataOf(std::shared_ptr<const Plan> plan, const PlanData* former, Progress& progress) {
    const bool samePlaces =
        former != nullptr && std::ranges::equal(plan->nodes, former->plan.nodes, [](const Node& a, const Node& b) {
            return a.id == b.id && a.position == b.position;
        });
    return std::make_shared<const PlanData>(std::move(plan), progress,
                                            samePlaces ? std::optional(former->positions) : std::nullopt);
}

PlanVersion PlanVersion::of(PlanSource source, const PlanData* former, Progress& progress) {
    const auto shared = std::make_shared<const PlanSource>(std::move(source));
    const SharedPlan data = dataOf({shared, &shared->plan()}, former, progress);
    return {shared, data, std::make_shared<const ContactSets>(data, shared->parts, progress)};
}

} // namespace hopscope

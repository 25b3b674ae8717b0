#include "app/session/plan_version.h"

namespace hopscope {

SharedPlan PlanVersion::dataOf(Plan plan, const PlanData* former, Progress& progress) {
    const bool samePlaces =
        former != nullptr && std::ranges::equal(plan.nodes, former->plan.nodes, [](const Node& a, const Node& b) {
            return a.id == b.id && a.position == b.position;
        });
    return std::make_shared<const PlanData>(std::move(plan), progress,
                                            samePlaces ? std::optional(former->positions) : std::nullopt);
}

PlanVersion PlanVersion::of(PlanSource source, const PlanData* former, Progress& progress) {
    SharedPlan data = dataOf(source.plan(), former, progress);
    return {std::make_shared<const PlanSource>(std::move(source)), std::move(data)};
}

} // namespace hopscope

#include "widgets/base/plan_data.h"

#include "core/graph/plan_layout.h"

namespace hopscope {
namespace {

std::vector<NodePair> pairsOf(const ContactIndex& index) {
    std::vector<NodePair> pairs;
    for (const LinkId id : index.links()) {
        const LinkId back = index.findLink(index.link(id).to, index.link(id).from);
        if (!back.valid() || id < back) {
            pairs.push_back({id, back});
        }
    }
    return pairs;
}

} // namespace

PlanData::PlanData(std::shared_ptr<const Plan> source, Progress& progress, std::optional<Positions> places)
    : owner(std::move(source)), index(plan, progress), words(plan), rows(index),
      positions(places ? std::move(*places) : layOut(index, progress)), pairs(pairsOf(index)) {}

} // namespace hopscope

#include "core/graph/plan_layout.h"

namespace hopscope {

Positions layOut(const ContactIndex& index, Progress& progress) {
    if (std::ranges::all_of(index.plan().nodes, [](const Node& node) { return node.position.has_value(); })) {
        return layOut(index.plan().nodes, {}, progress);
    }
    const Interval horizon = index.plan().horizon();
    const bool crowded = index.nodeCount() > crowdedNodes;
    std::vector<Spring> springs;
    for (const LinkId id : index.links()) {
        const Link& link = index.link(id);
        if (link.from > link.to && index.findLink(link.to, link.from).valid()) {
            continue;
        }
        double share = 0;
        for (const Slot slot : link.slotRange) {
            share += index.contact(slot).interval().within(horizon).length().inSeconds() / horizon.length().inSeconds();
        }
        // Where all are linked, only time in contact tells near from far. A small plan needs even room for labels.
        springs.push_back({link.from, link.to, crowded ? 3 - 2 * std::min(share, 1.0) : 1});
    }
    return layOut(index.plan().nodes, springs, progress);
}

} // namespace hopscope

#include "core/scenario/scenario.h"

#include <set>

namespace hopscope {

Plan onNodesOf(const Plan& planned, const Plan& other) {
    Plan plan{planned.nodes, other.contacts, planned.epoch, planned.description, planned.linkTypes};
    IdVector<NodeId, NodeId> twins;
    for (const Node& node : other.nodes) {
        twins.push_back(nodeWithIdentifier(planned.nodes, node.id));
    }
    for (Contact& contact : plan.contacts) {
        contact.from = twins[contact.from];
        contact.to = twins[contact.to];
        contact.type = plan.typeNamed(other.typeOf(contact));
    }
    std::erase_if(plan.contacts, [](const Contact& contact) { return !contact.from.valid() || !contact.to.valid(); });
    return plan;
}

Plan visiblePlan(const Plan& planned, const Plan& visibility) {
    Plan plan = onNodesOf(planned, visibility);
    std::set<std::pair<NodeId, NodeId>> seen;
    for (const Contact& contact : plan.contacts) {
        seen.emplace(contact.from, contact.to);
    }
    std::ranges::copy_if(planned.contacts, std::back_inserter(plan.contacts), [&](const Contact& contact) {
        return !contact.scheduled() && !seen.contains({contact.from, contact.to});
    });
    return plan;
}

NodeId nodeOfEndpoint(const Nodes& nodes, std::string_view endpoint) {
    const NodeId node = nodeWithIdentifier(nodes, endpoint);
    return node.valid() ? node : nodeWithIpn(nodes, endpoint);
}

} // namespace hopscope

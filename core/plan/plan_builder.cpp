#include "core/plan/plan_builder.h"

#include "core/support/finding.h"
#include "core/support/text.h"

namespace hopscope {

ContactId PlanBuilder::add(const Contact& contact) {
    if (plan.contacts.size() == mostContacts) {
        throw InputError("limit", "there are more contacts than the limit of " + grouped(mostContacts), contact.line);
    }
    return plan.contacts.add(contact);
}

Plan PlanBuilder::finish() && {
    NodeTable::Sorted sorted = std::move(nodes).finish();
    plan.nodes = std::move(sorted.nodes);
    for (Contact& contact : plan.contacts) {
        contact.from = sorted.renumbered[contact.from];
        contact.to = sorted.renumbered[contact.to];
    }
    if (plan.contacts.capacity() > plan.contacts.size() + plan.contacts.size() / 16) {
        plan.contacts.shrink_to_fit();
    }
    return std::move(plan);
}

} // namespace hopscope

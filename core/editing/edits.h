// Changes to a plan. Contacts keep the line that they came from, and new ones have none. Each throws InputError
// before it changes anything that it cannot finish.
#pragma once

#include "core/formats/source_facts.h"
#include "core/plan/plan.h"

#include <span>

namespace hopscope {

using ContactIds = std::span<const ContactId>;

/// The node with this identifier or name, which is added if there is none. That renumbers the nodes after it.
NodeId ensureNode(Plan& plan, std::string_view text);

void removeContacts(Plan& plan, ContactIds contacts);
/// Each that is up at `time` becomes two.
void splitContacts(Plan& plan, ContactIds contacts, Time time);
/// Adds this many copies of each, a period apart.
void repeatContacts(Plan& plan, ContactIds contacts, Duration period, std::size_t copies);
/// Adds a copy of each in the other direction.
void mirrorContacts(Plan& plan, ContactIds contacts);
void moveContacts(Plan& plan, ContactIds contacts, Duration by);
void shiftPlan(Plan& plan, Duration by);
void cropPlan(Plan& plan, Interval kept);

struct Untangled {
    std::size_t joined = 0;
    std::size_t shortened = 0; ///< Perhaps to nothing.
};
/// Leaves at least `gap` between a link's contacts. Those that are alike but for their times are joined, which with a
/// gap includes those that touch. Otherwise the later one starts later.
Untangled untangle(Plan& plan, Duration gap, const IonRegions& regions = {});

} // namespace hopscope

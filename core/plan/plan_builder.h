#pragma once

#include "core/plan/node_table.h"
#include "core/plan/plan.h"

namespace hopscope {

inline constexpr std::size_t mostContacts = 100'000'000;

/// What a reader fills. Contacts name nodes by what `nodes.intern` returned, until finish renumbers them.
class PlanBuilder {
public:
    NodeTable nodes;
    Plan plan;

    ContactId add(const Contact& contact);
    Plan finish() &&;
};

} // namespace hopscope

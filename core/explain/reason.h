#pragma once

#include "core/plan/contact_index.h"
#include "core/plan/wording.h"
#include "core/routing/route.h"

namespace hopscope {

/// An explanation, with the part of the plan that it is about.
struct Reason {
    std::string code; ///< For scripts; docs/commands.md lists them.
    std::string text;
    std::vector<ContactId> contacts;
    NodeId node;
};

/// Why a query that has no route has none. It lifts the query's demands one at a time and searches again,
/// so the reason given is one whose removal does yield a route.
Reason whyNoRoute(const ContactIndex& index, const Wording& wording, const Query& query);

/// What holds the route's arrival back: its last wait, since all after that follows without a pause.
Reason whyNotSooner(const ContactIndex& index, const Wording& words, const Query& query, const Route& route);

} // namespace hopscope

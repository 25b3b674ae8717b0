#pragma once

#include "core/explain/reason.h"

// A plan beside what really happened. The two have the same nodes, and a contact's twin has its ends and its type.
namespace hopscope {

/// A stretch of a planned contact in which no twin was up.
struct Shortfall {
    ContactId contact;
    Interval lost;
};

/// In the order of the planned contacts.
std::vector<Shortfall> shortfallsOf(const Plan& planned, const ContactIndex& actual);

/// Whether the route holds on the actual contacts, with the code `survives`. If not, it names the first contact that
/// lets the bundle down, and says when it arrives if it is routed again from there.
Reason survivalOf(const Wording& planned, const ContactIndex& actual, const Query& query, const Route& route);

} // namespace hopscope

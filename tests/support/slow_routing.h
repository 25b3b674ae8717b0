#pragma once

#include "core/routing/route.h"

// Routing straight from the rules, sharing no code with the searches that it checks.
namespace hopscope::test {

/// Tries every contact again and again until no arrival improves.
std::optional<Time> slowArrival(const Plan& plan, const Query& query);

/// Every loopless route.
std::vector<Route> allRoutes(const Plan& plan, const Query& query);

/// What is wrong with the route as an answer to the query, or nothing.
std::string flawOf(const Plan& plan, const Query& query, const Route& route);

} // namespace hopscope::test

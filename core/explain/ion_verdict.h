#pragma once

#include "core/explain/reason.h"
#include "core/routing/route_list.h"

namespace hopscope {

/// How ION's choice, or its having none, compares with the best route, both by ION's own reckoning, and why.
/// `list` is what listRoutes gave for these options.
Reason ionVerdict(Router& router, const Wording& words, const Query& query, const ListOptions& options,
                  const RouteList& list);

} // namespace hopscope

#pragma once

#include "core/routing/route_list.h"

namespace hopscope {

/// The best route, then good ones of which no two share more than half of the smaller set of scheduled contacts. Where
/// one of two has none, all contacts count. The best such list is hard to find, so the work for each route is bounded.
RouteList distinctRoutes(Router& router, const Query& query, const ListOptions& options);

} // namespace hopscope

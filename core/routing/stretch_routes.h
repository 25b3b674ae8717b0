#pragma once

#include "core/plan/stretch.h"
#include "core/routing/route_list.h"

namespace hopscope {

/// Whether a list of this kind can be known to be complete from a stretch alone.
inline bool suitsStretch(const ListOptions& options) {
    return options.algorithm != Algorithm::Ion && !options.perNeighbour && !options.fragment;
}

/// Whether routes that were found on a stretch over this span are those of the whole plan.
bool holdsForWhole(Interval span, const Query& query, const ListOptions& options, std::span<const Route> routes);

/// The whole plan's list, found on a stretch around its best route. None where that is not enough, or no saving.
std::optional<RouteList> listOnStretch(Router& router, const Query& query, const ListOptions& options);

} // namespace hopscope

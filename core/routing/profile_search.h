#pragma once

#include "core/routing/arrival_curve.h"

namespace hopscope {

/// The curve from the query's source to its destination, for bundles ready within `sent`. It takes a few plain searches
/// for each of its own pieces, where arrivalCurves works out every node's.
ArrivalCurve arrivalCurveOf(const ContactIndex& index, const Query& query, Interval sent,
                            Progress& progress = Progress::ignored());

} // namespace hopscope

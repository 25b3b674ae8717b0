#pragma once

#include "core/schedule/openings.h"

#include <functional>

namespace hopscope {

// A schedule as a linear programme over cells of time. Each gives none where the problem is too large, or time runs
// out.

/// A bound on the goal's value, from letting antennas share each cell at will.
std::optional<double> relaxedBoundOf(const Openings& openings, const std::function<bool()>& isLate);
/// The best schedule whose passes start and end on a grid, which the ends of `known` refine.
std::optional<Chosen> solveOnGrid(const Openings& openings, const Chosen& known, const std::function<bool()>& isLate);

} // namespace hopscope

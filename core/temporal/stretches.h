#pragma once

#include "core/plan/plan.h"

#include <span>

namespace hopscope {

/// A time for which a link is up without a break.
struct Stretch {
    NodeId a;
    NodeId b;
    Interval up;

    auto operator<=>(const Stretch&) const = default;
};

/// Sorts, and joins those of one ordered pair that touch or overlap.
std::vector<Stretch> joinStretches(std::vector<Stretch> stretches);

/// The times at which both directions are up, with `a` the smaller node. `directed` must be sorted and disjoint.
std::vector<Stretch> twoWayStretches(std::span<const Stretch> directed);

/// The stretches of one period as a cycle: one that runs to the period's end takes in the pair's first if that
/// starts with the period, and one that fills the period never ends. `stretches` must be sorted and disjoint.
std::vector<Stretch> cyclicStretches(std::span<const Stretch> stretches, Interval period);

} // namespace hopscope

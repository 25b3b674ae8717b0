#pragma once

#include "core/schedule/timetable.h"

namespace hopscope {

// The best use of one antenna, by dynamic programming over cells of time.

/// A stretch in which the antenna may have passes, each second of which is worth so much.
struct Offer {
    OpeningId opening;
    Interval span;
    double worth = 0;
};

/// With every time rounded inward, so that they keep the rules. Hours are left aside.
std::vector<TimedPass> bestPassesOf(const Openings& openings, Duration gap, const std::vector<Offer>& offers,
                                    std::size_t cells);
/// With every time rounded outward, so that nothing can be worth more. Infinite where the gap is under a cell.
double mostWorthOf(const Openings& openings, Duration gap, const std::vector<Offer>& offers, std::size_t cells);

} // namespace hopscope

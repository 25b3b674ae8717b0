#pragma once

#include "core/schedule/timetable.h"
#include "core/support/progress.h"

#include <functional>
#include <memory>

namespace hopscope {

/// Compared in order. The first is the share of the demands that is met, and the second the goal's own value.
using Score = std::array<double, 4>;

/// Up to so many openings, the second way of building is begun however late it is, so that a slow machine still gets a
/// good schedule.
inline constexpr std::size_t fewOpenings = 3000;

/// How a local search goes after one goal. All of it works on the timetable that it was made with.
class Pursuit {
public:
    virtual ~Pursuit() = default;

    /// There are `ways()` of making a first schedule. Each adds to what the timetable has.
    virtual int ways() const = 0;
    virtual void build(int way) = 0;
    /// Where a forced pass may help.
    virtual OpeningId pick() = 0;
    /// Uses what room these passes left when they were cut.
    virtual void mend(const std::vector<TimedPass>& cut) = 0;
    virtual Score score() = 0;
};

struct PursuitSetting {
    const Openings& openings;
    Timetable& timetable;
    Random& random;
    std::function<bool()> isLate; ///< Long work asks it often, and stops with what it has.
};

/// For the most time, or for fairness.
std::unique_ptr<Pursuit> timePursuit(const PursuitSetting& setting, bool fair);
std::unique_ptr<Pursuit> dataPursuit(const PursuitSetting& setting);

/// Gives the bank's one antenna its best passes, where a second of each opening is worth so much.
void planAntenna(const PursuitSetting& setting, const Bank& bank, const std::function<double(const Opening&)>& worth);

} // namespace hopscope

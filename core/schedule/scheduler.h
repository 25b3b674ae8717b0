#pragma once

#include "core/schedule/openings.h"
#include "core/support/progress.h"

#include <functional>

namespace hopscope {

struct ScheduleOptions {
    Duration limit = Duration::seconds(20); ///< On the search, which also ends once it stops gaining.
    std::uint64_t seed = 1;
    std::vector<PassSpan> start; ///< An earlier schedule, to keep as much of as helps.
    std::function<bool()> stops; ///< If it says so, the search ends with the best so far.
};

struct Schedule {
    Chosen chosen;
    double bound = 0;     ///< On the goal's value, in seconds or bytes.
    bool stopped = false; ///< By the limit, or by `stops`.
};

/// Throws InputError, naming them, for rules or locks that cannot all hold.
Schedule scheduleOf(const Openings& openings, const ScheduleOptions& options, Progress& progress = Progress::ignored());

} // namespace hopscope

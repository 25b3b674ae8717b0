#pragma once

#include "core/plan/wording.h"
#include "core/routing/route.h"

namespace hopscope {

/// Where a bundle that follows a route is at some time.
struct Whereabouts {
    enum class Phase { NotReady, Waiting, Sending, InFlight, Arrived };
    Phase phase = Phase::Arrived;
    std::size_t hop = 0; ///< The hop it waits for or is on.
    double along = 0;    ///< How much of the hop lies behind it, from 0 to 1.
};

Whereabouts whereabouts(const Route& route, Time time);

/// One sentence on what the bundle is doing.
std::string narrate(const Wording& wording, const Route& route, Time time);

/// The times at which that sentence changes, in order.
std::vector<Time> eventsOf(const Route& route);

/// The nodes between its ends, as `Orbiter › Madrid`, `via Orbiter` or `direct`.
std::string viaText(const Wording& wording, const Route& route);

} // namespace hopscope

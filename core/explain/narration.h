#pragma once

#include "core/plan/wording.h"
#include "core/routing/route.h"

#include <span>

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

/// One hop, or several in a row over links that are always up, which views fold into one.
struct RouteStep {
    std::span<const Hop> hops;
    bool folded() const { return hops.size() > 1; }
};
/// A route with no scheduled contact has nothing to stand out, and is not folded.
std::vector<RouteStep> stepsOf(const Plan& plan, const Route& route);
std::vector<NodeId> nodesOf(const Plan& plan, const Route& route);

/// Times in order, for a table: each day is named once, and seconds have the digits that tell neighbours apart.
std::vector<std::string> timesText(const Wording& words, std::span<const Time> times);
/// To the minute where that tells its ends apart, with the day once.
std::string shortInterval(const Wording& words, Interval interval);

} // namespace hopscope

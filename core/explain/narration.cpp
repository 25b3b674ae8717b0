#include "core/explain/narration.h"

#include "core/plan/quantities.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hopscope {

Whereabouts whereabouts(const Route& route, Time time) {
    using Phase = Whereabouts::Phase;
    for (std::size_t i = 0; i < route.hops.size(); ++i) {
        const Hop& hop = route.hops[i];
        if (time < hop.depart) {
            return {time < hop.ready ? Phase::NotReady : Phase::Waiting, i};
        }
        if (time < hop.arrive) {
            return {time < hop.sent ? Phase::Sending : Phase::InFlight, i,
                    (time - hop.depart).inSeconds() / (hop.arrive - hop.depart).inSeconds()};
        }
    }
    return {Phase::Arrived, route.hops.empty() ? 0 : route.hops.size() - 1, 1};
}

std::string narrate(const Wording& wording, const Route& route, Time time) {
    if (route.hops.empty()) {
        return "The bundle starts at its destination.";
    }
    const Whereabouts where = whereabouts(route, time);
    const Hop& hop = route.hops[where.hop];
    const std::string from = wording.node(wording.plan().contacts[hop.contact].from);
    const std::string to = wording.node(wording.plan().contacts[hop.contact].to);
    switch (where.phase) {
    case Whereabouts::Phase::NotReady:
        return fmt::format("The bundle will be ready at {} at {}.", from, wording.time(hop.ready));
    case Whereabouts::Phase::Waiting:
        return fmt::format("The bundle waits at {} for the contact to {} at {}.", from, to, wording.brief(hop.depart));
    case Whereabouts::Phase::Sending:
        return fmt::format("{} is sending the bundle to {}, until {}.", from, to, wording.time(hop.sent));
    case Whereabouts::Phase::InFlight:
        return fmt::format("The bundle is on its way from {} to {}, and arrives at {}.", from, to,
                           wording.time(hop.arrive));
    case Whereabouts::Phase::Arrived:
        break;
    }
    return fmt::format("The bundle reached {} at {}, after {}.", to, wording.time(route.arrival),
                       durationText(route.arrival - route.hops.front().ready));
}

std::vector<Time> eventsOf(const Route& route) {
    std::vector<Time> times;
    for (const Hop& hop : route.hops) {
        times.insert(times.end(), {hop.ready, hop.depart, hop.sent, hop.arrive});
    }
    times.erase(std::unique(times.begin(), times.end()), times.end());
    return times;
}

std::string viaText(const Wording& wording, const Route& route) {
    std::vector<std::string> names;
    for (std::size_t i = 1; i < route.hops.size(); ++i) {
        names.push_back(wording.node(wording.plan().contacts[route.hops[i].contact].from));
    }
    return route.hops.empty() ? "already there"
           : names.empty()    ? "direct"
                              : (names.size() == 1 ? "via " : "") + joined(names, " › ");
}

} // namespace hopscope

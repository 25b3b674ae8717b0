#include "core/explain/narration.h"

#include "core/plan/quantities.h"
#include "core/support/text.h"

#include <fmt/core.h>
#include <utility>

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
        return fmt::format("{} is sending the bundle to {}, until {}.", from, to,
                           wording.tellingApart(std::array{time, hop.sent}).time(hop.sent));
    case Whereabouts::Phase::InFlight:
        return fmt::format("The bundle is on its way from {} to {}, and arrives at {}.", from, to,
                           wording.tellingApart(std::array{time, hop.arrive}).time(hop.arrive));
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

std::vector<RouteStep> stepsOf(const Plan& plan, const Route& route) {
    const auto ground = [&](const Hop& hop) {
        return route.validUntil.finite() && !plan.contacts[hop.contact].scheduled();
    };
    std::vector<RouteStep> steps;
    for (auto hop = route.hops.begin(); hop != route.hops.end();) {
        const auto after =
            ground(*hop) ? std::find_if(hop + 1, route.hops.end(),
                                        [&](const Hop& next) { return !ground(next) || next.wait() > Duration{}; })
                         : hop + 1;
        steps.push_back({{std::exchange(hop, after), after}});
    }
    return steps;
}

std::vector<NodeId> nodesOf(const Plan& plan, const Route& route) {
    std::vector<NodeId> nodes;
    for (const Hop& hop : route.hops) {
        nodes.resize(std::max<std::size_t>(nodes.size(), 1), plan.contacts[hop.contact].from);
        nodes.push_back(plan.contacts[hop.contact].to);
    }
    return nodes;
}

std::vector<std::string> timesText(const Wording& words, std::span<const Time> times) {
    const Wording precise = words.tellingApart(times);
    std::vector<std::string> texts;
    std::string lastDay;
    for (const Time time : times) {
        std::string text = precise.time(time);
        if (!words.countsSeconds() && time.finite()) {
            const std::string day = text.substr(0, text.rfind(' ') + 1);
            text.erase(0, std::exchange(lastDay, day) == day ? day.size() : 0);
        }
        texts.push_back(text);
    }
    return texts;
}

std::string shortInterval(const Wording& words, Interval interval) {
    if (words.countsSeconds() || !interval.end.finite()) {
        return words.interval(interval);
    }
    const std::size_t seconds = interval.length() < Duration::seconds(120) ? 0 : 3;
    const std::string start = words.whole(interval.start);
    const std::string end = words.whole(interval.end);
    const std::size_t day = interval.length() < Duration::seconds(86'400) ? end.rfind(' ') + 1 : 0;
    return start.substr(0, start.size() - seconds) + "–" + end.substr(day, end.size() - day - seconds);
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

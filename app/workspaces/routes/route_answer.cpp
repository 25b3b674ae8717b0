#include "app/workspaces/routes/route_answer.h"

#include "core/plan/quantities.h"
#include "core/routing/narration.h"
#include "core/routing/sabr_order.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"

#include <fmt/core.h>

namespace hopscope {
namespace {

/// More alternatives than this would cover the canvas; the list still has them.
constexpr int mostAlternativesDrawn = 12;

bool switchesOff(const Query& query) {
    return !query.avoid.empty() || !query.closed.empty();
}

/// A badge, and the same at length.
std::pair<std::string, std::string> behindText(SabrKey key) {
    switch (key) {
    case SabrKey::Arrival:
        return {"later", "it arrives later"};
    case SabrKey::Hops:
        return {"more hops", "it arrives with it, but has more hops"};
    case SabrKey::Validity:
        return {"ends sooner", "arrival and hops are equal, but it is valid less long"};
    case SabrKey::FirstHop:
        return {"higher id", "all else is equal, but its first hop is a higher node"};
    case SabrKey::Tie:
        break;
    }
    return {"tie", "no key of this search tells them apart"};
}

} // namespace

RouteAnswer RouteAnswer::compute(SharedPlan data, const Query& query, const ListOptions& options, Progress& progress) {
    RouteAnswer answer{std::move(data), query, options};
    Router router(answer.data->index, progress);
    answer.routes = listRoutes(router, query, options).routes;
    if (answer.routes.empty()) {
        answer.missing = whyNoRoute(answer.data->index, answer.data->words, query);
    }
    if (switchesOff(query)) {
        answer.original =
            router.best({query.from, query.to, query.at, query.size, query.ttl, query.margin}, options.algorithm).route;
    }
    return answer;
}

QString RouteAnswer::heading() const {
    if (routes.size() < 2) {
        return routes.empty()                               ? "No route"
               : options.count > 1 && !options.perNeighbour ? "The only route"
                                                            : "Best route";
    }
    return qs(counted(routes.size(), options.perNeighbour ? "first hop" : "route")) +
           (options.algorithm == Algorithm::Sabr ? ", best first" : ", earliest first");
}

QList<Card> RouteAnswer::cards() const {
    QList<Card> cards;
    for (std::size_t i = 0; i < routes.size(); ++i) {
        const Route& route = routes[i];
        const std::string volume = sizeText(volumeOf(data->plan, route, query));
        const std::string confidence = fmt::format("{:.3g}%", 100 * confidenceOf(data->plan, route));
        std::string badge;
        std::string key;
        std::string tooltip = fmt::format("Route {}: {}\nArrives at {}, after {}\nVolume {}, the largest bundle that "
                                          "could follow it\nValid until {}\nConfidence {}",
                                          i + 1, viaText(data->words, route), data->words.exact(route.arrival),
                                          durationText(route.arrival - query.at), volume,
                                          data->words.exact(route.validUntil), confidence);
        if (i > 0) {
            const auto [word, sentence] = behindText(keyBehind(data->plan, routes[i - 1], route));
            const Duration delay = route.arrival - routes.front().arrival;
            badge = delay > Duration{} ? "+" + durationText(delay) : "";
            key = word;
            tooltip += fmt::format("\nBehind route {}: {}", i, sentence);
        }
        cards.push_back({qs(data->words.time(route.arrival)),
                         qs(viaText(data->words, route)),
                         qs(badge),
                         {qs(fmt::format("{} · holds {} · until {} · {}", counted(route.hops.size(), "hop"), volume,
                                         data->words.brief(route.validUntil), confidence))},
                         qs(tooltip),
                         qs(key)});
    }
    return cards;
}

Reason RouteAnswer::holdUp(int picked) const {
    return whyNotSooner(data->index, data->words, query, routes[static_cast<std::size_t>(picked)]);
}

QString RouteAnswer::whatIf() const {
    if (!original) {
        return switchesOff(query) ? "There is no route with everything on, either." : "";
    }
    const std::string before =
        fmt::format("{} ({})", data->words.time(original->arrival), viaText(data->words, *original));
    if (routes.empty()) {
        return qs("With everything on, it arrives at " + before + ".");
    }
    if (routes.front() == *original) {
        return "The best route is the same as with everything on.";
    }
    const Duration cost = routes.front().arrival - original->arrival;
    return qs(cost == Duration{}
                  ? "The best route changes, but still arrives at " + before + "."
                  : fmt::format("It arrives {} later than with everything on: {}.", durationText(cost), before));
}

Marks RouteAnswer::marks(int picked, bool explaining) const {
    Marks marks;
    const auto addHops = [&](const Route& route, Tone tone, int number) {
        for (const Hop& hop : route.hops) {
            marks.contacts.push_back({hop.contact, tone,
                                      tone == Tone::Route ? qs("leaves " + data->words.brief(hop.depart)) : QString(),
                                      number});
        }
    };
    // The better of two routes that share a link is drawn last, and so takes the click.
    for (int other = std::min(static_cast<int>(routes.size()), mostAlternativesDrawn); other-- > 0;) {
        addHops(other == picked ? Route{} : routes[static_cast<std::size_t>(other)], Tone::Alternative, other);
    }
    markSwitchedOff(marks, query);
    if (original && (routes.empty() || routes.front() != *original)) {
        addHops(*original, Tone::Original, -1);
        marks.legend.push_back({Tone::Original, "original"});
    }
    const std::vector<NodeMark> switchedOff = std::exchange(marks.nodes, {});
    if (!missing) {
        marks.route = routes[static_cast<std::size_t>(picked)];
        addHops(*marks.route, Tone::Route, picked);
        for (const Hop& hop : marks.route->hops) {
            marks.nodes.push_back({data->plan.contacts[hop.contact].to, Tone::Route});
        }
        marks.legend.insert(marks.legend.begin(), {{Tone::Route, "route"}, {Tone::Bundle, "bundle", true}});
        if (routes.size() > 1) {
            marks.legend.insert(marks.legend.begin() + 1, {Tone::Alternative, "alternative"});
        }
    }
    if (const Reason reason = missing      ? *missing
                              : explaining ? holdUp(picked)
                                           : Reason{};
        reason.node.valid() || !reason.contacts.empty()) {
        for (const ContactId contact : reason.contacts) {
            marks.contacts.push_back(
                {contact, Tone::Blocking, qs(data->words.interval(data->plan.contacts[contact].interval()))});
        }
        if (reason.node.valid()) {
            marks.nodes.push_back({reason.node, Tone::Blocking});
        }
        marks.legend.push_back({Tone::Blocking, "in the way", reason.contacts.empty()});
    }
    marks.nodes.insert(marks.nodes.end(), {{query.from, Tone::End}, {query.to, Tone::End}});
    marks.nodes.insert(marks.nodes.end(), switchedOff.begin(), switchedOff.end());
    return marks;
}

} // namespace hopscope

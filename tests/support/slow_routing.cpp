#include "tests/support/slow_routing.h"

#include <set>

namespace hopscope::test {
namespace {

std::int64_t roundedUp(std::int64_t dividend, std::int64_t divisor) {
    return (dividend + divisor - 1) / divisor;
}

bool isAvoided(const Query& query, NodeId node) {
    return std::ranges::count(query.avoid, node) > 0;
}

std::optional<Hop> slowHop(const Plan& plan, const Query& query, ContactId id, Time ready) {
    const Contact& contact = plan.contacts[id];
    const bool takesTime = query.size.count > 0 && contact.rate != Rate::unlimited();
    if (isAvoided(query, contact.to) || std::ranges::count(query.closed, id) > 0 ||
        (takesTime && contact.rate.millibits == 0)) {
        return std::nullopt;
    }
    const Time depart = std::max(ready, contact.start);
    const Time sent{depart.count +
                    (takesTime ? roundedUp(query.size.count * 8'000'000'000, contact.rate.millibits) : 0)};
    const Time arrive{sent.count + contact.owlt.count +
                      (query.margin ? roundedUp(contact.owlt.count * 125, 186282) : 0)};
    if (depart >= contact.end || sent > contact.end || arrive.count - query.at.count > query.ttl.count) {
        return std::nullopt;
    }
    return Hop{id, ready, depart, sent, arrive};
}

void extendRoutes(const Plan& plan, const Query& query, NodeId node, const Route& sofar, std::set<NodeId> visited,
                  std::vector<Route>& routes) {
    if (node == query.to) {
        routes.push_back(sofar);
        return;
    }
    visited.insert(node);
    for (const ContactId id : plan.contacts.ids()) {
        const Contact& contact = plan.contacts[id];
        if (contact.from != node || visited.contains(contact.to)) {
            continue;
        }
        if (const auto hop = slowHop(plan, query, id, sofar.arrival)) {
            Route longer{sofar.hops, hop->arrive, std::min(sofar.validUntil, contact.end)};
            longer.hops.push_back(*hop);
            extendRoutes(plan, query, contact.to, longer, visited, routes);
        }
    }
}

} // namespace

std::optional<Time> slowArrival(const Plan& plan, const Query& query) {
    IdVector<NodeId, std::optional<Time>> best(plan.nodes.size());
    best[query.from] = query.at;
    for (bool changed = true; std::exchange(changed, false);) {
        for (const ContactId id : plan.contacts.ids()) {
            const Contact& contact = plan.contacts[id];
            const auto hop = best[contact.from] ? slowHop(plan, query, id, *best[contact.from]) : std::nullopt;
            if (hop && hop->arrive < best[contact.to].value_or(Time::infinite())) {
                best[contact.to] = hop->arrive;
                changed = true;
            }
        }
    }
    return isAvoided(query, query.from) ? std::nullopt : best[query.to];
}

std::vector<Route> allRoutes(const Plan& plan, const Query& query) {
    std::vector<Route> routes;
    if (!isAvoided(query, query.from)) {
        extendRoutes(plan, query, query.from, {.arrival = query.at}, {}, routes);
    }
    return routes;
}

std::string flawOf(const Plan& plan, const Query& query, const Route& route) {
    NodeId node = query.from;
    Time ready = query.at;
    Time validUntil = Time::infinite();
    std::set<NodeId> visited{node};
    for (const Hop& hop : route.hops) {
        const Contact& contact = plan.contacts[hop.contact];
        if (contact.from != node || !visited.insert(contact.to).second) {
            return "it is no simple path";
        }
        if (slowHop(plan, query, hop.contact, ready) != hop) {
            return "a hop is impossible, or has the wrong times";
        }
        node = contact.to;
        ready = hop.arrive;
        validUntil = std::min(validUntil, contact.end);
    }
    return node == query.to && ready == route.arrival && validUntil == route.validUntil ? ""
                                                                                        : "its end or totals are wrong";
}

} // namespace hopscope::test

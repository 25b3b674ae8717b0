#include "core/routing/stretch_routes.h"

namespace hopscope {

bool holdsForWhole(Interval span, const Query& query, const ListOptions& options, std::span<const Route> routes) {
    return suitsStretch(options) && query.at >= span.start && routes.size() == options.count &&
           std::ranges::all_of(routes, [span](const Route& route) { return route.arrival <= span.end; });
}

std::optional<RouteList> listOnStretch(Router& router, const Query& query, const ListOptions& options) {
    if (!suitsStretch(options) || query.bookings != nullptr) {
        return std::nullopt;
    }
    const SearchResult best = router.best(query, Algorithm::Cmr);
    if (!best.route) {
        return RouteList{.stats = best.stats};
    }
    const Time end = best.route->arrival + std::max(best.route->arrival - query.at, Duration::seconds(10));
    const auto stretch = stretchOf(router.index(), {query.at, end}, router.index().slotCount() / 4);
    if (!stretch) {
        return std::nullopt;
    }
    Query own = query;
    std::ranges::transform(own.closed, own.closed.begin(), [&](ContactId id) { return stretch->ownOf(id); });
    std::erase(own.closed, ContactId{});
    const ContactIndex index(stretch->plan, router.progress());
    Router inner(index, router.progress());
    RouteList list = listRoutes(inner, own, options);
    if (!holdsForWhole(stretch->span, query, options, list.routes)) {
        return std::nullopt;
    }
    for (Route& route : list.routes) {
        for (Hop& hop : route.hops) {
            hop.contact = stretch->inWhole[hop.contact];
        }
    }
    list.stats += best.stats;
    return list;
}

} // namespace hopscope

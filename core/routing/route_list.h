#pragma once

#include "core/routing/ion_selection.h"
#include "core/routing/router.h"

#include <functional>

namespace hopscope {

inline constexpr std::size_t mostRoutes = 10'000;

struct ListOptions {
    Algorithm algorithm = Algorithm::Sabr;
    std::size_t count = 1;
    /// The best route through each first hop, in place of the best of all, which are often near copies.
    bool perNeighbour = false;
    /// Routes that differ in their scheduled contacts, in place of the best of all. See distinctRoutes.
    bool distinct = false;
    /// The bundle may go in pieces. Where that is sooner, they take the place of the routes.
    bool fragment = false;
    Backlog backlog; ///< For ION, to which a route for each first hop is a critical bundle.

    bool operator==(const ListOptions&) const = default;
};

struct RouteList {
    std::vector<Route> routes; ///< In SABR order with that algorithm, else by arrival.
    SearchStats stats;
    std::vector<Bytes> pieces;         ///< Their sizes, if the routes are those of pieces, in order of arrival.
    std::vector<IonCandidate> checked; ///< By ION.
};

/// One search of Yen's algorithm, or its taking of a route.
struct YenEvent {
    const Route* route; ///< The candidate found or taken; null if the search found none.
    const Query* spur;  ///< The search's query; null if a route is taken.
    std::span<const Hop> root;
};

/// Loopless routes, best first, by Yen's algorithm with Lawler's change: Algorithm 3 of "Contact Multigraph Routing:
/// Overview and Implementation", over whichever search the options name.
RouteList listRoutes(Router& router, const Query& query, const ListOptions& options,
                     const std::function<void(const YenEvent&)>& observer = {});

} // namespace hopscope

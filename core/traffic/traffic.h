#pragma once

#include "core/explain/reason.h"
#include "core/routing/bookings.h"
#include "core/routing/fragments.h"
#include "core/traffic/bundle.h"

namespace hopscope {

struct Traffic {
    /// What became of a bundle: it has a route or a reason.
    struct Outcome {
        Query query;
        std::optional<Route> route;
        Reason reason;
        std::vector<Piece> pieces; ///< If it goes in pieces. The route is then that of the last.
    };

    std::vector<Outcome> outcomes; ///< In list order.
    Bookings bookings;
};

/// Books the bundles by priority, then time, then list order, each on its SABR-best route around those before it.
/// `conditions` gives the margin, and what to avoid or do without. With `fragment`, one that has no route whole goes in
/// pieces.
Traffic bookTraffic(const ContactIndex& index, const Wording& words, std::span<const Bundle> bundles,
                    const Query& conditions = {}, Progress& progress = Progress::ignored(), bool fragment = false);

} // namespace hopscope

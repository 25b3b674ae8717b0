#pragma once

#include "core/explain/reason.h"
#include "core/routing/bookings.h"
#include "core/traffic/bundle.h"

namespace hopscope {

struct Traffic {
    /// What became of a bundle: it has a route or a reason.
    struct Outcome {
        Query query;
        std::optional<Route> route;
        Reason reason;
    };

    std::vector<Outcome> outcomes; ///< In list order.
    Bookings bookings;
};

/// Books the bundles by priority, then time, then list order, each on its SABR-best route around those before it.
/// `conditions` gives the margin, and what to avoid or do without.
Traffic bookTraffic(const ContactIndex& index, const Wording& words, std::span<const Bundle> bundles,
                    const Query& conditions = {}, Progress& progress = Progress::ignored());

} // namespace hopscope

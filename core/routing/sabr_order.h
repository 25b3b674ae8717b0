#pragma once

#include "core/routing/route.h"

#include <tuple>

namespace hopscope {

/// SABR's keys, in order, and then none of them.
enum class SabrKey { Arrival, Hops, Validity, FirstHop, Tie };

/// A route with smaller keys is better.
inline auto sabrKeys(const Plan& plan, const Route& route) {
    return std::tuple(route.arrival, route.hops.size(), -route.validUntil.count,
                      route.hops.empty() ? NodeId{} : plan.contacts[route.hops.front().contact].to);
}

/// The first key in which `behind` is worse than `ahead`. It is a tie also where `behind` is better, as it may be
/// in a list that was ordered by arrival alone.
inline SabrKey keyBehind(const Plan& plan, const Route& ahead, const Route& behind) {
    const auto first = sabrKeys(plan, ahead);
    const auto second = sabrKeys(plan, behind);
    if (second <= first) {
        return SabrKey::Tie;
    }
    if (get<0>(first) != get<0>(second)) {
        return SabrKey::Arrival;
    }
    return get<1>(first) != get<1>(second)   ? SabrKey::Hops
           : get<2>(first) != get<2>(second) ? SabrKey::Validity
                                             : SabrKey::FirstHop;
}

} // namespace hopscope

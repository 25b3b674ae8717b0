#pragma once

#include "core/routing/query.h"

namespace hopscope {

struct Hop {
    ContactId contact;
    Time ready; ///< When the bundle is at the sender.
    Time depart;
    Time sent; ///< When its last byte has left.
    Time arrive;

    Duration wait() const { return depart - ready; }
    bool operator==(const Hop&) const = default;
};

/// A way to the destination that visits no node twice. From a node to itself it has no hops.
struct Route {
    std::vector<Hop> hops;
    Time arrival;
    Time validUntil = Time::infinite(); ///< The earliest end among its contacts.

    void append(const Plan& plan, const Hop& hop);
    std::vector<ContactId> contacts() const;
    bool operator==(const Route&) const = default;
};

/// The light time with the query's margin, rounded up.
constexpr Duration flightTime(Duration owlt, bool margin) {
    constexpr std::int64_t topSpeed = 125; // Miles a second, as ION assumes.
    constexpr std::int64_t lightSpeed = 186282;
    const std::int64_t extra =
        margin ? owlt.count / lightSpeed * topSpeed + (owlt.count % lightSpeed * topSpeed + lightSpeed - 1) / lightSpeed
               : 0;
    return {owlt.count + extra};
}

/// The hop of a bundle that is ready at `ready`, or none if the contact ends too soon for it.
std::optional<Hop> hopOver(const Plan& plan, ContactId contact, Time ready, Bytes size, bool margin);

/// The largest bundle that could follow the route from the query's time, whatever its time to live.
Bytes volumeOf(const Plan& plan, const Route& route, const Query& query);

/// The product of its contacts' confidences.
double confidenceOf(const Plan& plan, const Route& route);

} // namespace hopscope

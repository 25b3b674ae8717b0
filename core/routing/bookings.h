#pragma once

#include "core/routing/route.h"

#include <map>

namespace hopscope {

/// The stretches of contacts that booked bundles occupy.
class Bookings {
public:
    struct Use {
        Bytes bytes;
        std::map<Time, Time> busy; ///< From start to end. Stretches that touch are joined.
    };

    void book(const Route& route, Bytes size);
    const std::map<ContactId, Use>& uses() const { return uses_; }

    /// The first time from `earliest` on at which the contact is free for `length`, whether or not it is still up.
    Time firstFree(ContactId contact, Time earliest, Duration length) const;
    /// The last such time up to `latest`.
    Time lastFree(ContactId contact, Time latest, Duration length) const;

private:
    std::map<ContactId, Use> uses_;
};

} // namespace hopscope

#include "core/routing/bookings.h"

namespace hopscope {

void Bookings::book(const Route& route, Bytes size) {
    for (const Hop& hop : route.hops) {
        Use& use = uses_[hop.contact];
        use.bytes.count += std::min(size.count, Bytes::unlimited().count - use.bytes.count);
        if (hop.sent == hop.depart) {
            continue;
        }
        const auto following = use.busy.extract(hop.sent);
        const Time end = following ? following.mapped() : hop.sent;
        const auto after = use.busy.lower_bound(hop.depart);
        const bool continues = after != use.busy.begin() && std::prev(after)->second == hop.depart;
        use.busy[continues ? std::prev(after)->first : hop.depart] = end;
    }
}

Time Bookings::firstFree(ContactId contact, Time earliest, Duration length) const {
    const auto use = uses_.find(contact);
    if (use == uses_.end() || length == Duration{}) {
        return earliest;
    }
    const auto& busy = use->second.busy;
    auto stretch = busy.upper_bound(earliest);
    for (stretch = stretch == busy.begin() ? stretch : std::prev(stretch);
         stretch != busy.end() && stretch->first < earliest + length; ++stretch) {
        earliest = std::max(earliest, stretch->second);
    }
    return earliest;
}

Time Bookings::lastFree(ContactId contact, Time latest, Duration length) const {
    const auto use = uses_.find(contact);
    if (use == uses_.end() || length == Duration{}) {
        return latest;
    }
    const auto& busy = use->second.busy;
    for (auto stretch = std::make_reverse_iterator(busy.lower_bound(latest + length));
         stretch != busy.rend() && stretch->second > latest; ++stretch) {
        latest = stretch->first - length;
    }
    return latest;
}

} // namespace hopscope

#include "core/routing/route.h"

namespace hopscope {

void Route::append(const Plan& plan, const Hop& hop) {
    hops.push_back(hop);
    arrival = hop.arrive;
    validUntil = std::min(validUntil, plan.contacts[hop.contact].end);
}

std::vector<ContactId> Route::contacts() const {
    std::vector<ContactId> ids(hops.size());
    std::ranges::transform(hops, ids.begin(), &Hop::contact);
    return ids;
}

std::optional<Hop> hopOver(const Plan& plan, ContactId contact, Time ready, Bytes size, bool margin) {
    const Contact& used = plan.contacts[contact];
    const Time depart = std::max(ready, used.start);
    const Time sent = depart + used.rate.transmission(size);
    const Time arrive = sent + flightTime(used.owlt, margin);
    if (depart >= used.end || sent > used.end || !arrive.finite()) {
        return std::nullopt;
    }
    return Hop{contact, ready, depart, sent, arrive};
}

Bytes volumeOf(const Plan& plan, const Route& route, const Query& query) {
    // No closed form: a larger bundle is also ready later at each hop. Fitting is monotone, so bisect.
    const auto fits = [&](Bytes size) {
        Time ready = query.at;
        for (const Hop& planned : route.hops) {
            const Contact& contact = plan.contacts[planned.contact];
            const auto hop = hopOver(plan, planned.contact, ready, size, query.margin);
            if (!hop && (contact.end.finite() || contact.rate.millibits == 0)) {
                return false;
            }
            ready = hop ? hop->arrive : Time::infinite();
        }
        return true;
    };
    Bytes fitting;
    Bytes tooLarge = Bytes::unlimited();
    if (fits(tooLarge)) {
        return tooLarge;
    }
    while (tooLarge.count - fitting.count > 1) {
        const Bytes middle{fitting.count + (tooLarge.count - fitting.count) / 2};
        (fits(middle) ? fitting : tooLarge) = middle;
    }
    return fitting;
}

double confidenceOf(const Plan& plan, const Route& route) {
    double confidence = 1;
    for (const Hop& hop : route.hops) {
        confidence *= plan.contacts[hop.contact].confidence;
    }
    return confidence;
}

} // namespace hopscope

#include "core/explain/survival.h"

#include "core/plan/quantities.h"
#include "core/routing/router.h"

#include <fmt/core.h>

namespace hopscope {
namespace {

std::vector<Interval> lostStretches(const Plan& planned, const Contact& contact, const ContactIndex& actual) {
    std::vector<Interval> lost;
    Time from = contact.start;
    const LinkId link = actual.findLink(contact.from, contact.to);
    for (const Slot slot :
         link.valid() ? IdRange<Slot>{actual.firstOpen(actual.link(link), from), actual.link(link).slotRange.last}
                      : IdRange<Slot>{}) {
        const Contact& twin = actual.contact(slot);
        if (twin.start >= contact.end) {
            break;
        }
        // A file in a format without link types goes by the ends alone.
        if (actual.plan().typeOf(twin) == planned.typeOf(contact) || !twin.type.valid() || !contact.type.valid()) {
            lost.push_back({from, twin.start});
            from = std::max(from, twin.end);
        }
    }
    lost.push_back({from, contact.end});
    std::erase_if(lost, [](Interval stretch) { return stretch.empty(); });
    return lost;
}

std::string mishapOf(const Contact& contact, Interval lost) {
    return lost == contact.interval()    ? "did not happen"
           : lost.start == contact.start ? "started " + durationText(lost.length()) + " late"
           : lost.end != contact.end     ? "broke off for " + durationText(lost.length())
           : contact.scheduled()         ? "ended " + durationText(lost.length()) + " early"
                                         : "came to an end";
}

} // namespace

std::vector<Shortfall> shortfallsOf(const Plan& planned, const ContactIndex& actual) {
    std::vector<Shortfall> all;
    for (const ContactId id : planned.contacts.ids()) {
        for (const Interval lost : planned.contacts[id].carries() ? lostStretches(planned, planned.contacts[id], actual)
                                                                  : std::vector<Interval>{}) {
            all.push_back({id, lost});
        }
    }
    return all;
}

Reason survivalOf(const Wording& planned, const ContactIndex& actual, const Query& query, const Route& route) {
    for (const Hop& hop : route.hops) {
        const Contact& contact = planned.plan().contacts[hop.contact];
        for (const Interval lost : lostStretches(planned.plan(), contact, actual)) {
            if (lost.within({hop.depart, std::max(hop.sent, hop.depart + tick)}).empty()) {
                continue;
            }
            const auto next = Router(actual)
                                  .best({contact.from, query.to, hop.ready, query.size, query.expiry() - hop.ready,
                                         query.margin, query.avoid},
                                        Algorithm::Sabr)
                                  .route;
            return {"fails",
                    fmt::format("The pass {} {}. {}", planned.link(contact.from, contact.to), mishapOf(contact, lost),
                                !next ? "No other route is left."
                                : next->arrival <= route.arrival
                                    ? "Routed again, it arrives no later."
                                    : "Routed again, it arrives " + durationText(next->arrival - route.arrival) +
                                          " later."),
                    {hop.contact},
                    contact.from};
        }
    }
    return {"survives", "Each of its contacts was up when needed."};
}

} // namespace hopscope

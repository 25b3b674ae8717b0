// Why a route arrives no sooner; declared in reason.h.
#include "core/explain/reason.h"
#include "core/plan/quantities.h"

#include <fmt/core.h>

namespace hopscope {
namespace {

/// What became of the link's contact before the one that the bundle waits for, if it could have mattered.
std::string earlierChance(const ContactIndex& index, const Wording& words, const Query& query, const Hop& hop,
                          std::vector<ContactId>& named) {
    const Contact& awaited = index.plan().contacts[hop.contact];
    const Link& link = index.link(index.findLink(awaited.from, awaited.to));
    const Slot after = index.firstAfter(link, awaited.start - tick);
    if (after == link.slotRange.first || index.window(Slot(after.value - 1)).reach <= query.at) {
        return {};
    }
    // The one that ended last.
    const Slot slot = index.firstOpen(link, index.window(Slot(after.value - 1)).reach - tick);
    const ContactId earlier = index.contactId(slot);
    const Time end = index.window(slot).end;
    const std::string name = "The one before, " + words.interval(index.contact(slot).interval());
    std::string fate;
    if (end <= hop.ready) {
        fate = end == hop.ready ? "closed just as it got there"
                                : "closed " + durationText(hop.ready - end) + " before it got there";
    } else if (std::ranges::count(query.closed, earlier) > 0) {
        fate = "is switched off";
    } else if (!hopOver(index.plan(), earlier, hop.ready, query.size, query.margin)) {
        fate = "has too little time left for " + sizeText(query.size);
    } else {
        return {};
    }
    named.push_back(earlier);
    return fmt::format(" {}, {}.", name, fate);
}

} // namespace

Reason whyNotSooner(const ContactIndex& index, const Wording& words, const Query& query, const Route& route) {
    const auto last =
        std::find_if(route.hops.rbegin(), route.hops.rend(), [](const Hop& hop) { return hop.wait() > Duration{}; });
    if (last == route.hops.rend()) {
        Duration sending;
        for (const Hop& hop : route.hops) {
            sending = sending + (hop.sent - hop.depart);
        }
        const Duration flying = route.arrival - query.at - sending;
        return {"no-wait", route.arrival == query.at ? "It arrives at once."
                           : sending == Duration{}
                               ? fmt::format("It never waits: all {} is light time.", durationText(flying))
                               : fmt::format("It never waits: {} is transmission and {} light time.",
                                             durationText(sending), durationText(flying))};
    }
    const Contact& contact = index.plan().contacts[last->contact];
    const std::string waits = fmt::format("It waits {} at {}", durationText(last->wait()), words.node(contact.from));
    if (last->depart > contact.start) {
        return {"booked",
                fmt::format("{}: other bundles hold the contact to {} until {}.", waits, words.node(contact.to),
                            words.time(last->depart)),
                {last->contact},
                contact.from};
    }
    Reason reason{"wait",
                  fmt::format("{} for the contact to {} that opens at {}.", waits, words.node(contact.to),
                              words.brief(contact.start)),
                  {last->contact},
                  contact.from};
    reason.text += earlierChance(index, words, query, *last, reason.contacts);
    // Beside a longer wait, naming only the last would look like a slip.
    if (const Hop& longest = *std::ranges::max_element(route.hops, {}, &Hop::wait); longest.wait() > last->wait()) {
        reason.text += fmt::format(" Its longest wait is {}, at {}.", durationText(longest.wait()),
                                   words.node(index.plan().contacts[longest.contact].from));
    }
    return reason;
}

} // namespace hopscope

#include "core/explain/reason.h"

#include "core/plan/quantities.h"
#include "core/routing/multigraph_search.h"

#include <fmt/core.h>

namespace hopscope {
namespace {

class MissingRoute {
public:
    MissingRoute(const ContactIndex& index, const Wording& wording, Query query)
        : index_(index), plan_(index.plan()), words_(wording), search_(index), query_(std::move(query)) {}

    Reason explain() {
        if (avoidsAnEnd(query_)) {
            const NodeId end = std::ranges::count(query_.avoid, query_.from) > 0 ? query_.from : query_.to;
            return {"avoided", fmt::format("{} is itself switched off or avoided.", words_.node(end)), {}, end};
        }
        const Query asked = query_;
        query_.bookings = nullptr;
        if (const auto route = asked.bookings != nullptr ? find() : std::nullopt) {
            return booked(*route, asked);
        }
        query_.ttl = Duration::infinite();
        query_.bookings = asked.bookings;
        if (const auto route = find()) {
            return expires(*route, asked.expiry());
        }
        query_.bookings = nullptr;
        if (const auto route = asked.bookings != nullptr ? find() : std::nullopt) {
            return booked(*route, asked);
        }
        query_.size = {};
        if (find()) {
            return tooLarge(asked.size);
        }
        query_.margin = false;
        if (const auto route = find()) {
            const auto [contact, ready] = firstMiss(*route, {}, true);
            return {"margin",
                    fmt::format("With the light-time margin the bundle reaches {} at {}, too late for {}.",
                                words_.node(plan_.contacts[contact].from), words_.time(ready), words_.contact(contact)),
                    {contact},
                    plan_.contacts[contact].from};
        }
        query_.avoid.clear();
        query_.closed.clear();
        if (const auto route = find()) {
            return ruledOut(*route, asked);
        }
        return cutOff();
    }

private:
    std::optional<Route> find() { return search_.run(query_).route; }

    /// `route` would do if nothing were booked. The blame goes to the last contact on which bookings hold it up.
    Reason booked(const Route& route, const Query& asked) const {
        Passage passage(index_);
        passage.adopt(asked);
        ContactId blamed = route.hops.front().contact;
        Time ready = asked.at;
        for (const Hop& planned : route.hops) {
            const auto unhindered = hopOver(plan_, planned.contact, ready, asked.size, asked.margin);
            const auto hop = passage.hop(index_.slotOf(planned.contact), ready);
            blamed = unhindered && hop != unhindered ? planned.contact : blamed;
            if (!hop) {
                break;
            }
            ready = hop->arrive;
        }
        return {"booked",
                fmt::format("Bundles booked before it leave no room{} for {} on {}, and there is no other route.",
                            asked.ttl.finite() ? " in time" : "", sizeText(asked.size), words_.contact(blamed)),
                {blamed},
                plan_.contacts[blamed].from};
    }

    Reason expires(const Route& route, Time expiry) const {
        const Hop& late = *std::ranges::find_if(route.hops, [expiry](const Hop& hop) { return hop.arrive > expiry; });
        return {"expires",
                fmt::format(
                    "The bundle expires at {}, {} {}. The earliest arrival is {}, which takes a time to live of {}.",
                    words_.time(expiry), late.depart > expiry ? "waiting for" : "on", words_.contact(late.contact),
                    words_.time(route.arrival), exactDurationText(route.arrival - query_.at)),
                {late.contact},
                plan_.contacts[late.contact].from};
    }

    /// The first contact of the route that such a bundle cannot take, and when it is ready for it.
    std::pair<ContactId, Time> firstMiss(const Route& route, Bytes size, bool margin) const {
        Time ready = query_.at;
        for (const Hop& planned : route.hops) {
            const auto hop = hopOver(plan_, planned.contact, ready, size, margin);
            if (!hop) {
                return {planned.contact, ready};
            }
            ready = hop->arrive;
        }
        return {route.hops.back().contact, route.hops.back().ready};
    }

    Reason tooLarge(Bytes size) {
        Bytes fitting;
        for (Bytes failing = size; failing.count - fitting.count > 1;) {
            query_.size = {fitting.count + (failing.count - fitting.count) / 2};
            (find() ? fitting : failing) = query_.size;
        }
        query_.size = fitting;
        const ContactId contact = firstMiss(find().value(), {fitting.count + 1}, query_.margin).first;
        const bool alike = sizeText(size) == sizeText(fitting);
        const auto text = [alike](Bytes bytes) { return alike ? exactSizeText(bytes) : sizeText(bytes); };
        return {"too-large",
                fmt::format("The bundle of {} does not fit {}, the narrowest contact of the roomiest route. At most {} "
                            "gets through.",
                            text(size), words_.contact(contact), text(fitting)),
                {contact},
                plan_.contacts[contact].from};
    }

    Reason ruledOut(const Route& route, const Query& asked) const {
        Reason reason{.code = "avoided"};
        std::string needed;
        for (const Hop& hop : route.hops) {
            const NodeId node = plan_.contacts[hop.contact].to;
            const bool avoided = std::ranges::count(asked.avoid, node) > 0;
            if (avoided || std::ranges::count(asked.closed, hop.contact) > 0) {
                reason.contacts.push_back(hop.contact);
                if (needed.empty()) {
                    needed = avoided ? words_.node(node) : words_.contact(hop.contact);
                    reason.node = avoided ? node : NodeId{};
                }
            }
        }
        reason.text =
            fmt::format("Every route needs something that is switched off or avoided. The earliest needs {}.", needed);
        return reason;
    }

    /// The nodes from which a chain of links leads to the destination, times aside, through no node that the bundle
    /// reaches.
    IdVector<NodeId, bool> farSide() const {
        IdVector<NodeId, bool> far(index_.nodeCount());
        far[query_.to] = true;
        for (std::vector<NodeId> open{query_.to}; !open.empty();) {
            const NodeId node = open.back();
            open.pop_back();
            for (const LinkId id : index_.linksInto(node)) {
                if (const NodeId sender = index_.link(id).from; !far[sender] && !search_.arrival(sender).finite()) {
                    far[sender] = true;
                    open.push_back(sender);
                }
            }
        }
        return far;
    }

    Reason cutOff() const {
        const auto far = farSide();
        Slot last;
        for (const LinkId id : index_.links()) {
            const Link& link = index_.link(id);
            if (far[link.to] && search_.arrival(link.from).finite()) {
                for (const Slot slot : link.slotRange) {
                    last = !last.valid() || index_.window(slot).end > index_.window(last).end ? slot : last;
                }
            }
        }
        const std::string from = words_.node(query_.from);
        const std::string to = words_.node(query_.to);
        if (!last.valid()) {
            const bool mute = index_.linksFrom(query_.from).empty();
            const std::string cause = mute ? "no contact leaves " + from
                                      : index_.linksInto(query_.to).empty()
                                          ? "no contact enters " + to
                                          : "no chain of contacts leads there at any time";
            return {"never-connected",
                    fmt::format("{} is never connected to {}: {}.", from, to, cause),
                    {},
                    mute ? query_.from : query_.to};
        }
        const Contact& way = index_.contact(last);
        return {"closed",
                fmt::format("The bundle {} {} at {}, but the last way out toward {}, {}, {} at {}.",
                            way.from == query_.from ? "is ready at" : "reaches", words_.node(way.from),
                            words_.time(search_.arrival(way.from)), to, words_.link(way.from, way.to),
                            way.end == search_.arrival(way.from) ? "closes just then," : "closed",
                            words_.time(way.end)),
                {index_.contactId(last)},
                way.from};
    }

    const ContactIndex& index_;
    const Plan& plan_;
    const Wording& words_;
    MultigraphSearch search_;
    Query query_;
};

} // namespace

Reason whyNoRoute(const ContactIndex& index, const Wording& wording, const Query& query) {
    return MissingRoute(index, wording, query).explain();
}

} // namespace hopscope

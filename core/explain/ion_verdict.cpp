#include "core/explain/ion_verdict.h"

#include "core/explain/narration.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include <algorithm>
#include <fmt/format.h>

namespace hopscope {
namespace {

using IonOutcome = IonCandidate::Verdict;

/// Of the best route through each neighbour, the one that delivers all of the bundle first.
std::optional<IonCandidate> bestAsIonReckons(Router& router, const Query& query, const Backlog& backlog) {
    Query sized = query;
    sized.size = ionVolume(query.size);
    std::optional<IonCandidate> best;
    for (const Route& route : listRoutes(router, sized, {.count = mostRoutes, .perNeighbour = true}).routes) {
        IonCandidate one =
            reckonAsIon(router.index().plan(), route.contacts(), query, {.fragment = false, .backlog = backlog});
        if (one.fits == sized.size && one.route.arrival <= query.expiry() &&
            (!best || one.route.arrival < best->route.arrival)) {
            best = std::move(one);
        }
    }
    return best;
}

std::string whyPassedOver(const Wording& words, const IonCandidate& best, const RouteList& list) {
    const ContactId first = best.route.hops.front().contact;
    if (best.verdict == IonOutcome::Uncertain) {
        return "it never starts on a contact that is uncertain, as " + words.contact(first) + " is";
    }
    const bool tried = std::ranges::any_of(
        list.checked, [first](const IonCandidate& one) { return one.route.hops.front().contact == first; });
    return tried ? "its search ignores size, and tries only one route that starts with " + words.contact(first)
                 : "it takes the first route that passes, in an order that ignores size and backlog";
}

Reason noIonRoute(const ContactIndex& index, const Wording& words, const Query& query, const RouteList& list) {
    if (list.checked.empty()) {
        Query bare = query;
        bare.size = {};
        bare.margin = true;
        if (!Router(index).best(bare, Algorithm::Cmr).route) {
            return whyNoRoute(index, words, bare);
        }
        return {"closed", "ION finds no route."};
    }
    std::vector<std::string> parts;
    for (const auto& [verdict, what] : {std::pair(IonOutcome::NoRoom, " without room"),
                                        {IonOutcome::Uncertain, " with an uncertain first contact"},
                                        {IonOutcome::Late, " too late"}}) {
        if (const auto count = std::ranges::count(list.checked, verdict, &IonCandidate::verdict); count > 0) {
            parts.push_back(counted(static_cast<std::size_t>(count), "route") + what);
        }
    }
    return {"ion-refuses", "ION finds " + listed(parts) + ".", {list.checked.front().route.hops.front().contact}};
}

} // namespace

Reason ionVerdict(Router& router, const Wording& words, const Query& query, const ListOptions& options,
                  const RouteList& list) {
    if (query.from == query.to) {
        return {"ion-best", "The bundle is already there."};
    }
    const auto best = bestAsIonReckons(router, query, options.backlog);
    const auto taken = std::ranges::find(list.checked, IonOutcome::Taken, &IonCandidate::verdict);
    const std::string better =
        best ? fmt::format("at {} ({})", words.time(best->route.arrival), viaText(words, best->route)) : "";
    if (taken == list.checked.end()) {
        Reason reason = noIonRoute(router.index(), words, query, list);
        reason.text += best ? fmt::format(" Yet the bundle could arrive {}. ION misses that, because {}.", better,
                                          whyPassedOver(words, *best, list))
                            : "";
        return reason;
    }
    if (const Bytes volume = ionVolume(query.size); taken->fits < volume) {
        return {"ion-fragments",
                fmt::format("ION fragments the bundle: this route has room for {} of its {} with overhead, and the "
                            "rest must find another. {}",
                            sizeText(taken->fits), sizeText(volume),
                            best ? "It could arrive whole " + better + "." : "No route has room for all of it."),
                best ? best->route.contacts() : std::vector<ContactId>{}};
    }
    if (!best || best->route.arrival >= taken->route.arrival) {
        return {"ion-best", "ION's choice is as early as the best route."};
    }
    return {"ion-worse",
            fmt::format("ION delivers {} later than the best route, which arrives {}, because {}.",
                        durationText(taken->route.arrival - best->route.arrival), better,
                        whyPassedOver(words, *best, list)),
            best->route.contacts()};
}

} // namespace hopscope

#include "core/traffic/forwarding.h"

#include <forward_list>

namespace hopscope {
namespace {

/// A way that is used this often, at a node with no more links than this, keeps a route for each link.
constexpr std::uint32_t oftenUsed = 4;
constexpr std::size_t fewLinks = 16;

} // namespace

/// A route, and the times over which it stays the best. Until the node's ledger changes version, no route gets better.
/// So this one stays the best while its own arrival stays the same. If it never waits, its arrival moves with the
/// clock. It is then the best until `sureUntil`, because it still was when all others had their waits cut by that long.
struct Forwarding::Kept {
    std::uint64_t version = 0;
    Time clock; ///< At the search.
    Time arrival;
    Time sureUntil;
    Duration stride = Duration::seconds(64); ///< How far ahead to try to be sure.
    Slot first;
    Duration transmission;
    std::size_t hops = 0;
    // From a time t at the first hop's end, up to `latest`, the arrival is the later of `floor` and t + `delay`.
    Time latest;
    Time floor;
    Duration delay;
    const ContactClaim* claim = nullptr;
    Way* next = nullptr;

    Time arrivalFrom(Time time) const { return std::max(floor, time + delay); }

    bool holds(std::uint64_t currentVersion, Time now, Time over) const {
        if (version != currentVersion || now < clock) {
            return false;
        }
        return !arrival.finite() ||
               (over.finite() && over <= latest &&
                arrivalFrom(over) <= (now <= sureUntil ? arrival + (now - clock) : arrival) && claim->fits());
    }
};

struct Forwarding::Branch {
    IdRange<Slot> open; ///< The link's contacts, but for those at the front that have no room left.
    Duration leastOwlt;
    Slot timed; ///< The contact that `transmission` is for.
    Duration transmission;
    LinkId link;
    Kept kept;
};

struct Forwarding::Way {
    Cargo cargo;
    NodeId node;
    bool turned = false;
    const Way* before = nullptr;
    std::uint32_t uses = 0;
    std::uint64_t version = 0; ///< Of the branches' `open`.
    std::vector<Branch> branches;
    Kept whole;
    std::vector<Way*> children;
    std::forward_list<ContactClaim> claims;
    IonRouteCache* held = nullptr;
};

Forwarding::Forwarding(const ContactIndex& index, Ledger& ledger, const Query& conditions, bool asIon)
    : index_(index), ledger_(ledger), conditions_(conditions), search_(index, ledger, conditions.margin),
      asIon_(asIon) {}

Forwarding::~Forwarding() = default;

const IdVector<Slot, bool>* Forwarding::barredFor(const Stream& stream) {
    if (stream.exits.empty() && conditions_.avoid.empty() && conditions_.closed.empty()) {
        return nullptr;
    }
    const auto [place, isNew] = barred_.try_emplace(stream.exits, index_.slotCount());
    IdVector<Slot, bool>& barred = place->second;
    for (const Slot slot : isNew ? barred.ids() : IdRange<Slot>{}) {
        const Contact& contact = index_.contact(slot);
        barred[slot] = std::ranges::any_of(conditions_.avoid,
                                           [&](NodeId node) { return node == contact.from || node == contact.to; }) ||
                       std::ranges::count(conditions_.closed, index_.contactId(slot)) > 0 ||
                       std::ranges::any_of(stream.exits, [&](const Stream::Exit& exit) {
                           return exit.node == contact.from && std::ranges::count(exit.types, contact.type) == 0;
                       });
    }
    return &barred;
}

Forwarding::Way* Forwarding::root(const Cargo& cargo, NodeId node, bool turned) {
    Way*& way = roots_[{cargo, node, turned}];
    if (way == nullptr) {
        way = ways_.emplace_back(std::make_unique<Way>(Way{cargo, node, turned})).get();
    }
    return way;
}

Forwarding::Way* Forwarding::start(const Stream& stream) {
    return root({stream.first.to, stream.first.size, stream.first.priority, barredFor(stream)}, stream.first.from,
                false);
}

Forwarding::Way* Forwarding::restart(const Way& way, bool turned) {
    return root(way.cargo, way.node, turned);
}

Forwarding::Way* Forwarding::child(Way& way, NodeId node) {
    if (node == way.cargo.to) {
        return nullptr;
    }
    if (const auto known = std::ranges::find(way.children, node, &Way::node); known != way.children.end()) {
        return *known;
    }
    return way.children.emplace_back(
        ways_.emplace_back(std::make_unique<Way>(Way{way.cargo, node, way.turned, &way})).get());
}

void Forwarding::loadTrail(const Way& way) {
    trail_.clear();
    for (const Way* step = &way; step != nullptr; step = step->before) {
        trail_.push_back(step->node);
    }
}

const ContactClaim* Forwarding::claimOf(Way& way, std::span<const Slot> path) {
    ContactClaim claim{.priority = way.cargo.priority};
    for (const Slot slot : path.subspan(1)) {
        if (const Contact& contact = index_.contact(slot); contact.scheduled()) {
            claim.parts.push_back({&ledger_.claims(way.node, slot), contact.rate.transmission(way.cargo.size),
                                   contact.interval().length()});
        }
    }
    // Routes take turns among a few, so looking at the latest keeps this list from growing with the searches.
    int looks = 8;
    for (auto known = way.claims.begin(); known != way.claims.end() && looks-- > 0; ++known) {
        if (std::ranges::equal(known->parts, claim.parts, {}, &ContactClaim::Part::taken, &ContactClaim::Part::taken)) {
            return &*known;
        }
    }
    return &way.claims.emplace_front(std::move(claim));
}

Time Forwarding::firstArrival(Slot slot, int priority, Duration transmission, Time now, Duration advance) const {
    const Window& window = index_.window(slot);
    const Time depart = ledger_.departure(slot, priority, now);
    return depart + std::max(transmission, tick) > window.end
               ? Time::infinite()
               : (advance == Duration{} ? depart : std::max(now, depart - advance)) + transmission +
                     (conditions_.margin ? flightTime(window.owlt, true) : window.owlt);
}

template <class Seed>
void Forwarding::search(Way& way, Kept& kept, Time clock, Seed seed) {
    loadTrail(way);
    const auto best = [&](Duration advance) {
        seeds_.clear();
        seed(advance);
        return search_.best({way.cargo, trail_, seeds_, advance});
    };
    const OnwardSearch::Found found = best({});
    kept = {ledger_.version(way.node), clock, found.arrival, clock, kept.stride};
    if (found.path.empty()) {
        return;
    }
    kept.first = found.path.front();
    kept.transmission = index_.contact(kept.first).rate.transmission(way.cargo.size);
    kept.hops = found.path.size();
    kept.latest = Time::infinite();
    kept.floor = Time::never();
    for (const Slot slot : std::span(found.path).subspan(1)) {
        const Contact& contact = index_.contact(slot);
        const Duration transmission = contact.rate.transmission(way.cargo.size);
        const Duration crossing = transmission + flightTime(contact.owlt, conditions_.margin);
        kept.latest = std::min(kept.latest, contact.end - std::max(transmission, tick) - kept.delay);
        kept.floor = std::max(kept.floor, contact.start) + crossing;
        kept.delay = kept.delay + crossing;
    }
    kept.claim = claimOf(way, found.path);
    kept.next = child(way, index_.contact(kept.first).to);
    const Time over = std::ranges::find(seeds_, kept.first, &OnwardSearch::Seed::slot)->arrival;
    if (way.uses >= oftenUsed && over + kept.delay == found.arrival) {
        const bool sure = best(kept.stride) == found;
        kept.sureUntil = sure ? clock + kept.stride : clock;
        kept.stride = sure ? std::min(kept.stride * 2, longestTime)
                           : std::max(Duration{kept.stride.count / 2}, Duration::seconds(1));
    }
}

Forwarding::Decision Forwarding::decideWhole(Way& way, Time now, Time expiry) {
    Kept& kept = way.whole;
    const int priority = way.cargo.priority;
    const auto over = [&] {
        return kept.first.valid() ? firstArrival(kept.first, priority, kept.transmission, now) : Time::infinite();
    };
    if (!kept.holds(ledger_.version(way.node), now, over())) {
        search(way, kept, now, [&](Duration advance) {
            for (const LinkId id : index_.linksFrom(way.node)) {
                const Link& link = index_.link(id);
                Time soonest = Time::infinite();
                for (Slot slot = std::ranges::count(trail_, link.to) > 0 ? link.slotRange.last
                                                                         : index_.firstOpen(link, now);
                     slot != link.slotRange.last &&
                     std::max(now, index_.window(slot).start - advance) + link.leastOwlt < soonest;
                     slot = slot.next()) {
                    const Time time = firstArrival(
                        slot, priority, index_.contact(slot).rate.transmission(way.cargo.size), now, advance);
                    if (time < soonest && way.cargo.mayUse(slot)) {
                        seeds_.push_back({slot, soonest = time});
                    }
                }
            }
        });
    }
    return kept.first.valid() && kept.arrivalFrom(over()) <= expiry
               ? Decision{kept.first, kept.transmission, kept.claim, kept.next}
               : Decision{};
}

/// A queue that grows makes its first hop later with every bundle, but seldom changes the best way on from there.
Forwarding::Decision Forwarding::decideByLink(Way& way, Time now, Time expiry) {
    const std::uint64_t version = ledger_.version(way.node);
    if (std::exchange(way.version, version) != version) {
        for (Branch& branch : way.branches) {
            const Link& link = index_.link(branch.link);
            branch.open = {index_.firstOpen(link, now), link.slotRange.last};
        }
    }
    Decision decision;
    std::pair<Time, std::size_t> best{std::min(expiry, Time::infinite() - tick),
                                      std::numeric_limits<std::size_t>::max()};
    for (Branch& branch : way.branches) {
        Time soonest = Time::infinite();
        for (const Slot slot : branch.open) {
            if (const Time bound = std::max(now, index_.window(slot).start) + branch.leastOwlt;
                bound >= soonest || bound > best.first) {
                break;
            }
            if (std::exchange(branch.timed, slot) != slot) {
                branch.transmission = way.cargo.mayUse(slot) ? index_.contact(slot).rate.transmission(way.cargo.size)
                                                             : Duration::infinite();
            }
            const Time over = firstArrival(slot, way.cargo.priority, branch.transmission, now);
            if (over >= soonest) {
                branch.open.first = slot == branch.open.first ? slot.next() : branch.open.first;
                continue;
            }
            soonest = over;
            Kept& kept = branch.kept;
            if (over > best.first || (kept.version == version && over >= kept.clock && kept.arrival > best.first)) {
                continue;
            }
            if (!kept.holds(version, over, over)) {
                search(way, kept, over, [&](Duration /*advance*/) { seeds_.push_back({slot, over}); });
            }
            if (const std::pair rank{kept.arrivalFrom(over), kept.hops}; kept.first.valid() && rank < best) {
                best = rank;
                decision = {slot, branch.transmission, kept.claim, kept.next};
            }
        }
    }
    return decision;
}

Forwarding::Decision Forwarding::decideAsIon(Way& way, Time now, Time expiry) {
    if (way.held == nullptr) {
        way.held =
            &held_.try_emplace({way.cargo, way.node}, index_, way.node, way.cargo, conditions_.margin).first->second;
    }
    loadTrail(way);
    const IonRouteCache::Held* route = way.held->choose(
        now, expiry,
        [&](const IonRouteCache::Held& one) {
            const Slot first = one.path.front();
            return std::ranges::count(trail_, index_.contact(first).to) > 0 || !one.claim->fits()
                       ? Time::infinite()
                       : firstArrival(first, way.cargo.priority, one.transmissions.front(), now);
        },
        [&](std::span<const Slot> path) { return claimOf(way, path); });
    return route == nullptr ? Decision{}
                            : Decision{route->path.front(), route->transmissions.front(), route->claim,
                                       child(way, index_.contact(route->path.front()).to)};
}

Forwarding::Decision Forwarding::decide(Way*& way, Time now, Time expiry) {
    if (asIon_) {
        return decideAsIon(*way, now, expiry);
    }
    while (true) {
        const bool rare = way->uses < oftenUsed;
        way->uses += rare ? 1 : 0;
        if (rare && way->uses == oftenUsed && index_.linksFrom(way->node).size() <= fewLinks) {
            loadTrail(*way);
            for (const LinkId id : index_.linksFrom(way->node)) {
                if (std::ranges::count(trail_, index_.link(id).to) == 0) {
                    way->branches.push_back({.leastOwlt = index_.link(id).leastOwlt, .link = id});
                }
            }
        }
        const Decision decision =
            way->branches.empty() ? decideWhole(*way, now, expiry) : decideByLink(*way, now, expiry);
        if (decision.slot.valid() || way->turned || way->before == nullptr) {
            return decision;
        }
        way = restart(*way, true);
    }
}

} // namespace hopscope

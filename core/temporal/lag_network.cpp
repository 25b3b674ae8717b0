#include "core/temporal/lag_network.h"

#include "core/plan/quantities.h"
#include "core/routing/multigraph_search.h"
#include "core/support/finding.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <set>

namespace hopscope {
namespace {

constexpr std::size_t mostRepeatedContacts = 20'000'000;

void validate(const Plan& plan, const LagOptions& options) {
    if (options.period && *options.period <= Duration{}) {
        throw InputError("bad-period", "the period must be longer than zero, or nothing would repeat");
    }
    if (options.zeta && *options.zeta < Duration{}) {
        throw InputError("bad-zeta", "ζ cannot be negative: a message would arrive before it is sent");
    }
    if (options.zeta == Duration{} && std::ranges::any_of(plan.contacts, &Contact::carries)) {
        throw InputError("bad-zeta", "ζ = 0 is for plans whose contacts are all instants, starting as they end; "
                                     "this one has lasting contacts, whose lags need a delay above zero");
    }
}

/// The origin, if the plan begins within a period of it, and otherwise the first contact's start.
Time periodStart(const Plan& plan, const LagOptions& options) {
    Time first = Time::infinite();
    for (const Contact& contact : plan.contacts) {
        if (options.zeta == Duration{} ? contact.start == contact.end : contact.carries()) {
            first = std::min(first, contact.start);
        }
    }
    return !first.finite() || Interval{Time{}, Time{} + *options.period}.contains(first) ? Time{} : first;
}

std::vector<Stretch> stretchesOf(std::span<const Contact> contacts) {
    std::vector<Stretch> stretches;
    stretches.reserve(contacts.size());
    for (const Contact& contact : contacts) {
        stretches.push_back({contact.from, contact.to, contact.interval()});
    }
    return joinStretches(std::move(stretches));
}

} // namespace

LagNetwork::LagNetwork(const ContactIndex& source, LagOptions options, Progress& progress)
    : source_(source), options_(std::move(options)) {
    validate(source.plan(), options_);
    dates_ = source.plan().horizon();
    endless_ = !options_.period && !source.plan().extent().end.finite();
    const bool allInstants = source.slotCount() == 0 && !source.plan().contacts.empty();
    if (allInstants && !instantaneous()) {
        assumptions_.emplace_back("No contact of this plan lasts any time. With ζ = 0 they count as instantaneous.");
    }
    if (options_ == LagOptions{}) {
        return;
    }
    plan_.nodes.resize(source.nodeCount());
    std::vector<Contact> contacts = usableContacts();
    if (instantaneous()) {
        for (const ContactId id : source.plan().contacts.ids()) {
            const Contact& contact = source.plan().contacts[id];
            instants_.push_back({{contact.from, contact.to, contact.interval()}, id});
        }
        std::ranges::sort(instants_);
        plan_.contacts.assign(contacts.begin(), contacts.end());
        dates_ = plan_.horizon();
    }
    if (options_.period) {
        dates_.start = periodStart(source.plan(), options_);
        dates_.end = dates_.start + *options_.period;
        checkPeriod(contacts);
    }
    if (options_.zeta) {
        takeStretches(contacts);
        contacts.clear();
        // A message must arrive while the link is up, so one sent exactly ζ before it goes is lost.
        for (const Stretch& stretch : stretches_) {
            for (const auto& [from, to] : {std::pair(stretch.a, stretch.b), {stretch.b, stretch.a}}) {
                contacts.push_back({from, to, stretch.up.start, stretch.up.end - *options_.zeta, {}, *options_.zeta});
            }
        }
    } else if (options_.period) {
        for (Contact& contact : contacts) {
            const Interval up = contact.interval().within(dates_);
            std::tie(contact.start, contact.end) = std::pair(up.start, up == dates_ ? Time::infinite() : up.end);
        }
    }
    std::erase_if(contacts, [](const Contact& contact) { return !contact.carries(); });
    repeat(contacts, progress);
}

std::vector<Contact> LagNetwork::usableContacts() const {
    const std::set<NodeId> avoided(options_.avoid.begin(), options_.avoid.end());
    const std::set<ContactId> closed(options_.closed.begin(), options_.closed.end());
    std::vector<Contact> usable;
    for (const ContactId id : source_.plan().contacts.ids()) {
        Contact contact = source_.plan().contacts[id];
        contact.end = instantaneous() && contact.start == contact.end ? contact.end + tick : contact.end;
        if (contact.carries() && !closed.contains(id) && !avoided.contains(contact.from) &&
            !avoided.contains(contact.to)) {
            usable.push_back(contact);
        }
    }
    return usable;
}

void LagNetwork::takeStretches(const std::vector<Contact>& usable) {
    const std::vector<Stretch> directed = stretchesOf(usable);
    stretches_ = twoWayStretches(directed);
    std::set<std::pair<NodeId, NodeId>> oneWay;
    for (const Stretch& one : directed) {
        if (!std::ranges::binary_search(stretches_, Stretch{std::min(one.a, one.b), std::max(one.a, one.b), one.up})) {
            oneWay.emplace(std::minmax(one.a, one.b));
        }
    }
    if (!oneWay.empty()) {
        const Plan& plan = source_.plan();
        assumptions_.push_back(fmt::format("With ζ, a link counts only while both directions are up. That leaves out "
                                           "some or all of {}, such as {}–{}.",
                                           counted(oneWay.size(), "link"), plan.label(oneWay.begin()->first),
                                           plan.label(oneWay.begin()->second)));
    }
    if (instantaneous()) {
        // Instants a microsecond apart are not one lasting contact.
        for (const Stretch& stretch : std::exchange(stretches_, {})) {
            for (Time time = stretch.up.start; time < stretch.up.end; time = time + tick) {
                if (!options_.period || dates_.contains(time)) {
                    stretches_.push_back({stretch.a, stretch.b, {time, time + tick}});
                }
            }
        }
    } else if (options_.period) {
        stretches_ = cyclicStretches(stretches_, dates_);
    }
}

/// The plan has the period if it equals itself a period later, for as long as both last.
void LagNetwork::checkPeriod(const std::vector<Contact>& usable) {
    Time end = dates_.start;
    for (const Contact& contact : usable) {
        end = std::max(end, contact.end);
    }
    std::vector<Stretch> early;
    std::vector<Stretch> late;
    for (const Contact& contact : usable) {
        early.push_back({contact.from, contact.to, contact.interval().within({dates_.start, end - *options_.period})});
        late.push_back({contact.from,
                        contact.to,
                        {std::max(contact.start, dates_.end) - *options_.period, contact.end - *options_.period}});
    }
    if (joinStretches(std::move(early)) != joinStretches(std::move(late))) {
        assumptions_.push_back(fmt::format(
            "The plan does not repeat every {0}. Its first {0} is taken to repeat, and the rest is left out.",
            exactDurationText(*options_.period)));
    } else if (end <= dates_.end) {
        assumptions_.push_back(fmt::format("The plan holds one period at most, and is taken to repeat every {}.",
                                           exactDurationText(*options_.period)));
    }
}

void LagNetwork::repeat(const std::vector<Contact>& cycle, Progress& progress) {
    plan_.contacts.assign(cycle.begin(), cycle.end());
    if (!options_.period) {
        index_.emplace(plan_, progress);
        return;
    }
    const auto passing = static_cast<std::size_t>(
        std::ranges::count_if(cycle, [](const Contact& contact) { return contact.end.finite(); }));
    for (repeats_ = 2;; repeats_ *= 2) {
        if (passing * static_cast<std::size_t>(repeats_) > mostRepeatedContacts ||
            *options_.period * repeats_ > longestTime * 10) {
            throw InputError("limit",
                             "a message takes so many periods to spread that the plan would pass the limit of " +
                                 counted(mostRepeatedContacts, "repeated contact"));
        }
        plan_.contacts.clear();
        for (const Contact& contact : cycle) {
            // The repeat before the first may reach into it.
            for (std::int64_t turn = contact.end.finite() ? -1 : 0; turn < (contact.end.finite() ? repeats_ : 1);
                 ++turn) {
                Contact copy = contact;
                copy.start = std::max(dates_.start, contact.start + *options_.period * turn);
                copy.end = contact.end + *options_.period * turn;
                plan_.contacts.add(copy);
            }
        }
        index_.emplace(plan_, progress);
        if (spreadsWithinRepeats(progress)) {
            return;
        }
    }
}

/// Whether a message sent at the end of the first period gets everywhere it ever will within the repeats.
bool LagNetwork::spreadsWithinRepeats(Progress& progress) const {
    requireAllPairs();
    const Time end = dates_.start + *options_.period * repeats_;
    MultigraphSearch search(*index_);
    for (const NodeId emitter : plan_.nodes.ids()) {
        progress.check();
        search.label({.from = emitter, .at = dates_.end});
        for (const LinkId id : index_->links()) {
            if (const Link& link = index_->link(id);
                search.arrival(link.from).finite() && search.arrival(link.to) >= end) {
                return false;
            }
        }
    }
    return true;
}

void LagNetwork::requireAllPairs() const {
    if (nodeCount() > mostLagNodes) {
        throw InputError("limit", fmt::format("this works on every pair of nodes, and {} is past the limit of {}",
                                              counted(nodeCount(), "node"), grouped(mostLagNodes)));
    }
}

Duration LagNetwork::repeatsBefore(Time date) const {
    if (!options_.period) {
        return {};
    }
    const std::int64_t since = (date - dates_.start).count;
    return {since - (since % options_.period->count + options_.period->count) % options_.period->count};
}

Duration LagNetwork::repeatsBeyond(Time time) const {
    return options_.period ? std::max(Duration{}, repeatsBefore(time) - *options_.period * (repeats_ - 1)) : Duration{};
}

Hop LagNetwork::inSource(Hop hop, Duration later) const {
    if (index_) {
        const Contact& used = plan_.contacts[hop.contact];
        const Time depart = hop.depart - repeatsBefore(hop.depart);
        if (instantaneous()) {
            hop.contact = std::ranges::lower_bound(instants_, Stretch{used.from, used.to, {depart, depart}}, {},
                                                   &std::pair<Stretch, ContactId>::first)
                              ->second;
        } else {
            // Of the contacts up at that time, one with the same light time if there is one.
            const Link& link = source_.link(source_.findLink(used.from, used.to));
            Slot found = source_.upAt(link, depart);
            source_.explore(
                {found, source_.firstAfter(link, depart)}, false,
                [&](const Prospect& run) { return run.lastEnd > depart; },
                [&](Slot slot) {
                    found = source_.window(slot).end > depart && source_.window(slot).owlt == used.owlt ? slot : found;
                });
            hop.contact = source_.contactId(found);
        }
    }
    return {hop.contact, hop.ready + later, hop.depart + later, hop.sent + later, hop.arrive + later};
}

Route LagNetwork::inSource(Route route, Duration later) const {
    for (Hop& hop : route.hops) {
        hop = inSource(hop, later);
    }
    route.arrival = route.arrival + later;
    route.validUntil = route.validUntil.finite() ? route.validUntil + later : route.validUntil;
    return route;
}

} // namespace hopscope

#include "core/routing/ion_selection.h"

#include "core/routing/passage.h"

#include <algorithm>
#include <queue>

namespace hopscope {
namespace {

Duration wholeSeconds(Duration span) {
    return span.finite() ? Duration::seconds(span.count / Duration::perSecond) : span;
}

Duration ionFlight(Duration owlt) {
    return owlt + wholeSeconds({owlt.count / 186'282 * 125 + owlt.count % 186'282 * 125 / 186'282});
}

Bytes sumOf(Bytes a, Bytes b) {
    return {a.count + std::min(b.count, Bytes::unlimited().count - a.count)};
}

/// What is left of the backlog when the contact's turn comes.
Bytes backlogAt(const Plan& plan, const Contact& first, const Query& query, const Backlog& backlog) {
    Bytes left = backlog.contains(first.to) ? backlog.at(first.to) : Bytes{};
    for (auto other = plan.contacts.begin(); left.count > 0 && other != plan.contacts.end(); ++other) {
        if (other->from == first.from && other->to == first.to && other->start < first.start && other->carries() &&
            other->end > query.at) {
            left.count -= std::min(left, other->rate.volume(other->end - std::max(other->start, query.at))).count;
        }
    }
    return left;
}

} // namespace

/// Dijkstra's search over contacts, by arrival, then hops, then place in the index. Only the first contact to reach a
/// node can better any other, so each node is left once.
std::vector<ContactId> earliestAsIon(const ContactIndex& index, const Query& query,
                                     const std::function<bool(Slot)>& isBarred, SearchStats& stats) {
    using Label = std::tuple<Time, std::size_t, Slot>;
    std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
    IdVector<NodeId, Slot> cameBy(index.nodeCount());
    IdVector<NodeId, bool> done(index.nodeCount());
    for (const NodeId node : query.avoid) {
        done[node] = true;
    }
    const auto leave = [&](NodeId node, Time ready, std::size_t hops) {
        done[node] = true;
        ++stats.settled;
        for (const LinkId id : index.linksFrom(node)) {
            const Link& link = index.link(id);
            if (done[link.to]) {
                continue;
            }
            Crossing best;
            for (Slot slot = index.firstOpen(link, ready);
                 slot != link.slotRange.last && index.window(slot).start < best.arrival; slot = slot.next()) {
                const Window& window = index.window(slot);
                const Time arrival = std::max(ready, window.start) + ionFlight(window.owlt);
                best = window.end > ready && arrival < best.arrival && !isBarred(slot) ? Crossing{slot, arrival} : best;
                ++stats.relaxed;
            }
            if (best.slot.valid()) {
                queue.emplace(best.arrival, hops + 1, best.slot);
            }
        }
    };
    if (!done[query.from]) {
        leave(query.from, query.at, 0);
    }
    while (!queue.empty() && !cameBy[query.to].valid()) {
        const auto [arrival, hops, slot] = queue.top();
        queue.pop();
        if (const NodeId node = index.contact(slot).to; !done[node]) {
            cameBy[node] = slot;
            leave(node, arrival, hops);
        }
    }
    std::vector<ContactId> contacts;
    for (Slot slot = cameBy[query.to]; slot.valid(); slot = cameBy[index.contact(slot).from]) {
        contacts.push_back(index.contactId(slot));
    }
    std::ranges::reverse(contacts);
    return contacts;
}

Bytes ionVolume(Bytes size) {
    const std::int64_t withBlocks = size.count + 29;
    return {withBlocks + std::max<std::int64_t>(36, withBlocks / 16)};
}

IonCandidate reckonAsIon(const Plan& plan, std::span<const ContactId> contacts, const Query& query,
                         const IonRules& rules) {
    using Verdict = IonCandidate::Verdict;
    const Bytes volume = ionVolume(query.size);
    IonCandidate candidate{{.arrival = query.at}, query.at, volume};
    std::vector<Time> firstEnd(contacts.size() + 1, Time::infinite());
    for (std::size_t i = contacts.size(); i-- > 0;) {
        firstEnd[i] = std::min(firstEnd[i + 1], plan.contacts[contacts[i]].end);
    }
    for (std::size_t i = 0; i < contacts.size(); ++i) {
        const Contact& contact = plan.contacts[contacts[i]];
        const Bytes ahead = i == 0 ? backlogAt(plan, contact, query, rules.backlog) : Bytes{};
        const Time opens = std::max(candidate.route.arrival, contact.start);
        const Time depart = opens + wholeSeconds(contact.rate.transmission(ahead));
        const Time sent = opens + wholeSeconds(contact.rate.transmission(sumOf(ahead, volume)));
        candidate.fits =
            depart < firstEnd[i] ? std::min(candidate.fits, contact.rate.volume(firstEnd[i] - depart)) : Bytes{};
        candidate.firstByte = std::max(candidate.firstByte, contact.start) + ionFlight(contact.owlt);
        candidate.route.append(plan,
                               {contacts[i], candidate.route.arrival, depart, sent, sent + ionFlight(contact.owlt)});
    }
    candidate.verdict =
        candidate.firstByte > query.expiry()                                  ? Verdict::Late
        : !contacts.empty() && plan.contacts[contacts.front()].confidence < 1 ? Verdict::Uncertain
        : candidate.fits.count == 0 || (candidate.fits < volume && !rules.fragment) || !candidate.route.arrival.finite()
            ? Verdict::NoRoom
        : candidate.route.arrival > query.expiry() ? Verdict::Late
                                                   : Verdict::Taken;
    return candidate;
}

std::vector<IonCandidate> selectAsIon(const ContactIndex& index, const Query& query, const IonRules& rules,
                                      SearchStats& stats, Progress& progress) {
    if (query.from == query.to) {
        return {reckonAsIon(index.plan(), {}, query, rules)};
    }
    IdVector<ContactId, bool> excluded(index.plan().contacts.size());
    IdVector<NodeId, bool> served(index.nodeCount());
    for (const ContactId id : query.closed) {
        excluded[id] = true;
    }
    std::vector<IonCandidate> checked;
    while (checked.empty() || checked.back().firstByte <= query.expiry()) {
        progress.check();
        const std::vector<ContactId> contacts = earliestAsIon(
            index, query,
            [&](Slot slot) {
                return excluded[index.contactId(slot)] ||
                       (index.contact(slot).from == query.from && served[index.contact(slot).to]);
            },
            stats);
        if (contacts.empty()) {
            break;
        }
        excluded[contacts.front()] = true;
        if (checked.emplace_back(reckonAsIon(index.plan(), contacts, query, rules)).verdict ==
            IonCandidate::Verdict::Taken) {
            if (!rules.critical) {
                break;
            }
            served[index.plan().contacts[contacts.front()].to] = true;
        }
    }
    return checked;
}

} // namespace hopscope

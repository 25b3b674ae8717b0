#include "core/plan/contact_index.h"

#include <bit>
#include <numeric>
#include <tuple>

namespace hopscope {
namespace {

/// Ties go by what contacts are, not by where the file lists them, so that file order cannot change a route.
auto slotOrder(const Plan& plan, ContactId id) {
    const Contact& contact = plan.contacts[id];
    return std::tuple(contact.to, contact.start, -contact.end.count, contact.owlt, -contact.rate.millibits, id);
}

Prospect bestOf(const Prospect& a, const Prospect& b) {
    return {std::min(a.firstStart, b.firstStart), std::max(a.lastEnd, b.lastEnd), std::min(a.leastOwlt, b.leastOwlt),
            std::max(a.fastest, b.fastest), std::max(a.largestVolume, b.largestVolume)};
}

} // namespace

ContactIndex::ContactIndex(const Plan& plan, Progress& progress) : plan_(&plan) {
    sortContacts(progress);
    buildLinks();
    progress.check();
    buildProspects();
}

void ContactIndex::sortContacts(Progress& progress) {
    IdVector<NodeId, std::uint32_t> next(plan_->nodes.size() + 1);
    for (const Contact& contact : plan_->contacts) {
        next[contact.from.next()] += contact.carries() ? 1 : 0;
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    contacts_.resize(next.back());
    for (const ContactId id : plan_->contacts.ids()) {
        if (const Contact& contact = plan_->contacts[id]; contact.carries()) {
            contacts_[Slot(next[contact.from]++)] = id;
        }
    }
    auto first = contacts_.begin();
    for (const NodeId node : plan_->nodes.ids()) {
        progress.check();
        const auto last = contacts_.begin() + next[node];
        std::ranges::sort(first, last, {}, [this](ContactId id) { return slotOrder(*plan_, id); });
        first = last;
    }
}

void ContactIndex::buildLinks() {
    const std::size_t nodes = plan_->nodes.size();
    windows_.reserve(contacts_.size());
    firstOut_.assign(nodes + 1, LinkId(0));
    firstIn_.assign(nodes + 1, 0);
    leastOwltOut_.assign(nodes, Duration::infinite());
    for (const Slot slot : contacts_.ids()) {
        const Contact& next = contact(slot);
        const bool opensLink = links_.empty() || links_.back().from != next.from || links_.back().to != next.to;
        if (opensLink) {
            links_.add({next.from, next.to, {slot, slot}, next.owlt});
            ++firstOut_[next.from.next()].value;
            ++firstIn_[next.to.next()];
        }
        Link& current = links_.back();
        current.slotRange.last = slot.next();
        current.leastOwlt = std::min(current.leastOwlt, next.owlt);
        leastOwltOut_[next.from] = std::min(leastOwltOut_[next.from], next.owlt);
        windows_.add(
            {next.start, next.end, next.owlt, opensLink ? next.end : std::max(next.end, windows_.back().reach)});
    }
    links_.shrink_to_fit();
    for (const NodeId node : plan_->nodes.ids()) {
        firstOut_[node.next()].value += firstOut_[node].value;
        firstIn_[node.next()] += firstIn_[node];
    }
    auto place = firstIn_;
    incoming_.resize(links_.size());
    for (const LinkId id : links_.ids()) {
        incoming_[place[links_[id].to]++] = id;
    }
}

void ContactIndex::buildProspects() {
    const std::size_t blocks = std::bit_ceil(windows_.size() / blockSize + 1);
    prospects_.resize(2 * blocks);
    for (const Slot slot : contacts_.ids()) {
        const Contact& one = contact(slot);
        Prospect& block = prospects_[blocks + slot.value / blockSize];
        block = bestOf(block, {one.start, one.end, one.owlt, one.rate, one.rate.volume(one.end - one.start)});
    }
    for (std::size_t branch = blocks - 1; branch > 0; --branch) {
        prospects_[branch] = bestOf(prospects_[2 * branch], prospects_[2 * branch + 1]);
    }
}

LinkId ContactIndex::findLink(NodeId from, NodeId to) const {
    const IdRange<LinkId> range = linksFrom(from);
    const auto last = links_.begin() + range.last.value;
    const auto found = std::ranges::lower_bound(links_.begin() + range.first.value, last, to, {}, &Link::to);
    return found != last && found->to == to ? LinkId(static_cast<std::size_t>(found - links_.begin())) : LinkId{};
}

Slot ContactIndex::slotOf(ContactId id) const {
    const Contact& wanted = plan_->contacts[id];
    if (!wanted.carries()) {
        return {};
    }
    const IdRange<Slot> range = links_[findLink(wanted.from, wanted.to)].slotRange;
    const auto found = std::ranges::lower_bound(contacts_.begin() + range.first.value,
                                                contacts_.begin() + range.last.value, slotOrder(*plan_, id), {},
                                                [this](ContactId other) { return slotOrder(*plan_, other); });
    return Slot(static_cast<std::size_t>(found - contacts_.begin()));
}

} // namespace hopscope

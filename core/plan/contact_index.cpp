#include "core/plan/contact_index.h"

#include "core/plan/time_slices.h"
#include "core/support/large_arrays.h"
#include "core/support/parallel.h"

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

std::size_t threadsFor(std::size_t contacts) {
    return contacts > 2'000'000 ? usualThreads() : 1;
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
    slices_ = TimeSlices::of(*this);
}

void ContactIndex::sortContacts(Progress& progress) {
    IdVector<NodeId, std::uint32_t> next(plan_->nodes.size() + 1);
    for (const Contact& contact : plan_->contacts) {
        next[contact.from.next()] += contact.carries() ? 1 : 0;
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    reserveLarge(contacts_, next.back());
    contacts_.resize(next.back());
    for (const ContactId id : plan_->contacts.ids()) {
        if (const Contact& contact = plan_->contacts[id]; contact.carries()) {
            contacts_[Slot(next[contact.from]++)] = id;
        }
    }
    inParallel(plan_->nodes.size(), threadsFor(contacts_.size()), [&](std::size_t node, std::size_t /*worker*/) {
        progress.check();
        const auto own = std::ranges::subrange(contacts_.begin() + (node == 0 ? 0 : next[NodeId(node - 1)]),
                                               contacts_.begin() + next[NodeId(node)]);
        const auto order = [this](ContactId id) { return slotOrder(*plan_, id); };
        // A made plan is in order but for a few contacts at the end, such as those with stations.
        const auto rest = std::ranges::is_sorted_until(own, {}, order);
        std::ranges::sort(rest, own.end(), {}, order);
        std::ranges::inplace_merge(own, rest, {}, order);
    });
}

/// A sender's contacts lie all over a large plan, and waiting for each in turn would be most of the work.
void ContactIndex::prefetchPast(Slot slot) const {
    const Contact& ahead = contact(Slot(std::min<std::size_t>(slot.value + std::size_t{48}, contacts_.size() - 1)));
    __builtin_prefetch(&ahead.from);
    __builtin_prefetch(&ahead.owlt);
}

void ContactIndex::buildLinks() {
    const std::size_t nodes = plan_->nodes.size();
    reserveLarge(windows_, contacts_.size());
    firstOut_.assign(nodes + 1, LinkId(0));
    firstIn_.assign(nodes + 1, 0);
    leastOwltOut_.assign(nodes, Duration::infinite());
    for (const Slot slot : contacts_.ids()) {
        prefetchPast(slot);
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
    reserveLarge(prospects_, 2 * blocks);
    prospects_.resize(2 * blocks);
    constexpr std::size_t share = blockSize << 12U;
    inParallel(windows_.size() / share + 1, threadsFor(windows_.size()), [&](std::size_t part, std::size_t /*worker*/) {
        for (const Slot slot : IdRange<Slot>{Slot(part * share), Slot(std::min(windows_.size(), (part + 1) * share))}) {
            prefetchPast(slot);
            const Contact& one = contact(slot);
            Prospect& block = prospects_[blocks + slot.value / blockSize];
            block = bestOf(block, {one.start, one.end, one.owlt, one.rate, one.rate.volume(one.end - one.start)});
        }
    });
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

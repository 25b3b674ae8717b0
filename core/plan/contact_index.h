#pragma once

#include "core/plan/plan.h"
#include "core/support/progress.h"

#include <memory>
#include <span>

namespace hopscope {

using LinkId = Id<struct LinkTag>;
/// A contact's position in the index, where contacts are ordered by sender, receiver and start.
using Slot = Id<struct SlotTag>;

/// All contacts from one node to another.
struct Link {
    NodeId from;
    NodeId to;
    IdRange<Slot> slotRange;
    Duration leastOwlt;
};

/// What a search reads of a contact.
struct Window {
    Time start;
    Time end;
    Duration owlt;
    /// The latest end on the link so far. Unlike `end` it is sorted, also where contacts overlap.
    Time reach;
};

/// The best that any contact in a run of slots can offer, so that a search can rule the whole run out.
struct Prospect {
    Time firstStart = Time::infinite();
    Time lastEnd = Time::never();
    Duration leastOwlt = Duration::infinite();
    Rate fastest{0};
    Bytes largestVolume;
};

class TimeSlices;

/// The contacts that carry something, in flat arrays by link. It never changes, so threads can share it.
/// The plan must outlive it.
class ContactIndex {
public:
    explicit ContactIndex(const Plan& plan, Progress& progress = Progress::ignored());

    const Plan& plan() const { return *plan_; }
    std::size_t nodeCount() const { return leastOwltOut_.size(); }
    std::size_t slotCount() const { return windows_.size(); }

    IdRange<LinkId> links() const { return links_.ids(); }
    const Link& link(LinkId id) const { return links_[id]; }
    /// Ordered by receiver.
    IdRange<LinkId> linksFrom(NodeId node) const { return {firstOut_[node], firstOut_[node.next()]}; }
    /// Ordered by sender.
    std::span<const LinkId> linksInto(NodeId node) const {
        return {incoming_.data() + firstIn_[node], incoming_.data() + firstIn_[node.next()]};
    }
    /// No link if the two have no contact in this direction.
    LinkId findLink(NodeId from, NodeId to) const;
    /// The shortest light time of any contact that leaves the node.
    Duration leastOwltFrom(NodeId node) const { return leastOwltOut_[node]; }

    /// Null but for plans of many links that are mostly down.
    const TimeSlices* slices() const { return slices_.get(); }

    const Window& window(Slot slot) const { return windows_[slot]; }
    ContactId contactId(Slot slot) const { return contacts_[slot]; }
    const Contact& contact(Slot slot) const { return plan_->contacts[contacts_[slot]]; }
    /// No slot if the contact carries nothing.
    Slot slotOf(ContactId id) const;

    /// The first contact of the link that has not ended by `time`, or the link's end.
    Slot firstOpen(const Link& link, Time time) const {
        time.count = std::min(time.count, Time::infinite().count - 1); // An endless contact has not ended by forever.
        return partition(link.slotRange, [time](const Window& window) { return window.reach <= time; });
    }
    /// The first contact of the link that starts after `time`, or the link's end.
    Slot firstAfter(const Link& link, Time time) const {
        return partition(link.slotRange, [time](const Window& window) { return window.start <= time; });
    }
    /// A contact of the link that is up at `time`, or no slot.
    Slot upAt(const Link& link, Time time) const {
        const Slot slot = firstOpen(link, time);
        return slot != link.slotRange.last && windows_[slot].start <= time ? slot : Slot{};
    }

    /// Calls `visit` on the slots in order, or in reverse, but for the runs whose Prospect `promising` turns down.
    /// This keeps a look-up logarithmic where a long contact spans many short ones.
    template <class Promising, class Visit>
    void explore(IdRange<Slot> range, bool reverse, Promising promising, Visit visit) const {
        if (range.last.value > range.first.value + blockSize) {
            return descend(1, 0, prospects_.size() / 2 * blockSize, range, reverse, promising, visit);
        }
        for (std::size_t i = range.first.value; i < range.last.value; ++i) {
            visit(Slot(reverse ? range.first.value + range.last.value - 1 - i : i));
        }
    }

private:
    static constexpr std::size_t blockSize = 16;

    void sortContacts(Progress& progress);
    void prefetchPast(Slot slot) const;
    void buildLinks();
    void buildProspects();

    template <class Before>
    Slot partition(IdRange<Slot> range, Before before) const {
        const Window* const base = windows_.data();
        return Slot(static_cast<std::size_t>(
            std::partition_point(base + range.first.value, base + range.last.value, before) - base));
    }

    template <class Promising, class Visit>
    void descend(std::size_t branch, std::size_t begin, std::size_t end, IdRange<Slot> range, bool reverse,
                 Promising& promising, Visit& visit) const {
        const std::size_t first = std::max<std::size_t>(begin, range.first.value);
        const std::size_t last = std::min<std::size_t>(end, range.last.value);
        if (first >= last || !promising(prospects_[branch])) {
            return;
        }
        if (last - first <= blockSize) {
            return explore({Slot(first), Slot(last)}, reverse, promising, visit);
        }
        const std::size_t middle = (begin + end) / 2;
        for (const bool upper : {reverse, !reverse}) {
            descend(2 * branch + (upper ? 1 : 0), upper ? middle : begin, upper ? end : middle, range, reverse,
                    promising, visit);
        }
    }

    const Plan* plan_;
    IdVector<Slot, Window> windows_;
    IdVector<Slot, ContactId> contacts_;
    IdVector<LinkId, Link> links_;
    IdVector<NodeId, LinkId> firstOut_;
    IdVector<NodeId, Duration> leastOwltOut_;
    IdVector<NodeId, std::uint32_t> firstIn_;
    std::vector<LinkId> incoming_;
    std::shared_ptr<const TimeSlices> slices_;
    std::vector<Prospect> prospects_; ///< A binary tree over blocks of slots, rooted at 1.
};

} // namespace hopscope

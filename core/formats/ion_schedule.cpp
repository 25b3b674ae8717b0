#include "core/formats/ion_schedule.h"

#include "core/support/text.h"

#include <fmt/core.h>

namespace hopscope {
namespace {

/// Finds a pair's first range that has not ended by a given time.
class RangeTable {
public:
    explicit RangeTable(std::vector<Contact> ranges) {
        std::ranges::stable_sort(ranges, {},
                                 [](const Contact& range) { return std::tuple(range.from, range.to, range.start); });
        // A range that ends within an earlier one is never the first, and without those the ends are sorted.
        for (const Contact& range : ranges) {
            if (ranges_.empty() || ranges_.back().from != range.from || ranges_.back().to != range.to ||
                ranges_.back().end < range.end) {
                ranges_.push_back(range);
            }
        }
    }

    std::optional<Duration> owlt(NodeId from, NodeId to, Time time) const {
        const auto found = std::ranges::upper_bound(ranges_, std::tuple(from, to, time), {}, [](const Contact& range) {
            return std::tuple(range.from, range.to, range.end);
        });
        return found != ranges_.end() && found->from == from && found->to == to ? std::optional(found->owlt)
                                                                                : std::nullopt;
    }

private:
    std::vector<Contact> ranges_;
};

} // namespace

void IonSchedule::Ledger::catchUp() {
    for (; mapped_ < entries.size(); ++mapped_) {
        const Entry& entry = entries[mapped_];
        byIdentity_.emplace(Identity(entry.region, entry.contact.from, entry.contact.to, entry.contact.start), mapped_);
    }
}

IonSchedule::Entry* IonSchedule::Ledger::find(std::uint64_t inRegion, NodeId from, NodeId to, Time start) {
    catchUp();
    const Identity wanted(inRegion, from, to, start);
    const auto found = byIdentity_.lower_bound(wanted);
    return found != byIdentity_.end() && found->first == wanted ? &entries[found->second] : nullptr;
}

bool IonSchedule::Ledger::remove(std::uint64_t inRegion, NodeId from, NodeId to, std::optional<Time> start) {
    catchUp();
    const auto first = byIdentity_.lower_bound({inRegion, from, to, start.value_or(Time::never())});
    const auto last = byIdentity_.upper_bound({inRegion, from, to, start.value_or(Time::infinite())});
    const bool any = first != last;
    for (auto found = first; found != last; ++found) {
        entries[found->second].deleted = true;
    }
    byIdentity_.erase(first, last);
    return any;
}

void IonSchedule::addContact(const Contact& contact) {
    contacts_.entries.push_back({contact, region});
}

void IonSchedule::addRange(const Contact& range) {
    ranges_.entries.push_back({range});
}

bool IonSchedule::changeContact(NodeId from, NodeId to, Time start, Rate rate, std::optional<double> confidence) {
    Entry* entry = contacts_.find(region, from, to, start);
    if (entry != nullptr) {
        entry->contact.rate = rate;
        entry->contact.confidence = confidence.value_or(entry->contact.confidence);
    }
    return entry != nullptr;
}

bool IonSchedule::deleteContacts(NodeId from, NodeId to, std::optional<Time> start) {
    return contacts_.remove(region, from, to, start);
}

bool IonSchedule::deleteRanges(NodeId from, NodeId to, std::optional<Time> start) {
    return ranges_.remove(0, from, to, start);
}

Plan IonSchedule::finish(Time origin, FindingLog& log) && {
    std::vector<Contact> ranges;
    for (const Entry& entry : ranges_.entries) {
        if (!entry.deleted) {
            ranges.push_back(entry.contact);
        }
    }
    const RangeTable table(std::move(ranges));
    PlanBuilder builder;
    for (Entry& entry : contacts_.entries) {
        if (entry.deleted) {
            continue;
        }
        Contact& contact = entry.contact;
        auto owlt = table.owlt(contact.from, contact.to, contact.start);
        owlt = owlt ? owlt : table.owlt(contact.to, contact.from, contact.start);
        if (!owlt) {
            log.warn("missing-range", contact.line,
                     fmt::format("no range covers the contact from {} to {}, so its light time is taken as 0",
                                 nodes[contact.from].id, nodes[contact.to].id));
        }
        contact.owlt = owlt.value_or(Duration{});
        contact.from = builder.nodes.intern(nodes[contact.from].id);
        contact.to = builder.nodes.intern(nodes[contact.to].id);
        contact.start = Time{} + (contact.start - origin);
        contact.end = Time{} + (contact.end - origin);
        builder.add(contact);
    }
    return std::move(builder).finish();
}

} // namespace hopscope

#include "core/formats/plans/ion_schedule.h"

#include "core/support/text.h"

#include <fmt/core.h>

#include <set>
#include <span>
#include <utility>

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
            } else if (range.owlt != ranges_.back().owlt && range.start < range.end) {
                hidden.emplace_back(range.line, ranges_.back().line);
            }
        }
    }

    /// The lines of a range that no contact can get, and of the one with another light time that it lies in.
    std::vector<std::pair<std::size_t, std::size_t>> hidden;

    std::optional<Duration> owltEitherWay(const Contact& contact) const {
        const auto forth = owlt(contact.from, contact.to, contact.start);
        return forth ? forth : owlt(contact.to, contact.from, contact.start);
    }

private:
    std::optional<Duration> owlt(NodeId from, NodeId to, Time time) const {
        const auto found = std::ranges::upper_bound(ranges_, std::tuple(from, to, time), {}, [](const Contact& range) {
            return std::tuple(range.from, range.to, range.end);
        });
        return found != ranges_.end() && found->from == from && found->to == to ? std::optional(found->owlt)
                                                                                : std::nullopt;
    }

    std::vector<Contact> ranges_;
};

/// DtnSim's rule: each contact gets the last range, in either direction, that it lies wholly inside.
std::vector<std::optional<Duration>> enclosingLightTimes(const std::vector<Contact>& contacts,
                                                         const std::vector<Contact>& ranges) {
    std::vector<std::tuple<NodeId, NodeId, Time, bool, std::size_t>> sweep;
    for (const auto* list : {&contacts, &ranges}) {
        for (std::size_t i = 0; i < list->size() && !contacts.empty(); ++i) {
            const Contact& one = (*list)[i];
            sweep.emplace_back(std::min(one.from, one.to), std::max(one.from, one.to), one.start, list == &contacts, i);
        }
    }
    std::ranges::sort(sweep);
    std::vector<std::optional<Duration>> owlts(contacts.size());
    std::map<Time, std::size_t> byEnd; // The pair's ranges so far that no later and longer one hides.
    std::pair<NodeId, NodeId> pair;
    for (const auto& [low, high, start, isContact, index] : sweep) {
        if (std::exchange(pair, {low, high}) != std::pair(low, high)) {
            byEnd.clear();
        }
        const Time end = (isContact ? contacts : ranges)[index].end;
        const auto longer = byEnd.lower_bound(end);
        if (isContact) {
            owlts[index] = longer == byEnd.end() ? std::nullopt : std::optional(ranges[longer->second].owlt);
        } else if (longer == byEnd.end() || longer->second < index) {
            for (auto added = byEnd.insert_or_assign(end, index).first;
                 added != byEnd.begin() && std::prev(added)->second < index;) {
                byEnd.erase(std::prev(added));
            }
        }
    }
    return owlts;
}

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
    contacts_.entries.push_back({contact, region, host});
}

void IonSchedule::addRange(const Contact& range) {
    ranges_.entries.push_back({range, host, host});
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
    return ranges_.remove(host, from, to, start);
}

Plan IonSchedule::finish(Time origin, IonDialect dialect, FindingLog& log, std::vector<IonRange>& listed) && {
    std::vector<Contact> ranges;
    for (const Entry& entry : ranges_.entries) {
        if (!entry.deleted) {
            const Contact& range = ranges.emplace_back(entry.contact);
            listed.push_back({pairOf(range.from, range.to),
                              {Time{} + (range.start - origin), Time{} + (range.end - origin)},
                              range.owlt,
                              range.line});
        }
    }
    std::vector<Contact> contacts;
    for (const Entry& entry : dialect == IonDialect::DtnSim ? std::span(contacts_.entries) : std::span<Entry>{}) {
        contacts.push_back(entry.contact);
    }
    const auto enclosing = enclosingLightTimes(contacts, ranges);
    const RangeTable table(std::move(ranges));
    // A host's own ranges come before those of the others.
    std::map<std::size_t, std::vector<Contact>> byHost;
    for (const Entry& entry :
         std::ranges::any_of(ranges_.entries, &Entry::host) ? std::span(ranges_.entries) : std::span<Entry>{}) {
        if (!entry.deleted) {
            byHost[entry.host].push_back(entry.contact);
        }
    }
    std::map<std::size_t, RangeTable> hostTables;
    for (auto& [owner, own] : byHost) {
        hostTables.emplace(owner, std::move(own));
    }
    std::set<std::pair<std::size_t, std::size_t>> hidden;
    hidden.insert(table.hidden.begin(), hostTables.empty() ? table.hidden.end() : table.hidden.begin());
    for (const auto& [owner, own] : hostTables) {
        hidden.insert(own.hidden.begin(), own.hidden.end());
    }
    for (const auto& [line, wider] : dialect == IonDialect::Ion ? hidden : decltype(hidden){}) {
        log.warn(
            "nested-range", line,
            fmt::format("this range is not used, since it lies within that of line {}, which has another light time",
                        wider));
    }
    PlanBuilder builder;
    for (Entry& entry : contacts_.entries) {
        if (entry.deleted) {
            continue;
        }
        Contact& contact = entry.contact;
        const auto own = hostTables.find(entry.host);
        auto owlt = own != hostTables.end() ? own->second.owltEitherWay(contact) : std::nullopt;
        owlt = owlt ? owlt : table.owltEitherWay(contact);
        if (dialect != IonDialect::Ion) {
            owlt = dialect == IonDialect::PyCgr
                       ? contact.owlt
                       : enclosing[static_cast<std::size_t>(&entry - contacts_.entries.data())];
        }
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

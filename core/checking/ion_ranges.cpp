#include "core/checking/ion_ranges.h"

namespace hopscope {

IonRangeTable::IonRangeTable(std::span<const IonRange> ranges, const Target& target) : IonRangeTable(target) {
    for (const IonRange& range : ranges) {
        if (range.span.end.finite()) {
            add(range);
        } // ION takes an end of -1 for a contact only.
    }
    seal();
}

/// Ranges may touch but not overlap. A mirrored one gives way to one with its start, even if that is then refused.
bool IonRangeTable::makeRoomFor(const IonRange& range) {
    auto next = byStart_.lower_bound({range.nodes, range.span.start});
    if (next != byStart_.end() && next->first == Key(range.nodes, range.span.start)) {
        if (!next->second.mirrored) {
            return false;
        }
        byStart_.erase(next);
        next = byStart_.end(); // ION has lost its place, and compares with the last range of all.
    }
    const auto isOfPair = [&](auto entry) { return entry->first.first == range.nodes; };
    return (next == byStart_.end() || !isOfPair(next) || next->first.second >= range.span.end) &&
           (next == byStart_.begin() || !isOfPair(std::prev(next)) ||
            std::prev(next)->second.range->span.end <= range.span.start);
}

void IonRangeTable::add(const IonRange& range) {
    if (!makeRoomFor(range)) {
        return refused_.push_back(range.line);
    }
    byStart_.emplace(Key(range.nodes, range.span.start), Entry{&range, false});
    // The mirror is not checked for overlap.
    if (const auto [from, to] = range.nodes; from < to) {
        byStart_.emplace(Key({to, from}, range.span.start), Entry{&range, true});
    }
}

void IonRangeTable::remove(IonPair nodes, std::optional<Time> start) {
    const IonPair back(nodes.second, nodes.first);
    auto entry = byStart_.lower_bound({nodes, start.value_or(Time::never())});
    // After deleting all, ION looks for mirrors from the start of the last range that it saw.
    Time seen = start.value_or(Time::never());
    while (entry != byStart_.end() && entry->first == Key(nodes, start.value_or(entry->first.second))) {
        entry = byStart_.erase(entry);
        seen = start || entry == byStart_.end() ? seen : entry->first.second;
    }
    if (nodes.first >= nodes.second || (!start && byStart_.contains({back, seen}))) {
        return;
    }
    for (entry = byStart_.lower_bound({back, seen});
         entry != byStart_.end() && entry->first == Key(back, start.value_or(entry->first.second));) {
        entry = entry->second.mirrored ? byStart_.erase(entry) : std::next(entry);
    }
}

void IonRangeTable::seal() {
    byEnd_.clear();
    for (const auto& [key, entry] : byStart_) {
        if (const Key end(key.first, entry.range->span.end); byEnd_.empty() || byEnd_.rbegin()->first < end) {
            byEnd_.emplace_hint(byEnd_.end(), end, entry.range);
        }
    }
}

const IonRange* IonRangeTable::find(IonPair nodes, Time start) const {
    const auto found = byEnd_.lower_bound({nodes, start});
    return found != byEnd_.end() && found->first.first == nodes && (usesLater_ || found->second->span.start <= start)
               ? found->second
               : nullptr;
}

} // namespace hopscope

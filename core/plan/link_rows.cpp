#include "core/plan/link_rows.h"

namespace hopscope {
namespace {

bool sameTimes(const ContactIndex& index, const Link& a, const Link& b) {
    if (a.slotRange.size() != b.slotRange.size()) {
        return false;
    }
    for (Slot one = a.slotRange.first, other = b.slotRange.first; one != a.slotRange.last;
         one = one.next(), other = other.next()) {
        if (index.window(one).start != index.window(other).start || index.window(one).end != index.window(other).end) {
            return false;
        }
    }
    return true;
}

} // namespace

LinkRows::LinkRows(const ContactIndex& index) : rowOfLink_(index.links().size()) {
    for (const LinkId id : index.links()) {
        if (rowOfLink_[id].valid()) {
            continue;
        }
        const Link& link = index.link(id);
        const LinkId reverse = index.findLink(link.to, link.from);
        const bool twoWay = reverse.valid() && sameTimes(index, link, index.link(reverse));
        rowOfLink_[id] = rows_.add({id, twoWay});
        if (twoWay) {
            rowOfLink_[reverse] = rowOfLink_[id];
        }
    }
}

void appendBars(const ContactIndex& index, const Link& link, Interval view, Duration pixel, std::vector<Bar>& bars) {
    const Duration least = pixel * 3;
    const std::size_t firstBar = bars.size();
    const Slot last = index.firstAfter(link, view.end);
    for (Slot slot = index.firstOpen(link, view.start); slot < last;) {
        const Window& window = index.window(slot);
        // Everything that starts within three pixels, or left of the view, is taken in one jump.
        const Time reach = std::max(window.start + least, view.start);
        const bool alone = slot.next() == last || index.window(slot.next()).start > reach;
        const Slot after = alone ? slot.next() : std::min(last, index.firstAfter(link, reach));
        const Bar bar{{window.start, alone ? window.end : index.window(Slot(after.value - 1)).reach}, {slot, after}};
        slot = after;
        const auto small = [least](const Bar& one) { return one.slotRange.size() > 1 || one.span.length() < least; };
        if (bars.size() > firstBar && small(bar) && small(bars.back()) &&
            bar.span.start < bars.back().span.end + pixel * 2) {
            bars.back() = {{bars.back().span.start, std::max(bar.span.end, bars.back().span.end)},
                           {bars.back().slotRange.first, after}};
        } else {
            bars.push_back(bar);
        }
    }
}

Slot contactNear(const ContactIndex& index, const Link& link, Time time, Duration tolerance) {
    for (const Duration slack : {Duration{}, tolerance}) {
        Slot found;
        index.explore(
            {link.slotRange.first, index.firstAfter(link, time + slack)}, true,
            [&](const Prospect& run) { return !found.valid() && run.lastEnd > time - slack; },
            [&](Slot slot) { found = !found.valid() && index.window(slot).end > time - slack ? slot : found; });
        if (found.valid()) {
            return found;
        }
    }
    return {};
}

} // namespace hopscope

#include "core/plan/time_slices.h"

#include <numeric>

namespace hopscope {

std::shared_ptr<const TimeSlices> TimeSlices::of(const ContactIndex& index) {
    const std::size_t contacts = index.slotCount();
    const std::size_t links = index.links().size();
    if (contacts < 2000 || contacts > 3'000'000 || links < 16 * index.nodeCount()) {
        return nullptr;
    }
    Interval span{Time::infinite(), Time::never()};
    double upSeconds = 0;
    for (const Slot slot : IdRange<Slot>{Slot(0), Slot(contacts)}) {
        const Window& window = index.window(slot);
        if (window.owlt.count > std::numeric_limits<std::uint32_t>::max()) {
            return nullptr;
        }
        span = {std::min(span.start, window.start),
                std::max(span.end, window.end.finite() ? window.end : window.start + tick)};
        upSeconds += window.end.finite() ? (window.end - window.start).inSeconds() : 0;
    }
    auto slices = std::make_shared<TimeSlices>();
    slices->origin_ = span.start;
    slices->nodes_ = index.nodeCount();
    // As long as a usual contact, so that each is listed about twice.
    slices->length_ = {
        static_cast<std::int64_t>(std::clamp(upSeconds / static_cast<double>(contacts) * 1e6, 1.0, 2e9))};
    slices->count_ = static_cast<std::size_t>(span.length().count / slices->length_.count) + 1;
    if (slices->count_ > contacts / slices->nodes_) {
        return nullptr;
    }
    std::size_t entries = 0;
    for (const Slot slot : IdRange<Slot>{Slot(0), Slot(contacts)}) {
        entries += slices->sliceAt(index.window(slot).end - tick) - slices->sliceAt(index.window(slot).start) + 1;
    }
    if (entries > 4 * contacts || 2 * entries > links * slices->count_) {
        return nullptr;
    }
    slices->fill(index, false);
    slices->fill(index, true);
    return slices;
}

void TimeSlices::fill(const ContactIndex& index, bool incoming) {
    Side& side = sides_.at(incoming ? 1 : 0);
    const auto forEachEntry = [&](const auto& visit) {
        for (const LinkId id : index.links()) {
            const Link& link = index.link(id);
            for (const Slot slot : link.slotRange) {
                const Window& window = index.window(slot);
                for (std::size_t first = sliceAt(window.start), slice = first, last = sliceAt(window.end - tick);
                     slice <= last; ++slice) {
                    const auto offset = [start = startOf(slice)](Time time) {
                        return static_cast<std::int32_t>(
                            std::clamp<std::int64_t>((time - start).count, 0, Entry::later));
                    };
                    visit(2 * (slice * nodes_ + (incoming ? link.to : link.from).value) + (slice == first ? 1 : 0),
                          Entry{incoming ? link.from : link.to, incoming ? id.value : slot.value, offset(window.start),
                                offset(window.end), static_cast<std::uint32_t>(window.owlt.count)});
                }
            }
        }
    };
    side.first.assign(2 * count_ * nodes_ + 1, 0);
    forEachEntry([&](std::size_t part, const Entry& /*entry*/) { ++side.first[part + 1]; });
    std::partial_sum(side.first.begin(), side.first.end(), side.first.begin());
    side.entries.resize(side.first.back());
    std::vector<std::uint32_t> next = side.first;
    forEachEntry([&](std::size_t part, const Entry& entry) { side.entries[next[part]++] = entry; });
}

} // namespace hopscope

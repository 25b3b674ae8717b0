#pragma once

#include "core/plan/contact_index.h"

#include <array>
#include <memory>

namespace hopscope {

/// A plan's contacts laid out by time. In a constellation most of a node's links are down at any instant, and here
/// they cost a search nothing. A contact is listed in every slice that it reaches into.
class TimeSlices {
public:
    /// Its times are microseconds from the start of its slice.
    struct Entry {
        static constexpr std::int32_t later = std::numeric_limits<std::int32_t>::max();

        NodeId peer;
        std::uint32_t place = 0; ///< Its Slot among those that leave a node, and its LinkId among those that come.
        std::int32_t start = 0;
        std::int32_t end = 0; ///< `later` for any that is too late to say.
        std::uint32_t owlt = 0;
    };

    /// Null where slices would gain little, or take too much memory.
    static std::shared_ptr<const TimeSlices> of(const ContactIndex& index);

    std::size_t count() const { return count_; }
    /// The first and the last stand for all time before and after.
    std::size_t sliceAt(Time time) const {
        return time <= origin_ ? 0
                               : std::min(count_ - 1, static_cast<std::size_t>((time - origin_).count / length_.count));
    }
    Time startOf(std::size_t slice) const { return origin_ + length_ * static_cast<std::int64_t>(slice); }

    /// With `onlyNew`, those that start in the slice.
    std::span<const Entry> from(std::size_t slice, NodeId node, bool onlyNew) const {
        return sides_[0].of(slice * nodes_ + node.value, onlyNew);
    }
    std::span<const Entry> into(std::size_t slice, NodeId node, bool onlyNew) const {
        return sides_[1].of(slice * nodes_ + node.value, onlyNew);
    }

private:
    struct Side {
        std::span<const Entry> of(std::size_t list, bool onlyNew) const {
            return {entries.data() + first[2 * list + (onlyNew ? 1 : 0)], entries.data() + first[2 * list + 2]};
        }

        std::vector<std::uint32_t> first; ///< Two for each list: of those that were up before, and of the new ones.
        std::vector<Entry> entries;
    };

    void fill(const ContactIndex& index, bool incoming);

    Time origin_;
    Duration length_;
    std::size_t count_ = 0;
    std::size_t nodes_ = 0;
    std::array<Side, 2> sides_;
};

} // namespace hopscope

#pragma once

#include "core/support/time.h"

namespace hopscope {

/// A time, or the moment just before or after it. Contacts are open at their ends, so the latest departure is often
/// "just before 29 s", and the tree for a stretch of dates is the one "just after" its start.
class Moment {
public:
    constexpr Moment() = default;
    constexpr explicit Moment(Time time) : halves_(time.finite() ? time + (time - Time{}) : time) {}

    static constexpr Moment before(Time time) { return Moment(time).shifted({time.finite() ? -1 : 0}); }
    static constexpr Moment after(Time time) { return Moment(time).shifted({1}); }

    /// For a moment just before a time, `ceiling` is that time; for one just after, `floor` is.
    constexpr Time floor() const { return halves_.finite() ? Time{halves_.count >> 1} : halves_; }
    constexpr Time ceiling() const { return halves_.finite() ? Time{(halves_.count + 1) >> 1} : halves_; }

    constexpr Moment operator+(Duration span) const { return shifted(span * 2); }
    constexpr Moment operator-(Duration span) const { return halves_.finite() ? shifted(span * -2) : *this; }
    constexpr auto operator<=>(const Moment&) const = default;

private:
    constexpr Moment shifted(Duration halves) const {
        Moment moved;
        moved.halves_ = halves_ + halves;
        return moved;
    }

    Time halves_; ///< In half microseconds.
};

} // namespace hopscope

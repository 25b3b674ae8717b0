#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <limits>

namespace hopscope {

/// A count of microseconds. Sums stop at "forever" instead of wrapping.
template <class Tag>
struct Microseconds {
    static constexpr std::int64_t perSecond = 1'000'000;
    std::int64_t count = 0;

    static constexpr Microseconds seconds(std::int64_t whole) { return {whole * perSecond}; }
    /// "Forever", which Qt has taken as the name of a macro.
    static constexpr Microseconds infinite() { return {std::numeric_limits<std::int64_t>::max()}; }
    /// Less than every real value.
    static constexpr Microseconds never() { return {std::numeric_limits<std::int64_t>::min()}; }

    constexpr bool finite() const { return *this != infinite() && *this != never(); }
    /// For drawing and plotting only.
    constexpr double inSeconds() const { return static_cast<double>(count) / perSecond; }
    constexpr auto operator<=>(const Microseconds&) const = default;
};

/// An instant, counted from the plan's origin.
using Time = Microseconds<struct TimeTag>;
using Duration = Microseconds<struct DurationTag>;
/// An instant, counted from 1970-01-01 UTC without leap seconds.
using Utc = Microseconds<struct UtcTag>;

/// The smallest step of time.
inline constexpr Duration tick{1};
/// Input past this, about 3,000 years, is refused. That leaves room to add many such values.
inline constexpr Duration longestTime = Duration::seconds(100'000'000'000);

/// Forever stays forever when `span` is not negative, which is all that searches add.
template <class Tag>
constexpr Microseconds<Tag> operator+(Microseconds<Tag> from, Duration span) {
    std::int64_t sum = 0;
    if (__builtin_add_overflow(from.count, span.count, &sum)) {
        return span.count < 0 ? Microseconds<Tag>::never() : Microseconds<Tag>::infinite();
    }
    return {span == Duration::infinite() ? Microseconds<Tag>::infinite().count : sum};
}

constexpr std::int64_t saturatedDifference(std::int64_t a, std::int64_t b) {
    std::int64_t difference = 0;
    if (a == Time::infinite().count || a == Time::never().count) {
        return a;
    }
    if (b == Time::infinite().count || b == Time::never().count || __builtin_sub_overflow(a, b, &difference)) {
        return b > 0 ? Time::never().count : Time::infinite().count;
    }
    return difference;
}

template <class Tag>
constexpr Microseconds<Tag> operator-(Microseconds<Tag> from, Duration span) {
    return {saturatedDifference(from.count, span.count)};
}

constexpr Duration operator-(Time later, Time earlier) {
    return {saturatedDifference(later.count, earlier.count)};
}

constexpr Duration operator-(Utc later, Utc earlier) {
    return {saturatedDifference(later.count, earlier.count)};
}

constexpr Duration operator*(Duration span, std::int64_t factor) {
    std::int64_t product = 0;
    if (__builtin_mul_overflow(span.count, factor, &product)) {
        return (span.count < 0) != (factor < 0) ? Duration::never() : Duration::infinite();
    }
    return {product};
}

/// From `start` up to, but without, `end`.
struct Interval {
    Time start;
    Time end;

    constexpr bool empty() const { return end <= start; }
    constexpr bool contains(Time time) const { return start <= time && time < end; }
    constexpr Duration length() const { return end - start; }
    constexpr Interval within(Interval other) const { return {std::max(start, other.start), std::min(end, other.end)}; }
    constexpr auto operator<=>(const Interval&) const = default;
};

} // namespace hopscope

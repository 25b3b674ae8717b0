#pragma once

#include "core/plan/time.h"

namespace hopscope {

struct Bytes {
    std::int64_t count = 0;

    static constexpr Bytes unlimited() { return {std::numeric_limits<std::int64_t>::max()}; }
    constexpr auto operator<=>(const Bytes&) const = default;
};

/// A data rate in thousandths of a bit per second, which keeps decimal rates and transmission times exact.
struct Rate {
    static constexpr int decimals = 3;
    std::int64_t millibits = std::numeric_limits<std::int64_t>::max();

    static constexpr Rate unlimited() { return {}; }
    static constexpr Rate bitsPerSecond(std::int64_t bits) { return {bits * 1000}; }
    constexpr auto operator<=>(const Rate&) const = default;

    /// How long `size` takes, rounded up.
    constexpr Duration transmission(Bytes size) const {
        if (size.count == 0 || *this == unlimited()) {
            return {};
        }
        if (millibits == 0) {
            return Duration::infinite();
        }
        return {clamped((__int128_t{size.count} * scale + millibits - 1) / millibits)};
    }

    /// The most that can be sent in `span`.
    constexpr Bytes volume(Duration span) const {
        if (millibits == 0) {
            return {};
        }
        if (*this == unlimited() || span == Duration::infinite()) {
            return Bytes::unlimited();
        }
        return {clamped(__int128_t{span.count} * millibits / scale)};
    }

private:
    static constexpr std::int64_t scale = Duration::perSecond * 8 * 1000;

    static constexpr std::int64_t clamped(__int128_t value) {
        return static_cast<std::int64_t>(std::clamp<__int128_t>(value, 0, std::numeric_limits<std::int64_t>::max()));
    }
};

inline constexpr Rate fastestRate = Rate::bitsPerSecond(9'000'000'000'000'000);
inline constexpr Bytes largestBundle{1'000'000'000'000'000'000};

} // namespace hopscope

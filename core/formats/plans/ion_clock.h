#pragma once

#include "core/support/time.h"

#include <optional>
#include <string_view>

namespace hopscope {

/// ionadmin's reference time, which `@` moves and `+N` counts from. The times it gives count from the
/// moment of loading, or from 1970 once they rest on a date.
class IonClock {
public:
    explicit IonClock(std::optional<Utc> loadTime) : loadTime_(loadTime) {}

    /// The argument of `@`: `+N`, a date, or `0`.
    void move(std::string_view word);
    /// For another run of ionadmin. If nothing else dates its times, they count from the last run's reference date.
    void restart();
    bool borrowsDate() const { return !reference_ && !loadTime_ && formerDate_; }
    /// `+N` or a date. Throws InputError once a file has times of both kinds and no load time relates them.
    Time read(std::string_view word);

    /// What `+0` means now.
    Time reference() const { return reference_.value_or(Instant{}).time; }
    /// The earliest date, where the times rest on dates.
    std::optional<Utc> epoch() const { return usedDates_ ? earliest_ : std::nullopt; }

private:
    struct Instant {
        Time time;
        bool dated = false;
    };
    Instant resolve(std::string_view word);
    Instant dated(Utc date);

    std::optional<Utc> loadTime_;
    std::optional<Instant> reference_;
    std::optional<Instant> formerDate_;
    std::optional<Utc> earliest_;
    bool usedDates_ = false;
    bool usedOffsets_ = false;
};

} // namespace hopscope

#include "core/formats/plans/ion_clock.h"

#include "core/plan/quantities.h"
#include "core/support/finding.h"
#include "core/support/text.h"
#include "core/text/calendar.h"

namespace hopscope {

IonClock::Instant IonClock::dated(Utc date) {
    earliest_ = std::min(date, earliest_.value_or(date));
    return {Time{date.count}, true};
}

IonClock::Instant IonClock::resolve(std::string_view word) {
    if (const auto date = parseUtc(word, true)) {
        return dated(*date);
    }
    if (word.starts_with('-') || !parseScaled(word, 0)) {
        throw InputError("bad-time", inQuotes(word) + " is not a time, such as +60 or 2031/03/14-09:30:00");
    }
    Instant instant = reference_ ? *reference_ : loadTime_ ? dated(*loadTime_) : formerDate_.value_or(Instant{});
    instant.time = instant.time + parseSeconds(word, "the time");
    if (instant.time > Time{} + longestTime * 3) {
        throw InputError("limit", "the reference time has moved past the limit of 300,000,000,000 seconds");
    }
    return instant;
}

void IonClock::move(std::string_view word) {
    reference_ = word == "0" ? std::nullopt : std::optional(resolve(word));
}

void IonClock::restart() {
    formerDate_ = reference_ && reference_->dated ? reference_ : formerDate_;
    reference_.reset();
}

Time IonClock::read(std::string_view word) {
    const Instant instant = resolve(word);
    (instant.dated ? usedDates_ : usedOffsets_) = true;
    if (usedDates_ && usedOffsets_) {
        throw InputError("mixed-times", "the file mixes dates with times that count from when ION loads it; "
                                        "give that moment with --load-time, or with an '@ DATE' line at the top");
    }
    return instant.time;
}

} // namespace hopscope

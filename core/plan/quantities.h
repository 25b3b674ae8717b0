#pragma once

#include "core/plan/rate.h"

#include <optional>
#include <string>
#include <string_view>

// Quantities as people type and read them. Parsers throw InputError, with an example of what they take.
namespace hopscope {

/// A plain number of seconds, as files write it. `what` names the value in a message.
Duration parseSeconds(std::string_view text, std::string_view what);
/// A plain number of seconds, from 0 up.
Duration parseLightTime(std::string_view text);
/// A plain number that is worth `bitsPerUnit` bit/s for each one.
Rate parseRateNumber(std::string_view text, std::int64_t bitsPerUnit);
/// A number from 0 to 1.
double parseConfidence(std::string_view text);

/// `90`, `1h30m`, `1 h 30 min`, `01:30:00` or `2d 01:30`. Never negative.
Duration parseDuration(std::string_view text);
/// The same, but it may be negative, for a caller that has its own reason to give against that.
Duration parseSignedDuration(std::string_view text);
/// A duration from the origin, which may be negative, or a UTC date where there is an epoch.
Time parseTime(std::string_view text, std::optional<Utc> epoch);
/// `DS0`, `DS1`, `DS3`, `OC-12`, or bit/s as `64000`, `10G` or `1.5 Mbit/s`.
Rate parseRate(std::string_view text);
/// `50000`, `40MB` or `1.5 GiB`.
Bytes parseSize(std::string_view text);

/// `47 min`, `1 h 50 min`, `8.3 ms`: the two largest units.
std::string durationText(Duration span);
/// Every unit down to the microsecond, so that parseDuration gives the same value back.
std::string exactDurationText(Duration span);
std::string sizeText(Bytes size);
/// Text that parseSize takes back to the same value.
std::string exactSizeText(Bytes size);
std::string rateText(Rate rate);
/// Its name if it has one, or else text that parseRate takes back to the same value.
std::string exactRateText(Rate rate);
/// A measured running time.
std::string elapsedText(double microseconds);

} // namespace hopscope

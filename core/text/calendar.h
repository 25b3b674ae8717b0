#pragma once

#include "core/support/time.h"

#include <optional>
#include <string>
#include <string_view>

namespace hopscope {

/// Fields past their range roll over into the next larger one.
Utc utcOf(int year, int month, int day, Duration timeOfDay = {});

/// `2031-03-14T09:30:00Z` or ION's `2031/03/14-09:30:00`, with or without seconds, a fraction, or the time of day.
/// None if it is no date, or one that the calendar lacks, unless `rollOver` reads that as ION does.
std::optional<Utc> parseUtc(std::string_view text, bool rollOver = false);

/// The same for a date that must be one. Throws InputError.
Utc requireUtc(std::string_view text);

/// `2031-03-14`.
std::string dateText(Utc instant);
/// `14 Mar`.
std::string dayText(Utc instant);
/// `2031-03-14T09:30:00Z`, with a fraction if there is one.
std::string isoText(Utc instant);
Duration timeOfDay(Utc instant);

} // namespace hopscope

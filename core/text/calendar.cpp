#include "core/text/calendar.h"

#include "core/support/finding.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <array>
#include <chrono>

namespace hopscope {
namespace {

constexpr Duration oneDay = Duration::seconds(86400);

std::chrono::year_month_day civilDate(Utc instant) {
    return std::chrono::sys_days(std::chrono::days((instant - timeOfDay(instant)).count / oneDay.count));
}

/// Takes up to `most` digits, then one of `separators` unless the text ends there.
std::optional<int> takeDateField(std::string_view& text, std::size_t most, std::string_view separators) {
    const std::size_t length = std::min(text.find_first_not_of("0123456789"), text.size());
    const auto value = parseWhole(text.substr(0, length));
    if (!value || length > most) {
        return std::nullopt;
    }
    if (length < text.size() &&
        (separators.find(text[length]) == std::string_view::npos || length + 1 == text.size())) {
        return std::nullopt;
    }
    text.remove_prefix(std::min(length + 1, text.size()));
    return static_cast<int>(*value);
}

/// Takes a closing `+05:30` or `-0800` that follows a time of day.
Duration takeZoneOffset(std::string_view& text) {
    const std::size_t sign = text.find_last_of("+-");
    if (sign == std::string_view::npos || text.find(':') > sign) {
        return {};
    }
    std::string digits(text.substr(sign + 1));
    std::erase(digits, ':');
    const auto value = parseWhole(digits);
    if (digits.size() != 4 || !value || *value > 1400 || *value % 100 > 59) {
        return {};
    }
    const Duration size = Duration::seconds(static_cast<std::int64_t>(*value / 100 * 3600 + *value % 100 * 60));
    const bool behind = text[sign] == '-';
    text = trimmed(text.substr(0, sign));
    return behind ? size * -1 : size;
}

} // namespace

Utc utcOf(int year, int month, int day, Duration timeOfDay) {
    const auto first = std::chrono::year(year) / std::chrono::January / 1 + std::chrono::months(month - 1);
    return Utc{} + oneDay * (std::chrono::sys_days(first).time_since_epoch().count() + day - 1) + timeOfDay;
}

std::optional<Utc> parseUtc(std::string_view text, bool rollOver) {
    text = trimmed(text);
    const Duration ahead = takeZoneOffset(text);
    for (const std::string_view zone : {"Z", "z", "UTC"}) {
        if (text.ends_with(zone)) {
            text = trimmed(text.substr(0, text.size() - zone.size()));
        }
    }
    const auto year = takeDateField(text, 4, "-/");
    const auto month = takeDateField(text, 2, "-/");
    const auto day = takeDateField(text, 2, "-Tt ");
    if (!year || !month || !day || *year < 1000) {
        return std::nullopt;
    }
    const bool timed = !text.empty();
    const auto hour = timed ? takeDateField(text, 2, ":") : 0;
    const auto minute = timed ? takeDateField(text, 2, ":") : 0;
    const bool plain = text.size() < 20 && text.find_first_not_of("0123456789.") == std::string_view::npos;
    const auto second = text.empty() ? 0 : parseScaled(text, 6);
    if (!hour || !minute || !second || !plain || *second >= 100 * Duration::perSecond) {
        return std::nullopt;
    }
    const bool exists = (std::chrono::year(*year) / *month / *day).ok() && *hour < 24 && *minute < 60 &&
                        *second < 61 * Duration::perSecond;
    if (!exists && !rollOver) {
        return std::nullopt;
    }
    return utcOf(*year, *month, *day,
                 Duration::seconds((std::int64_t{*hour} * 60 + *minute) * 60) + Duration{*second} - ahead);
}

Utc requireUtc(std::string_view text) {
    const auto date = parseUtc(text);
    if (!date) {
        throw InputError("bad-time", inQuotes(text) + " is not a UTC date, such as 2031-03-14T09:30:00Z");
    }
    return *date;
}

Duration timeOfDay(Utc instant) {
    return {(instant.count % oneDay.count + oneDay.count) % oneDay.count};
}

std::string dateText(Utc instant) {
    const auto date = civilDate(instant);
    return fmt::format("{:04}-{:02}-{:02}", int(date.year()), unsigned(date.month()), unsigned(date.day()));
}

std::string dayText(Utc instant) {
    constexpr std::array months{"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const auto date = civilDate(instant);
    return fmt::format("{} {}", unsigned(date.day()), months.at(unsigned(date.month()) - 1));
}

std::string isoText(Utc instant) {
    const std::int64_t micros = timeOfDay(instant).count;
    const std::int64_t seconds = micros / Duration::perSecond;
    return fmt::format("{}T{:02}:{:02}:{:02}{}Z", dateText(instant), seconds / 3600, seconds / 60 % 60, seconds % 60,
                       scaledText(micros % Duration::perSecond, 6).substr(1));
}

} // namespace hopscope

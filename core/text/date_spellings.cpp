#include "core/text/date_spellings.h"

#include "core/support/finding.h"
#include "core/support/text.h"
#include "core/text/calendar.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace hopscope {
namespace {

struct DateParts {
    std::vector<std::string> fields; ///< Of the date.
    std::string clock;
    bool dotted = false;
};

DateParts partsOf(std::string_view text) {
    const std::size_t colon = text.find(':');
    const std::size_t clock =
        colon == std::string_view::npos ? text.size() : text.find_last_not_of("0123456789", colon - 1) + 1;
    std::string date = lowered(text.substr(0, clock));
    if (date.size() > 1 && date.back() == 't' && isDigit(date[date.size() - 2])) {
        date.pop_back();
    }
    DateParts parts{{}, lowered(text.substr(clock)), date.find('.') != std::string::npos};
    std::ranges::replace_if(
        date, [](char c) { return std::string_view("-/.,").find(c) != std::string_view::npos; }, ' ');
    for (const std::string_view field : splitWords(date)) {
        parts.fields.emplace_back(field);
    }
    return parts;
}

std::optional<std::uint64_t> monthNamed(std::string_view name) {
    constexpr std::array<std::string_view, 12> months{"january",   "february", "march",    "april",
                                                      "may",       "june",     "july",     "august",
                                                      "september", "october",  "november", "december"};
    const auto month = std::ranges::find_if(
        months, [name](std::string_view full) { return name.size() >= 3 && full.starts_with(name); });
    return month == months.end() ? std::nullopt : std::optional(month - months.begin() + 1);
}

std::optional<Utc> withClock(std::string_view year, std::uint64_t month, std::string_view day, std::string clock) {
    const bool afternoon = clock.ends_with("pm");
    if (afternoon || clock.ends_with("am")) {
        const std::size_t colon = clock.find(':');
        const std::uint64_t hour = parseWhole(clock.substr(0, colon)).value_or(99);
        clock = std::to_string(hour > 12 ? 99 : hour % 12 + (afternoon ? 12 : 0)) +
                clock.substr(colon, clock.size() - 2 - colon);
    }
    if (const std::size_t zone = std::min(clock.find("utc"), clock.find("gmt"));
        zone != std::string::npos && clock.size() - zone <= 4) {
        clock.resize(zone);
    }
    return parseUtc(fmt::format("{}-{}-{} {}", year, month, day, clock));
}

} // namespace

void DateReader::see(std::string_view text) {
    if (text.find_first_of("/-") <= 2) {
        const auto fields = partsOf(text).fields;
        const bool numbers =
            fields.size() == 3 && fields[2].size() == 4 && parseWhole(fields[0]) && parseWhole(fields[1]);
        dayFirst_ = dayFirst_ || (numbers && parseWhole(fields[0]) > 12U);
        monthFirst_ = monthFirst_ || (numbers && parseWhole(fields[1]) > 12U);
    }
}

std::optional<Utc> DateReader::read(std::string_view text) const {
    if (const auto usual = parseUtc(text)) {
        return usual;
    }
    // STK writes 2031:03:14:09:30:00 and 2031:073:09:30:00.
    if (const auto colons = std::ranges::count(text, ':'); text.find(':') == 4 && (colons == 4 || colons == 5)) {
        std::string spelled(text);
        for (auto left = colons - 2; left > 0; --left) {
            spelled[spelled.find(':')] = left == 1 ? ' ' : '-';
        }
        return read(spelled);
    }
    const auto [fields, clock, dotted] = partsOf(text);
    if (fields.size() == 2 && fields[0].size() == 4 && fields[1].size() == 3 &&
        !clock.empty()) { // The day of the year.
        const auto first = withClock(fields[0], 1, "1", clock);
        const std::uint64_t day = parseWhole(fields[1]).value_or(0);
        return first && day >= 1 && day <= 366
                   ? std::optional(*first + Duration::seconds(86'400) * static_cast<std::int64_t>(day - 1))
                   : std::nullopt;
    }
    if (fields.size() != 3) {
        return std::nullopt;
    }
    if (fields[0].size() == 4 && parseWhole(fields[0])) {
        return withClock(fields[0], monthNamed(fields[1]).value_or(parseWhole(fields[1]).value_or(0)), fields[2],
                         clock);
    }
    for (const std::size_t place : {0UL, 1UL}) {
        if (const auto month = monthNamed(fields[place])) {
            return withClock(fields[2], *month, fields[1 - place], clock);
        }
    }
    if (fields[2].size() == 4 && !dotted && dayFirst_ == monthFirst_ &&
        parseWhole(fields[0]) != parseWhole(fields[1])) {
        throw InputError("ambiguous-date",
                         "in " + inQuotes(text) +
                             ", the day and the month could be either way round; write dates as 2031-03-14");
    }
    const std::size_t month = dotted || dayFirst_ ? 1 : 0;
    return withClock(fields[2], parseWhole(fields[month]).value_or(0), fields[1 - month], clock);
}

} // namespace hopscope

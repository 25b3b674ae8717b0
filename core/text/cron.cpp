#include "core/text/cron.h"

#include "core/support/finding.h"
#include "core/support/text.h"
#include "core/text/calendar.h"

#include <algorithm>
#include <chrono>

namespace hopscope {
namespace {

std::bitset<64> cronField(std::string_view text, std::uint64_t least, std::uint64_t most, std::string_view names) {
    const auto value = [&](std::string_view word) {
        const auto all = splitWords(names);
        const auto named = std::ranges::find(all, lowered(word));
        return named != all.end() ? least + static_cast<std::uint64_t>(named - all.begin())
                                  : requireWhole(word, "a value in the cron expression", least, most);
    };
    std::bitset<64> set;
    for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(std::min(end, text.size() - 1) + 1)) {
        end = text.find(',');
        const std::string_view part = text.substr(0, end);
        const std::size_t slash = part.find('/');
        const std::string_view range = part.substr(0, slash);
        const std::size_t dash = range.find('-');
        const bool every = range == "*" || range == "?";
        const std::uint64_t first = every ? least : value(range.substr(0, dash));
        const std::uint64_t last = dash != std::string_view::npos             ? value(range.substr(dash + 1))
                                   : every || slash != std::string_view::npos ? most
                                                                              : first;
        const std::uint64_t step = slash == std::string_view::npos
                                       ? 1
                                       : requireWhole(part.substr(slash + 1), "a step in the cron expression", 1, 60);
        if (last < first) {
            throw InputError("bad-value", "the range " + inQuotes(range) + " of the cron expression runs backward");
        }
        for (std::uint64_t one = first; one <= last; one += step) {
            set.set(one);
        }
    }
    return set;
}

} // namespace

Cron::Cron(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 7> shortcuts{{{"@yearly", "0 0 1 1 *"},
                                                                                      {"@annually", "0 0 1 1 *"},
                                                                                      {"@monthly", "0 0 1 * *"},
                                                                                      {"@weekly", "0 0 * * 0"},
                                                                                      {"@daily", "0 0 * * *"},
                                                                                      {"@midnight", "0 0 * * *"},
                                                                                      {"@hourly", "0 * * * *"}}};
    const auto shortcut = std::ranges::find_if(
        shortcuts, [text](const auto& one) { return equalsIgnoringCase(one.first, trimmed(text)); });
    std::vector<std::string_view> words = splitWords(shortcut == shortcuts.end() ? text : shortcut->second);
    words.insert(words.begin(), words.size() == 5 ? 1 : 0, "0");
    if (words.size() != 6) {
        throw InputError("bad-value", inQuotes(text) + " is no cron expression, such as '0 8 * * MON-FRI'");
    }
    fields_ = {cronField(words[0], 0, 59, {}),
               cronField(words[1], 0, 59, {}),
               cronField(words[2], 0, 23, {}),
               cronField(words[3], 1, 31, {}),
               cronField(words[4], 1, 12, "jan feb mar apr may jun jul aug sep oct nov dec"),
               cronField(words[5], 0, 7, "sun mon tue wed thu fri sat")};
    fields_[5][0] = fields_[5][0] || fields_[5][7];
    eitherDay_ = words[3].find_first_of("*?") != 0 && words[5].find_first_of("*?") != 0;
}

std::vector<Utc> Cron::times(Utc first, Utc last, std::size_t most) const {
    constexpr Duration day = Duration::seconds(86'400);
    std::vector<Utc> found;
    for (Utc midnight = first - timeOfDay(first); midnight < last; midnight = midnight + day) {
        const std::chrono::sys_days days{std::chrono::days(midnight.count / day.count)};
        const std::chrono::year_month_day date(days);
        const bool byDay = fields_[3][static_cast<unsigned>(date.day())];
        const bool byWeekday = fields_[5][std::chrono::weekday(days).c_encoding()];
        const bool today =
            fields_[4][static_cast<unsigned>(date.month())] && (eitherDay_ ? byDay || byWeekday : byDay && byWeekday);
        for (std::size_t minute = 0; today && minute < 1440; ++minute) {
            for (std::size_t second = 0; fields_[2][minute / 60] && fields_[1][minute % 60] && second < 60; ++second) {
                const Utc time = midnight + Duration::seconds(static_cast<std::int64_t>(60 * minute + second));
                if (fields_[0][second] && time >= first && time < last && found.size() < most) {
                    found.push_back(time);
                }
            }
        }
    }
    return found;
}

} // namespace hopscope

#include "core/plan/quantities.h"

#include "core/support/finding.h"
#include "core/support/text.h"
#include "core/text/calendar.h"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <span>

namespace hopscope {
namespace {

struct Unit {
    std::string_view spellings; ///< The first is the one written.
    std::int64_t worth;

    std::string_view symbol() const { return spellings.substr(0, spellings.find(' ')); }
};

constexpr std::int64_t microsPerSecond = Duration::perSecond;
constexpr std::array<Unit, 6> timeUnits{{{"d day days", 86400 * microsPerSecond},
                                         {"h hr hrs hour hours", 3600 * microsPerSecond},
                                         {"min m mins minute minutes", 60 * microsPerSecond},
                                         {"s sec secs second seconds", microsPerSecond},
                                         {"ms", 1000},
                                         {"µs us", 1}}};
constexpr std::array<Unit, 6> sizeUnits{{{"PB", 1'000'000'000'000'000},
                                         {"TB T", 1'000'000'000'000},
                                         {"GB G", 1'000'000'000},
                                         {"MB M", 1'000'000},
                                         {"kB k", 1000},
                                         {"B byte bytes", 1}}};
constexpr std::array<Unit, 4> binarySizeUnits{
    {{"TiB", 1LL << 40}, {"GiB", 1LL << 30}, {"MiB", 1LL << 20}, {"KiB", 1LL << 10}}};
constexpr std::array<Unit, 5> rateUnits{{{"Tbit/s Tbps Tbit T", 1'000'000'000'000'000},
                                         {"Gbit/s Gbps Gbit G", 1'000'000'000'000},
                                         {"Mbit/s Mbps Mbit M", 1'000'000'000},
                                         {"kbit/s kbps kbit k", 1'000'000},
                                         {"bit/s bps", 1000}}};

constexpr std::array<Unit, 3> carriers{
    {{"DS0 DS-0", 64'000'000}, {"DS1 DS-1 T1", 1'544'000'000}, {"DS3 DS-3 T3", 44'736'000'000}}};
constexpr Rate opticalCarrier = Rate::bitsPerSecond(51'840'000);

std::optional<std::int64_t> worthOf(std::span<const Unit> units, std::string_view word) {
    for (const Unit& unit : units) {
        for (const std::string_view spelling : splitWords(unit.spellings)) {
            if (equalsIgnoringCase(spelling, word)) {
                return unit.worth;
            }
        }
    }
    return std::nullopt;
}

/// `number` × `worth`, rounded, in 128 bits so that the caller can refuse what is too large.
std::optional<__int128_t> product(std::string_view number, std::int64_t worth) {
    if (const auto whole = parseWhole(number)) {
        return __int128_t{*whole} * worth;
    }
    // As many decimals as 64 bits hold.
    for (const auto& [decimals, scale] : {std::pair(12, 1'000'000'000'000), {6, 1'000'000}, {0, 1}}) {
        const auto value = parseScaled(number, decimals);
        if (!value) {
            break;
        }
        if (std::abs(*value) < std::numeric_limits<std::int64_t>::max() || decimals == 0) {
            return (__int128_t{*value} * worth + (*value < 0 ? -scale : scale) / 2) / scale;
        }
    }
    return std::nullopt;
}

std::string_view takeWhile(std::string_view& text, bool numeric) {
    auto stop = std::ranges::find_if(
        text, [numeric](char c) { return isSpace(c) || (isDigit(c) || c == '.' || c == ':') != numeric; });
    // A spreadsheet may write 2E+03 under a heading with a unit.
    if (const std::string_view word = text.substr(0, text.find(' ')); numeric && parseReal(word)) {
        stop = text.begin() + word.size();
    }
    const std::string_view taken(text.begin(), stop);
    text = trimmed(text.substr(taken.size()));
    return taken;
}

/// `01:30` or `01:30:15.5`.
std::optional<__int128_t> clockReading(std::string_view text) {
    const std::size_t first = text.find(':');
    const std::size_t second = std::min(text.find(':', first + 1), text.size());
    const auto hours = parseWhole(text.substr(0, first));
    const auto minutes = parseWhole(text.substr(first + 1, second - first - 1));
    const auto seconds = second == text.size() ? 0 : parseScaled(text.substr(second + 1), 6);
    if (!hours || !minutes || !seconds || *minutes > 59 || *seconds >= 60 * microsPerSecond) {
        return std::nullopt;
    }
    return (__int128_t{*hours} * 60 + *minutes) * 60 * microsPerSecond + *seconds;
}

std::optional<__int128_t> typedDuration(std::string_view text) {
    if (const auto plain = parseScaled(text, 6)) {
        return *plain;
    }
    if (text.empty() || text.size() > 100) {
        return std::nullopt;
    }
    __int128_t total = 0;
    while (!text.empty()) {
        const std::string_view number = takeWhile(text, true);
        std::optional<__int128_t> part;
        if (number.find(':') != std::string_view::npos) {
            part = text.empty() ? clockReading(number) : std::nullopt;
        } else if (const auto worth = worthOf(timeUnits, takeWhile(text, false))) {
            part = product(number, *worth);
        }
        if (!part) {
            return std::nullopt;
        }
        total += *part;
    }
    return total;
}

Duration withinTimeLimit(__int128_t micros, std::string_view text) {
    if (micros > longestTime.count || micros < -longestTime.count) {
        throw InputError("limit", inQuotes(text) + " is past the limit of 100,000,000,000 seconds");
    }
    return {static_cast<std::int64_t>(micros)};
}

std::string threeFigures(double value) {
    const int decimals = value >= 99.95 ? 0 : value >= 9.995 ? 1 : value >= 1 ? 2 : 3;
    return scaledText(std::llround(value * std::pow(10, decimals)), decimals);
}

std::string inLargestUnit(std::int64_t amount, std::span<const Unit> units) {
    const Unit& unit =
        *std::find_if(units.begin(), units.end() - 1, [amount](const Unit& u) { return amount >= u.worth; });
    return fmt::format("{} {}", threeFigures(static_cast<double>(amount) / static_cast<double>(unit.worth)),
                       unit.symbol());
}

} // namespace

Duration parseSeconds(std::string_view text, std::string_view what) {
    const auto micros = product(text, microsPerSecond);
    if (!micros) {
        throw InputError("bad-time", fmt::format("{} is {}, not a number of seconds", what, inQuotes(text)));
    }
    return withinTimeLimit(*micros, text);
}

Duration parseLightTime(std::string_view text) {
    const Duration owlt = parseSeconds(text, "the light time");
    if (owlt < Duration{}) {
        throw InputError("bad-time", "the light time " + inQuotes(text) + " is negative");
    }
    return owlt;
}

Rate parseRateNumber(std::string_view text, std::int64_t bitsPerUnit) {
    const auto millibits = product(text, bitsPerUnit * 1000);
    if (!millibits || *millibits < 0) {
        throw InputError("bad-rate", "the rate is " + inQuotes(text) + ", not a number from 0 up");
    }
    if (*millibits > fastestRate.millibits || (*millibits == 0 && parseReal(text) != 0.0)) {
        throw InputError("limit", "the rate " + inQuotes(text) + " is outside the limits of 0.001 bit/s and 9 Pbit/s");
    }
    return {static_cast<std::int64_t>(*millibits)};
}

double parseConfidence(std::string_view text) {
    const auto value = parseReal(text);
    if (!value || *value < 0 || *value > 1) {
        throw InputError("bad-confidence", "the confidence is " + inQuotes(text) + ", not a number from 0 to 1");
    }
    return *value;
}

Duration parseDuration(std::string_view text) {
    const auto micros = typedDuration(trimmed(text));
    if (!micros || *micros < 0) {
        throw InputError("bad-time",
                         (text.empty() ? "a length of time is missing" : inQuotes(text) + " is not a length of time") +
                             ", such as 90, 1h30m or 01:30:00");
    }
    return withinTimeLimit(*micros, text);
}

Duration parseSignedDuration(std::string_view text) {
    text = trimmed(text);
    return text.starts_with('-') ? parseDuration(text.substr(1)) * -1 : parseDuration(text);
}

Time parseTime(std::string_view text, std::optional<Utc> epoch) {
    if (const auto date = parseUtc(text)) {
        if (!epoch) {
            throw InputError("bad-time",
                             inQuotes(text) + " is a date, but the plan has no epoch; give the time from its origin");
        }
        return Time{} + withinTimeLimit((*date - *epoch).count, text);
    }
    std::string_view rest = trimmed(text);
    const bool negative = rest.starts_with('-');
    rest.remove_prefix(negative || rest.starts_with('+') ? 1 : 0);
    const auto micros = typedDuration(rest);
    if (!micros || *micros < 0) {
        throw InputError("bad-time",
                         inQuotes(text) + " is not a time, such as 90, 1h30m, 01:30:00 or 2031-03-14T09:30:00Z");
    }
    return Time{} + withinTimeLimit(negative ? -*micros : *micros, text);
}

Rate parseRate(std::string_view text) {
    std::string_view unit = trimmed(text);
    if (const auto carrier = worthOf(carriers, unit)) {
        return {*carrier};
    }
    if (lowered(unit).starts_with("oc")) {
        return {opticalCarrier.millibits *
                static_cast<std::int64_t>(
                    requireWhole(unit.substr(unit.substr(2).starts_with('-') ? 3 : 2), "the n of OC-n", 1, 100'000))};
    }
    if (parseReal(unit)) {
        return parseRateNumber(unit, 1);
    }
    const std::string_view number = takeWhile(unit, true);
    // MBps is bytes, but MBPS is only a heading in capitals.
    const auto worth =
        unit.find('B') == std::string_view::npos || unit.ends_with("BPS") ? worthOf(rateUnits, unit) : std::nullopt;
    if (!worth) {
        throw InputError("bad-rate", inQuotes(text) + " is not a rate, such as DS1, OC-12, 64000 or 10Gbit/s");
    }
    return parseRateNumber(number, *worth / 1000);
}

Bytes parseSize(std::string_view text) {
    std::string_view unit = trimmed(text);
    auto bytes = product(unit, 1);
    if (!bytes) {
        const std::string_view number = takeWhile(unit, true);
        if (unit.size() > 1 && unit.ends_with('b') && unit != lowered(unit)) {
            throw InputError("bad-size",
                             inQuotes(text) + " could mean bits or bytes; sizes are in bytes, such as 40MB");
        }
        const auto worth = worthOf(sizeUnits, unit) ? worthOf(sizeUnits, unit) : worthOf(binarySizeUnits, unit);
        bytes = worth ? product(number, *worth) : std::nullopt;
    }
    if (!bytes || *bytes < 0) {
        throw InputError("bad-size", inQuotes(text) + " is not a size, such as 50000 or 40MB");
    }
    if (*bytes > largestBundle.count) {
        throw InputError("limit", inQuotes(text) + " is past the limit of 1,000 PB");
    }
    return {static_cast<std::int64_t>(*bytes)};
}

std::string durationText(Duration span) {
    if (!span.finite()) {
        return "forever";
    }
    if (span.count <= 0) {
        return span.count == 0 ? "0 s" : "-" + durationText({-span.count});
    }
    if (span < Duration::seconds(60)) {
        return inLargestUnit(span.count, timeUnits);
    }
    const auto large = std::ranges::find_if(timeUnits, [span](const Unit& unit) { return span.count >= unit.worth; });
    const std::int64_t step = (large + 1)->worth;
    return exactDurationText({(span + Duration{step / 2}).count / step * step});
}

std::string exactDurationText(Duration span) {
    std::vector<std::string> parts;
    std::int64_t left = std::abs(span.count);
    for (const Unit& unit : std::span(timeUnits).first(3)) {
        if (left >= unit.worth) {
            parts.push_back(fmt::format("{} {}", left / unit.worth, unit.symbol()));
            left %= unit.worth;
        }
    }
    if (left > 0 || parts.empty()) {
        parts.push_back(scaledText(left, 6) + " s");
    }
    return (span.count < 0 ? "-" : "") + joined(parts, " ");
}

std::string sizeText(Bytes size) {
    return size == Bytes::unlimited() ? "unlimited" : inLargestUnit(size.count, sizeUnits);
}

std::string exactSizeText(Bytes size) {
    for (const std::string& rounded : {sizeText(size), inLargestUnit(size.count, binarySizeUnits)}) {
        if (size <= largestBundle && parseSize(rounded) == size) {
            return rounded;
        }
    }
    return fmt::format("{} B", size.count);
}

std::string rateText(Rate rate) {
    return rate == Rate::unlimited() ? "unlimited" : inLargestUnit(rate.millibits, rateUnits);
}

std::string exactRateText(Rate rate) {
    if (const auto carrier = std::ranges::find(carriers, rate.millibits, &Unit::worth); carrier != carriers.end()) {
        return std::string(carrier->symbol());
    }
    if (const std::int64_t level = rate.millibits / opticalCarrier.millibits;
        level > 0 && level <= 100'000 && rate.millibits % opticalCarrier.millibits == 0) {
        return fmt::format("OC-{}", level);
    }
    return rate > fastestRate || parseRate(rateText(rate)) == rate
               ? rateText(rate)
               : scaledText(rate.millibits, Rate::decimals) + " bit/s";
}

std::string elapsedText(double microseconds) {
    return microseconds < 1000 ? threeFigures(microseconds) + " µs" : durationText({std::llround(microseconds)});
}

} // namespace hopscope

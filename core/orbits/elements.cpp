#include "core/orbits/elements.h"

#include "core/orbits/earth.h"
#include "core/support/text.h"
#include "core/text/calendar.h"

#include <fmt/core.h>

#include <cmath>

namespace hopscope {
namespace {

/// Columns count from 1, and include the last.
std::string_view tleField(std::string_view line, std::size_t first, std::size_t last) {
    return trimmed(line.substr(first - 1, last - first + 1));
}

double tleNumber(const std::string& text, const char* what) {
    const auto value = parseReal(text.starts_with('+') ? text.substr(1) : text);
    if (!value) {
        throw InputError("bad-elements", fmt::format("the {} is {}, not a number", what, inQuotes(text)));
    }
    return *value;
}

} // namespace

char tleChecksum(std::string_view line) {
    int sum = 0;
    for (const char c : line.substr(0, tleWidth - 1)) {
        sum += isDigit(c) ? c - '0' : c == '-' ? 1 : 0;
    }
    return static_cast<char>('0' + sum % 10);
}

Elements parseElements(std::string_view lines) {
    const std::size_t lineBreak = lines.find('\n');
    if (lineBreak == std::string_view::npos || lineBreak < 61 || lines.size() < lineBreak + 64) {
        throw InputError("bad-elements", "the elements need two lines of 69 characters");
    }
    const std::string_view second = lines.substr(lineBreak + 1);
    if (tleField(lines, 3, 7) != tleField(second, 3, 7) || tleField(lines, 3, 7).empty()) {
        throw InputError("bad-elements", "the two lines are of different satellites");
    }
    const auto number = [](std::string_view line, std::size_t first, std::size_t last, const char* what) {
        return tleNumber(std::string(tleField(line, first, last)), what);
    };
    const auto year = static_cast<int>(requireWhole(tleField(lines, 19, 20), "the year", 0, 99));
    const double day = number(lines, 21, 32, "day");
    // Decimal points are implied: " 28098-4" is 0.28098e-4.
    const std::string drag = (lines[53] == '-' ? "-0." : "0.") + std::string(tleField(lines, 55, 59)) + "e" +
                             (tleField(lines, 60, 61).empty() ? "0" : std::string(tleField(lines, 60, 61)));
    std::string eccentricity = "0." + std::string(second.substr(26, 7));
    std::ranges::replace(eccentricity, ' ', '0');
    const MeanElements mean{tleNumber(eccentricity, "eccentricity"),
                            number(second, 9, 16, "inclination") * oneDegree,
                            number(second, 18, 25, "ascending node") * oneDegree,
                            number(second, 35, 42, "argument of perigee") * oneDegree,
                            number(second, 44, 51, "mean anomaly") * oneDegree,
                            number(second, 53, 63, "mean motion") * fullTurn / 1440};
    if (day < 0 || day > 367 || mean.motion <= 0 || mean.motion > 0.1 || mean.eccentricity >= 1) {
        throw InputError("bad-elements", "the epoch, the eccentricity or the mean motion is impossible");
    }
    return {utcOf(year + (year < 57 ? 2000 : 1900), 1, 0) + Duration{std::llround(day * 86'400e6)}, mean,
            tleNumber(drag, "drag term")};
}

Walker Walker::parse(std::string_view text) {
    std::string spaced(text);
    std::ranges::replace_if(spaced, [](char c) { return c == ':' || c == '/' || c == '@'; }, ' ');
    const auto parts = splitWords(spaced);
    if (parts.size() != 5 || !(parseReal(parts[0]) >= 0.0 && parseReal(parts[0]) <= 180.0) ||
        !(parseReal(parts[4]) >= 200.0 && parseReal(parts[4]) <= 100'000.0)) {
        throw InputError("bad-value", inQuotes(text) + " is not a Walker pattern, such as 53:72/6/1@1100: inclination, "
                                                       "satellites, planes, phasing, and an altitude from 200 km");
    }
    Walker walker{parseReal(parts[0]).value_or(0), requireWhole(parts[1], "the number of satellites", 1, 50'000),
                  requireWhole(parts[2], "the number of planes", 1, 50'000)};
    walker.phasing = requireWhole(parts[3], "the phasing", 0, walker.planes - 1);
    walker.altitude = parseReal(parts[4]).value_or(0);
    if (walker.satellites % walker.planes != 0) {
        throw InputError("bad-value", "the satellites do not divide evenly among the planes");
    }
    return walker;
}

Catalogue Walker::catalogue(Utc epoch) const {
    const auto year = static_cast<int>(parseWhole(dateText(epoch).substr(0, 4)).value_or(0));
    if (year < 1957 || year > 2056) {
        throw InputError("bad-time", "elements can be dated from 1957 to 2056");
    }
    const double turnsADay = std::sqrt(earthGravity / std::pow(earthRadius + altitude, 3)) * 86'400 / fullTurn;
    const std::size_t inPlane = satellites / planes;
    const auto share = [](std::size_t part, std::size_t whole) {
        return 360 * static_cast<double>(part % whole) / static_cast<double>(whole);
    };
    Catalogue made;
    for (std::size_t i = 0; i < satellites; ++i) {
        const std::size_t plane = i / inPlane;
        const std::string first = fmt::format("1 {:05}U          {:02}{:012.8f}  .00000000  00000+0  00000+0 0    0",
                                              i + 1, year % 100, (epoch - utcOf(year, 1, 0)).inSeconds() / 86'400);
        const std::string second =
            fmt::format("2 {:05} {:8.4f} {:8.4f} 0000001   0.0000 {:8.4f} {:11.8f}    0", i + 1, inclination,
                        share(plane, planes), share(i % inPlane * planes + plane * phasing, satellites), turnsADay);
        made.satellites.push_back({std::to_string(i + 1), fmt::format("Sat {}-{}", plane + 1, i % inPlane + 1),
                                   fmt::format("{}{}\n{}{}", first, tleChecksum(first), second, tleChecksum(second)),
                                   epoch});
    }
    return made;
}

} // namespace hopscope

#include "core/text/angles.h"

#include "core/support/text.h"

#include <cmath>

namespace hopscope {

std::optional<double> parseAngle(std::string_view text, std::string_view sides) {
    text = trimmed(text);
    if (const auto plain = parseReal(text.substr(text.starts_with('+') ? 1 : 0)); plain || text.empty()) {
        return plain;
    }
    std::string spaced = lowered(text);
    // In 12d30m15s the last letter is for seconds, not south.
    if (spaced.ends_with('s') && text.back() == 's' && spaced.find('m') != std::string::npos) {
        spaced.pop_back();
    }
    const std::string letters = lowered(sides);
    double sign = 1;
    if (const std::size_t place = letters.find(spaced.front()) != std::string::npos ? 0 : spaced.size() - 1;
        letters.find(spaced[place]) != std::string::npos) {
        sign = spaced[place] == letters[0] ? 1 : -1;
        spaced.erase(place, 1);

    } else if (spaced.front() == '-' || spaced.front() == '+') {
        sign = spaced.front() == '-' ? -1 : 1;
        spaced.erase(0, 1);
    }
    // A dash parts degrees from minutes. At either end it would be a sign, and must not be dropped.
    if (trimmed(spaced).starts_with('-') || trimmed(spaced).ends_with('-')) {
        return std::nullopt;
    }
    for (const std::string_view mark : splitWords("deg ° º ˚ ′ ″ ’ ” ' \" : d m s -")) {
        for (std::size_t at = spaced.find(mark); at != std::string::npos; at = spaced.find(mark, at)) {
            // An s straight after the degrees is a side that does not belong here.
            if (mark == "s" && splitWords(std::string_view(spaced).substr(0, at)).size() != 3) {
                return std::nullopt;
            }
            spaced.replace(at, mark.size(), " ");
        }
    }
    const auto parts = splitWords(spaced);
    double degrees = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const auto part = parseReal(parts[i]);
        if (!part || i > 2 || (i > 0 && *part > 60) || (i + 1 < parts.size() && *part != std::floor(*part))) {
            return std::nullopt;
        }
        degrees += *part / std::pow(60, i);
    }
    return parts.empty() ? std::nullopt : std::optional(sign * degrees);
}

} // namespace hopscope

#include "core/support/text.h"

#include "core/support/finding.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

namespace hopscope {
namespace {

constexpr char lowerCase(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

/// Removes a leading sign and says whether it was a minus.
bool takeSign(std::string_view& text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) {
        text.remove_prefix(1);
    }
    return negative;
}

} // namespace

std::string_view trimmed(std::string_view text) {
    while (!text.empty() && isSpace(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && isSpace(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

std::string lowered(std::string_view text) {
    std::string result(text);
    std::ranges::transform(result, result.begin(), lowerCase);
    return result;
}

bool equalsIgnoringCase(std::string_view a, std::string_view b) {
    return std::ranges::equal(a, b, {}, lowerCase, lowerCase);
}

std::vector<std::string_view> splitWords(std::string_view text) {
    std::vector<std::string_view> words;
    for (text = trimmed(text); !text.empty(); text = trimmed(text.substr(words.back().size()))) {
        words.emplace_back(text.begin(), std::ranges::find_if(text, isSpace));
    }
    return words;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    std::string result;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        result.append(i == 0 ? "" : separator).append(parts[i]);
    }
    return result;
}

std::string listed(const std::vector<std::string>& parts) {
    if (parts.size() < 2) {
        return joined(parts, "");
    }
    return joined({parts.begin(), parts.end() - 1}, ", ") + " and " + parts.back();
}

std::string printable(std::string_view text) {
    std::string result(text);
    for (std::size_t i = 0; i < result.size(); ++i) {
        const auto byte = static_cast<unsigned char>(result[i]);
        if (byte < 0x20 || byte == 0x7F) {
            result[i] = ' ';
        } else if (byte == 0xC2 && i + 1 < result.size() && static_cast<unsigned char>(result[i + 1]) < 0xA0) {
            result.replace(i, 2, " "); // U+0080 to U+009F are controls too.
        }
    }
    return result;
}

std::string inQuotes(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 60);
    while (length > 0 && length < text.size() && (static_cast<unsigned char>(text[length]) & 0xC0) == 0x80) {
        --length;
    }
    return fmt::format("'{}{}'", printable(text.substr(0, length)), length < text.size() ? "…" : "");
}

std::string grouped(std::uint64_t number) {
    return number < 1000 ? std::to_string(number) : fmt::format("{},{:03}", grouped(number / 1000), number % 1000);
}

std::string counted(std::uint64_t count, std::string_view noun, std::string_view plural) {
    if (count != 1 && !plural.empty()) {
        return fmt::format("{} {}", grouped(count), plural);
    }
    return fmt::format("{} {}{}", grouped(count), noun, count == 1 ? "" : "s");
}

std::optional<std::uint64_t> parseWhole(std::string_view text) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

std::uint64_t requireWhole(std::string_view text, std::string_view what, std::uint64_t least, std::uint64_t most) {
    const auto value = parseWhole(text);
    if (!value || *value < least || *value > most) {
        throw InputError("bad-value", fmt::format("{} is {}, not a whole number from {} to {}", what, inQuotes(text),
                                                  grouped(least), grouped(most)));
    }
    return *value;
}

std::string utf8Of(std::uint64_t code) {
    if (code == 0 || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) {
        return {};
    }
    const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    std::string bytes(1, static_cast<char>((more == 0 ? 0 : 0xFF80U >> more) | code >> (6 * more)));
    for (int left = more; left-- > 0;) {
        bytes += static_cast<char>(0x80 | (code >> (6 * left) & 0x3F));
    }
    return bytes;
}

std::optional<double> parseReal(std::string_view text) {
    const bool negative = takeSign(text);
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size() || !std::isfinite(value) || text.starts_with('-')) {
        return std::nullopt;
    }
    return negative ? -value : value;
}

double requireReal(std::string_view text, std::string_view what, double least, double most) {
    const auto value = parseReal(text);
    if (!value || *value < least || *value > most) {
        throw InputError("bad-value", fmt::format("{} is {}, not a number from {:.12g} to {:.12g}", what,
                                                  inQuotes(text), least, most));
    }
    return *value;
}

std::optional<std::int64_t> parseScaled(std::string_view text, int decimals) {
    constexpr __int128_t largest = std::numeric_limits<std::int64_t>::max();
    const bool negative = takeSign(text);
    __int128_t digits = 0;
    std::int64_t exponent = decimals;
    bool seenDigit = false;
    bool seenPoint = false;
    for (; !text.empty() && lowerCase(text.front()) != 'e'; text.remove_prefix(1)) {
        if (text.front() == '.' && !seenPoint) {
            seenPoint = true;
        } else if (!isDigit(text.front())) {
            return std::nullopt;
        } else if (seenDigit = true; digits < largest * 100) {
            digits = digits * 10 + (text.front() - '0');
            exponent -= seenPoint ? 1 : 0;
        } else {
            exponent += seenPoint ? 0 : 1;
        }
    }
    if (!seenDigit) {
        return std::nullopt;
    }
    if (!text.empty()) {
        text.remove_prefix(1);
        const int sign = takeSign(text) ? -1 : 1;
        const auto written = parseWhole(text);
        if (!written) {
            return std::nullopt;
        }
        exponent += sign * static_cast<std::int64_t>(std::min<std::uint64_t>(*written, 1'000'000'000));
    }
    for (; exponent > 0 && digits != 0 && digits <= largest; --exponent) {
        digits *= 10;
    }
    for (; exponent < 0 && digits != 0; ++exponent) {
        digits = (digits + (exponent == -1 ? 5 : 0)) / 10;
    }
    const auto value = static_cast<std::int64_t>(std::min(digits, largest));
    return negative ? -value : value;
}

std::string scaledText(std::int64_t value, int decimals) {
    const std::uint64_t size = value < 0 ? 0 - static_cast<std::uint64_t>(value) : static_cast<std::uint64_t>(value);
    std::string text = fmt::format("{:0{}}", size, decimals + 1);
    text.insert(text.size() - static_cast<std::size_t>(decimals), ".");
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) {
        text.pop_back();
    }
    return value < 0 ? "-" + text : text;
}

} // namespace hopscope

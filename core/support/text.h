#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Text helpers that ignore the locale, so that a file reads the same everywhere.
namespace hopscope {

constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

constexpr bool isSpace(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

std::string_view trimmed(std::string_view text);
std::string lowered(std::string_view text);
bool equalsIgnoringCase(std::string_view a, std::string_view b);
std::vector<std::string_view> splitWords(std::string_view text);
std::string joined(const std::vector<std::string>& parts, std::string_view separator);
/// "a, b and c".
std::string listed(const std::vector<std::string>& parts);

/// Control characters become spaces, so that a file cannot steer a terminal or break a label's line.
std::string printable(std::string_view text);
/// A user's text inside a message: in quotes, and cut short if long.
std::string inQuotes(std::string_view text);
/// Nothing for a code that is no character.
std::string utf8Of(std::uint64_t code);
/// "28,162".
std::string grouped(std::uint64_t number);
/// "1 hop", "3 hops". `plural` is for nouns that do not just add an s.
std::string counted(std::uint64_t count, std::string_view noun, std::string_view plural = {});

/// Digits only.
std::optional<std::uint64_t> parseWhole(std::string_view text);
/// The same for one that must lie from `least` to `most`. Throws InputError, in which `what` names it.
std::uint64_t requireWhole(std::string_view text, std::string_view what, std::uint64_t least, std::uint64_t most);
/// A finite number.
std::optional<double> parseReal(std::string_view text);
/// The same for one that must lie from `least` to `most`. Throws InputError, in which `what` names it.
double requireReal(std::string_view text, std::string_view what, double least = -1e15, double most = 1e15);
/// A decimal number times 10^`decimals`, rounded to the nearest, without passing through floating point.
/// A value too large for 64 bits saturates.
std::optional<std::int64_t> parseScaled(std::string_view text, int decimals);
/// The inverse of parseScaled, without trailing zeros.
std::string scaledText(std::int64_t value, int decimals);

} // namespace hopscope

#pragma once

#include "core/support/progress.h"
#include "core/text/text_decoding.h"

#include <cstdint>
#include <string>
#include <string_view>

namespace hopscope {

inline constexpr std::uint64_t largestFile = 4'000'000'000;
inline constexpr std::size_t longestLine = 65'536;

/// The text of a file, or of standard input for `-`. Throws InputError, with the path.
DecodedText readTextFile(const std::string& path, const std::string& codePage = {},
                         Progress& progress = Progress::ignored());
/// The same, undecoded.
std::string readFileBytes(const std::string& path, Progress& progress = Progress::ignored());

/// Replaces the file in one step, so that a failure leaves the old one whole; `-` is standard output. Throws
/// InputError.
void writeTextFile(const std::string& path, std::string_view text);

/// Turns offsets into line numbers. Offsets must not decrease, so that each byte is counted once.
class LineCounter {
public:
    explicit LineCounter(std::string_view text) : text_(text), nextBreak_(text.find('\n')) {}

    std::size_t lineAt(std::size_t offset) {
        for (; nextBreak_ < offset; nextBreak_ = text_.find('\n', nextBreak_ + 1)) {
            ++line_;
        }
        return line_;
    }

private:
    std::string_view text_;
    std::size_t nextBreak_;
    std::size_t line_ = 1;
};

/// A line's words, where double quotes group and `#` ends the line. Throws InputError on an open quote.
std::vector<std::string_view> quotedWords(std::string_view line);
/// Up to this many of the first whole lines, trimmed, without blank ones and comments, from within the first 64 kB.
std::vector<std::string_view> firstLines(std::string_view text, std::size_t most);
/// At least four, if the text has them, without `#` comments.
std::vector<std::string_view> firstWords(std::string_view text);

InputError lineTooLong(std::size_t line);

/// Calls `visit(line, number)` on each line, and gives that number to any InputError that it throws.
template <class Visit>
void forEachLine(std::string_view text, Progress& progress, Visit visit) {
    std::size_t number = 0;
    for (std::size_t begin = 0; begin < text.size();) {
        const std::size_t end = std::min(text.find('\n', begin), text.size());
        if (++number % 4096 == 0) {
            progress.report(begin, text.size());
        }
        if (end - begin > longestLine) {
            throw lineTooLong(number);
        }
        atLine(number, [&] { visit(text.substr(begin, end - begin), number); });
        begin = end + 1;
    }
}

} // namespace hopscope

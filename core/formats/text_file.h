#pragma once

#include "core/support/finding.h"
#include "core/support/progress.h"

#include <cstdint>
#include <string>
#include <string_view>

// The one place where bytes become text, so that every reader takes the same files.
namespace hopscope {

inline constexpr std::uint64_t largestFile = 4'000'000'000;
inline constexpr std::size_t longestLine = 65'536;

/// The decoded text of a file, or of standard input for `-`. Throws InputError.
std::string readTextFile(const std::string& path, Progress& progress = Progress::ignored());
/// The same, undecoded.
std::string readFileBytes(const std::string& path, Progress& progress = Progress::ignored());

/// UTF-8 with `\n` line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252 with any line ends.
/// Throws InputError for bytes that are not text.
std::string decodeText(std::string bytes);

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
            throw InputError("limit", "the line is longer than the limit of 65,536 bytes", number);
        }
        atLine(number, [&] { visit(text.substr(begin, end - begin), number); });
        begin = end + 1;
    }
}

} // namespace hopscope

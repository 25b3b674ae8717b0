#pragma once

#include "core/support/finding.h"

#include <string>
#include <string_view>
#include <vector>

// The one place where bytes become text, so that every reader takes the same files.
namespace hopscope {

struct DecodedText {
    /// UTF-8 with `\n` line ends. Lines of words parted by spaces are in `plainSigns`, up to any comment.
    std::string text;
    std::string undecoded; ///< The bytes, or nothing where they are the text or were dropped.
    std::string codePage;  ///< Empty for Unicode.
    /// A warning if the code page was guessed, and more than comments depend on the guess.
    std::vector<Finding> findings;
};

/// Keeping them costs a copy of any file with CR LF, and only saving and checking need it.
enum class OriginalBytes { Keep, Drop };

/// Takes UTF-8, UTF-16 and UTF-32, with any line ends. Other text is in `codePage`, else in the one that its XML
/// declaration names, else in Windows-1252. A workbook becomes CSV. Throws InputError for other bytes that are not
/// text.
DecodedText decodeText(std::string bytes, const std::string& codePage = {},
                       OriginalBytes original = OriginalBytes::Keep);
/// The text in this code page, or as it is if the page is empty or lacks one of its characters.
std::string encodeText(std::string text, const std::string& codePage);

/// With a space for each no-break space, and a hyphen for a minus sign that starts a word.
std::string plainSigns(std::string_view text);

/// `UTF-16` or the like, or null for text in which a character can be one byte.
const char* wideEncoding(std::string_view bytes);
/// Whether it starts as JSON or XML does, in which line breaks mean nothing.
bool isMarkup(std::string_view text);
InputError notText(std::size_t line = 0);

} // namespace hopscope

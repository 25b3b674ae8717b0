#include "core/text/text_decoding.h"

#include "core/support/text.h"
#include "core/text/binary_files.h"
#include "core/text/zip.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <optional>

namespace hopscope {
namespace {

using namespace std::string_view_literals;

constexpr const char* usualCodePage = "Windows-1252";
constexpr std::string_view byteOrderMark = "\uFEFF";

std::size_t lineOfOffset(std::string_view text, std::size_t offset) {
    return 1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, offset), '\n'));
}

struct Recoded {
    std::string text; ///< As far as it got.
    bool whole = true;
};

/// None if either encoding is unknown.
std::optional<Recoded> recode(std::string_view bytes, const std::string& from, const std::string& to) {
    // After a slash, iconv takes options that drop what it cannot convert.
    iconv_t converter = iconv_open(to.substr(0, to.find('/')).c_str(), from.substr(0, from.find('/')).c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    Recoded result;
    std::array<char, 65536> chunk{};
    char* in = const_cast<char*>(bytes.data());
    std::size_t left = bytes.size();
    // A last round without input brings out the letter that some code pages hold back for a following accent.
    for (bool last = false; !last && result.whole;) {
        last = left == 0;
        char* out = chunk.data();
        std::size_t room = chunk.size();
        result.whole = iconv(converter, last ? nullptr : &in, &left, &out, &room) != static_cast<std::size_t>(-1) ||
                       errno == E2BIG;
        result.text.append(chunk.data(), out);
    }
    iconv_close(converter);
    return result;
}

std::string fromEncoding(std::string_view bytes, const std::string& encoding) {
    std::optional<Recoded> result = recode(bytes, encoding, "UTF-8");
    if (!result) {
        throw InputError("bad-value", inQuotes(encoding) + " is no code page, such as Windows-1251, GBK or Shift_JIS");
    }
    if (!result->whole) {
        throw InputError("not-text", "the text is not valid " + printable(encoding) + ": it is damaged or cut short",
                         lineOfOffset(result->text, result->text.size()));
    }
    return std::move(result->text);
}

/// For each byte from 128 up. Windows takes the five that its page leaves out for controls, so every byte comes back.
const std::array<std::string, 128>& usualCharacters() {
    static const auto characters = [] {
        std::array<std::string, 128> all;
        for (std::size_t i = 0; i < all.size(); ++i) {
            const auto known = recode(std::string(1, static_cast<char>(128 + i)), usualCodePage, "UTF-8");
            all.at(i) = known && known->whole ? known->text : utf8Of(128 + i);
        }
        return all;
    }();
    return characters;
}

bool isHigh(char c) {
    return (c & 0x80) != 0;
}

/// The length of the text, if it is all ASCII.
std::size_t firstHighByte(std::string_view bytes, std::size_t from = 0) {
    for (std::uint64_t word = 0; from + sizeof word <= bytes.size(); from += sizeof word) {
        std::memcpy(&word, bytes.data() + from, sizeof word);
        if ((word & 0x8080808080808080) != 0) {
            break;
        }
    }
    return static_cast<std::size_t>(std::find_if(bytes.begin() + from, bytes.end(), isHigh) - bytes.begin());
}

/// Of the UTF-8 character beyond ASCII that starts the bytes, or 0 if none does.
std::size_t sequenceLength(std::string_view bytes) {
    const auto lead = static_cast<unsigned char>(bytes.front());
    const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    std::uint64_t code = lead & (0x7FU >> length);
    for (const char next : bytes.substr(1, length - 1)) {
        code = code << 6 | (next & 0x3F);
    }
    return utf8Of(code) == bytes.substr(0, length) ? length : 0;
}

/// Calls `visit(offset, length)` for each UTF-8 character beyond ASCII, and with length 0 for each byte of none.
template <class Visit>
void forEachSequence(std::string_view bytes, Visit visit) {
    for (std::size_t at = firstHighByte(bytes); at < bytes.size();) {
        const std::size_t length = sequenceLength(bytes.substr(at));
        visit(at, length);
        at = firstHighByte(bytes, at + std::max<std::size_t>(length, 1));
    }
}

/// `replacement(sequence)` gets each character beyond ASCII, or each byte that is part of none.
template <class Replacement>
std::string withSequencesReplaced(std::string_view bytes, Replacement replacement) {
    std::string text;
    std::size_t done = 0;
    forEachSequence(bytes, [&](std::size_t at, std::size_t length) {
        text.append(bytes.substr(done, at - done));
        done = at + std::max<std::size_t>(length, 1);
        text += replacement(bytes.substr(at, done - at));
    });
    return text.append(bytes.substr(done));
}

std::string declaredEncoding(std::string_view bytes) {
    const std::string_view declaration = bytes.starts_with("<?xml") ? bytes.substr(0, bytes.find('>')) : "";
    const std::size_t start = declaration.find_first_of("\"'", declaration.find("encoding"));
    const std::string name(
        start == std::string_view::npos
            ? ""
            : declaration.substr(start + 1, declaration.find_first_of("\"'", start + 1) - start - 1));
    // Editors change a file's encoding, and leave its declaration as it was.
    const auto decoded = name.empty() || lowered(name).starts_with("utf") ? std::nullopt : recode(bytes, name, "UTF-8");
    return decoded && decoded->whole && decoded->text.starts_with("<?xml") ? name : "";
}

/// The first line where a character beyond ASCII comes before any comment, or 0.
std::size_t firstLineThatMatters(std::string_view text) {
    const bool markup = isMarkup(text);
    for (std::size_t at = firstHighByte(text); at < text.size();) {
        const std::size_t start = text.rfind('\n', at) + 1;
        const std::string_view before = text.substr(start, at - start);
        if (markup || (!trimmed(before).starts_with('#') && before.find(" # ") == std::string_view::npos)) {
            return lineOfOffset(text, at);
        }
        at = firstHighByte(text, std::min(text.find('\n', at), text.size()));
    }
    return 0;
}

void unifyLineEnds(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos) {
        return;
    }
    for (std::size_t i = kept; i < text.size(); ++i) {
        if (text[i] != '\r' || text[i + 1] != '\n') {
            text[kept++] = text[i] == '\r' ? '\n' : text[i];
        }
    }
    text.resize(kept);
}

/// Names and comments keep every character, so tables and quoted text are left to their readers.
void plainPunctuation(std::string& text) {
    if (isMarkup(text) || text.starts_with("hopscope-compact") || firstHighByte(text) == text.size()) {
        return;
    }
    std::string plain;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
        const std::string_view words = line.substr(0, line.find('#'));
        plain += words.find_first_of(",;|\t\"") == std::string_view::npos ? plainSigns(words) : std::string(words);
        plain += line.substr(words.size());
        rest.remove_prefix(line.size());
    }
    text = std::move(plain);
}

struct Census {
    std::size_t characters = 0;
    std::size_t strays = 0;
    std::size_t firstStray = 0;
};

Census censusOf(std::string_view bytes) {
    Census census;
    forEachSequence(bytes, [&census](std::size_t at, std::size_t length) {
        census.firstStray = length == 0 && census.strays == 0 ? at : census.firstStray;
        ++(length == 0 ? census.strays : census.characters);
    });
    return census;
}

std::string_view usualCharacterOf(char byte) {
    return usualCharacters().at(static_cast<unsigned char>(byte) - 128U);
}

/// For bytes that are not all UTF-8.
void decodeLegacy(DecodedText& decoded, const Census& census, const std::string& codePage) {
    const std::string_view bytes = decoded.undecoded;
    decoded.codePage = codePage.empty() ? declaredEncoding(bytes) : codePage;
    if (!decoded.codePage.empty()) {
        decoded.text = fromEncoding(bytes, decoded.codePage);
    } else if (census.characters >= census.strays && firstLineThatMatters(bytes) > 0) {
        decoded.text = withSequencesReplaced(
            bytes, [](std::string_view one) { return one.size() == 1 ? usualCharacterOf(one.front()) : one; });
        decoded.findings.push_back({Severity::Warning, "encoding", lineOfOffset(bytes, census.firstStray),
                                    "the text is UTF-8 but for " + counted(census.strays, "byte") +
                                        ", which are read as Windows-1252; check the names there"});
    } else {
        decoded.codePage = usualCodePage;
        for (const char& byte : bytes) {
            decoded.text += isHigh(byte) ? usualCharacterOf(byte) : std::string_view(&byte, 1);
        }
        unifyLineEnds(decoded.text);
        if (const std::size_t line = firstLineThatMatters(decoded.text); line > 0) {
            decoded.findings.push_back({Severity::Warning, "encoding", line,
                                        "the text is not UTF-8, and is read as Windows-1252; if names look wrong, give "
                                        "its code page with --encoding or in the File menu"});
        }
    }
}

} // namespace

std::string plainSigns(std::string_view text) {
    const std::string spaced = withSequencesReplaced(
        text, [](std::string_view one) { return one == "\u00A0" || one == "\u202F" ? " "sv : one; });
    return withSequencesReplaced(spaced, [&spaced](std::string_view one) {
        return one == "\u2212" && (one.data() == spaced.data() || isSpace(*(one.data() - 1))) ? "-"sv : one;
    });
}

const char* wideEncoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return "UTF-32";
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return "UTF-16";
    }
    // Without a mark, where the zeros fall tells, since every format that we read starts in ASCII.
    if (bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) && (bytes[0] == 0) == (bytes[2] == 0) &&
        (bytes[1] == 0) == (bytes[3] == 0)) {
        return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
    }
    return nullptr;
}

bool isMarkup(std::string_view text) {
    text = trimmed(text.substr(text.starts_with(byteOrderMark) ? byteOrderMark.size() : 0));
    return text.starts_with('{') || text.starts_with('[') || text.starts_with('<');
}

InputError notText(std::size_t line) {
    return {"not-text", "the file holds binary data, not text; unpack it if it is compressed", line};
}

DecodedText decodeText(std::string bytes, const std::string& codePage, OriginalBytes original) {
    if (!codePage.empty()) {
        fromEncoding("", codePage);
    } // Refuses an unknown one, needed or not.
    refuseKnownBinary(bytes);
    if (isZip(bytes)) {
        DecodedText unpacked = unpackedText(bytes);
        unpacked.undecoded = original == OriginalBytes::Keep ? std::move(bytes) : "";
        return unpacked;
    }
    const char* wide = wideEncoding(bytes);
    if (const std::size_t zero = bytes.find('\0'); wide == nullptr && zero != std::string::npos) {
        throw notText(lineOfOffset(bytes, zero));
    }
    const Census census = censusOf(wide == nullptr ? std::string_view(bytes) : "");
    // A large file is nearly always plain already, and is not copied.
    if (wide == nullptr && census.characters + census.strays == 0 && bytes.find('\r') == std::string::npos &&
        !bytes.ends_with('\x1A')) {
        return {std::move(bytes)};
    }
    DecodedText decoded{.undecoded = std::move(bytes)};
    std::string& text = decoded.text;
    if (census.strays > 0) {
        decodeLegacy(decoded, census, codePage);
    } else if (wide != nullptr) {
        text = fromEncoding(decoded.undecoded, wide);
    } else if (original == OriginalBytes::Drop) {
        text.swap(decoded.undecoded);
    } else {
        text = decoded.undecoded;
    }
    std::size_t marks = 0;
    while (std::string_view(text).substr(marks).starts_with(byteOrderMark)) {
        marks += byteOrderMark.size();
    }
    text.erase(0, marks);
    if (text.ends_with('\x1A')) { // The end mark of DOS editors.
        text.pop_back();
    }
    unifyLineEnds(text);
    plainPunctuation(text);
    if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
        throw notText(lineOfOffset(text, zero));
    }
    if (original == OriginalBytes::Drop || text == decoded.undecoded) {
        std::string().swap(decoded.undecoded);
    }
    return decoded;
}

std::string encodeText(std::string text, const std::string& codePage) {
    Recoded result;
    if (codePage == usualCodePage) {
        result.text = withSequencesReplaced(text, [&result](std::string_view one) {
            const auto known = std::ranges::find(usualCharacters(), one);
            result.whole = result.whole && known != usualCharacters().end();
            return static_cast<char>(128 + (known - usualCharacters().begin()));
        });
    } else if (!codePage.empty()) {
        result = recode(text, "UTF-8", codePage).value_or(Recoded{.whole = false});
    }
    return codePage.empty() || !result.whole ? std::move(text) : std::move(result.text);
}

} // namespace hopscope

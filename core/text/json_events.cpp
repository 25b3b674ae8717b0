#include "core/text/json_events.h"

#include "core/support/text.h"
#include "core/text/text_file.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace hopscope {
namespace {

constexpr int deepestNesting = 64;

/// Hands the parser its characters, and leaves the position where the handler sees it.
struct CountingIterator : std::iterator_traits<const char*> {
    const char** at;

    const char& operator*() const { return **at; }
    void operator++() const { ++*at; }
    void operator--() const { --*at; }
    void operator+=(std::ptrdiff_t count) const { *at += count; }
    bool operator==(const CountingIterator& other) const { return *at == *other.at; }
};

// NOLINTBEGIN(readability-identifier-naming): the parser calls these by name.
class SaxHandler {
public:
    SaxHandler(std::string_view text, JsonListener& listener, Progress& progress)
        : text_(text), listener_(listener), progress_(progress) {}

    /// Flattened, or the parser pays for a call at each character. With sanitizers, GCC never gets through that.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
    [[gnu::flatten]]
#endif
    void run() {
        const char* end = text_.end();
        try {
            nlohmann::json::sax_parse(CountingIterator{{}, &at_}, CountingIterator{{}, &end}, this);
        } catch (InputError& error) {
            error.setLine(LineCounter(text_).lineAt(done_));
            throw;
        }
    }

    bool null() { return emit({}); }
    bool boolean(bool truth) { return emit({JsonValue::Kind::Boolean, truth ? "true" : "false"}); }
    bool number_integer(std::int64_t /*value*/) { return number(); }
    bool number_unsigned(std::uint64_t /*value*/) { return number(); }
    bool number_float(double /*value*/, const std::string& /*inTheLocale*/) { return number(); }
    bool string(const std::string& text) { return emit({JsonValue::Kind::String, text}); }
    bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
    bool start_object(std::size_t /*size*/) { return emit({JsonValue::Kind::Object, "{…}"}) && descend(); }
    bool start_array(std::size_t /*size*/) { return emit({JsonValue::Kind::List, "[…]"}) && descend(); }
    bool end_array() { return end_object(); }

    bool key(std::string& name) {
        key_.swap(name);
        done_ = offset();
        return true;
    }

    bool end_object() {
        done_ = offset();
        listener_.end(--depth_);
        if (++ended_ % 4096 == 0) {
            progress_.report(done_, text_.size());
        }
        return true;
    }

    /// The parser's own message is about its grammar, and points past the fault.
    bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const std::exception& error) {
        const std::string_view message = error.what();
        const auto says = [said = message.substr(0, message.find("; last read"))](const char* part) {
            return said.find(part) != std::string_view::npos;
        };
        const bool wantedMark = says("parsing array") || says("parsing object -") || says("separator");
        const bool wantedEnd = message.ends_with("expected end of input");
        std::size_t at = text_.find_first_not_of(" \t\r\n", done_);
        if (!wantedMark && !wantedEnd && at < text_.size() && (text_[at] == ',' || text_[at] == ':') &&
            at + 1 < offset()) {
            at = text_.find_first_not_of(" \t\r\n", at + 1);
        }
        if (at >= text_.size() ||
            (!wantedEnd && says("invalid") && offset() == text_.size() && !isSpace(text_.back()) &&
             text_.find_first_of("]}", at) == std::string_view::npos) ||
            says("missing closing quote")) {
            throw InputError("bad-json", "the JSON stops before it is complete; the file may be truncated",
                             LineCounter(text_).lineAt(text_.find_last_not_of(" \t\n")));
        }
        const std::string_view before = text_.substr(0, at);
        const auto column =
            1 + std::ranges::count_if(before.substr(before.rfind('\n') + 1), [](char c) { return (c & 0xC0) != 0x80; });
        const char first = text_[at];
        const char* cause = wantedEnd                ? "text follows the end"
                            : says("separator")      ? "a colon is missing"
                            : wantedMark             ? "a comma or a closing bracket is missing"
                            : says("invalid string") ? "the text has a line break, a control character or a bad escape"
                            : says("object key")     ? "a name in double quotes is missing"
                            : says("overflow")       ? "the number is too large"
                            : first >= 'A' && first != ']' && first != '}' ? "invalid value; text needs double quotes"
                                                                           : "invalid value";
        throw InputError("bad-json",
                         fmt::format("not valid JSON at column {}, near {}: {}{}", column,
                                     inQuotes(trimmed(text_.substr(at, text_.find('\n', at) - at))), cause,
                                     first == '/' ? "; JSON has no comments" : ""),
                         LineCounter(text_).lineAt(at));
    }
    // NOLINTEND(readability-identifier-naming)

private:
    std::size_t offset() const { return static_cast<std::size_t>(at_ - text_.begin()); }

    bool emit(JsonValue value, std::size_t readAhead = 0) {
        done_ = offset() - readAhead;
        listener_.value(key_, value, depth_, done_);
        return true;
    }

    /// The digits are the file's own, since the parser gives none for a whole number.
    bool number() {
        const std::size_t readAhead = isDigit(at_[-1]) ? 0 : 1;
        while (text_[done_] != '-' && !isDigit(text_[done_])) {
            ++done_;
        }
        return emit({JsonValue::Kind::Number, {text_.begin() + done_, at_ - readAhead}}, readAhead);
    }

    bool descend() {
        if (++depth_ > deepestNesting) {
            throw InputError("limit", fmt::format("the JSON nests deeper than the limit of {} levels", deepestNesting));
        }
        return true;
    }

    std::string_view text_;
    const char* at_ = text_.begin();
    JsonListener& listener_;
    Progress& progress_;
    std::string key_;
    std::size_t done_ = 0; ///< The end of the last token that was reported.
    std::size_t ended_ = 0;
    int depth_ = 0;
};

/// Python writes a byte that it could not decode as half a surrogate pair, which the parser refuses. Returns the text
/// with U+FFFD in each one's place, or nothing if there is none.
std::string withoutLoneSurrogates(std::string_view text) {
    std::string mended;
    std::size_t pairedAt = 0;
    for (std::size_t at = text.find('\\'); at != std::string_view::npos; at = text.find('\\', at + 2)) {
        if (const std::string start = lowered(text.substr(at + 1, 3)); start >= "ud8" && start <= "udb") {
            pairedAt = at + 6;
        } else if (start >= "udc" && start <= "udf" && at != pairedAt && at + 6 < text.size()) {
            (mended.empty() ? mended = text : mended).replace(at + 2, 4, "fffd");
        }
    }
    return mended;
}

} // namespace

std::string_view JsonValue::scalar(std::string_view key) const {
    if (kind != Kind::Number && kind != Kind::String) {
        throw InputError("bad-value",
                         fmt::format("{} is {}, not a number or text", inQuotes(key), null() ? "null" : text));
    }
    return text;
}

void readJsonEvents(std::string_view text, JsonListener& listener, Progress& progress) {
    const std::string mended = withoutLoneSurrogates(text);
    SaxHandler(mended.empty() ? text : mended, listener, progress).run();
}

std::string jsonString(std::string_view text) {
    // Most names need no escape, and a large answer has millions.
    return std::ranges::all_of(text, [](unsigned char c) { return c >= ' ' && c != '"' && c != '\\'; })
               ? '"' + std::string(text) + '"'
               : nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

} // namespace hopscope

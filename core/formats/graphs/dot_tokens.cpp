#include "core/formats/graphs/dot_tokens.h"

#include "core/support/text.h"

#include <algorithm>
#include <utility>

namespace hopscope {

bool DotTokens::Token::is(std::string_view word) const {
    return !quoted && equalsIgnoringCase(text, word);
}

void DotTokens::skipSpace() {
    while (at_ < text_.size()) {
        const std::string_view rest = text_.substr(at_);
        if (rest.starts_with("/*")) {
            at_ = std::min(text_.find("*/", at_ + 2), text_.size() - 2) + 2;
        } else if (rest.starts_with("//") || rest.starts_with('#')) {
            at_ = std::min(text_.find('\n', at_), text_.size());
        } else if (isSpace(rest.front())) {
            ++at_;
        } else {
            return;
        }
    }
}

/// In double quotes, or as HTML in angle brackets, of which only the text is kept.
std::string DotTokens::quotedText() {
    const std::size_t line = lines_.lineAt(at_);
    const bool html = text_[at_++] == '<';
    std::string text;
    for (int depth = 1; at_ < text_.size(); ++at_) {
        const char c = text_[at_];
        depth += !html ? (c == '"' ? -1 : 0) : c == '<' ? 1 : c == '>' ? -1 : 0;
        if (depth == 0) {
            ++at_;
            return text;
        }
        if (!html && c == '\\' && at_ + 1 < text_.size()) {
            const char escaped = text_[++at_];
            text += escaped == '"' || escaped == '\\'                    ? std::string(1, escaped)
                    : escaped == '\n'                                    ? ""
                    : escaped == 'n' || escaped == 'l' || escaped == 'r' ? " "
                                                                         : std::string{c, escaped};
        } else if (depth == 1 && !(html && c == '>')) {
            text += c;
        }
    }
    throw InputError("bad-dot", "a quote or an angle bracket is not closed", line);
}

DotTokens::Token DotTokens::take() {
    Token taken = std::exchange(next_, {});
    skipSpace();
    next_.line = lines_.lineAt(at_);
    const auto isLetter = [](char c) {
        return static_cast<unsigned char>(c) >= 128 || std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' ||
               c == '.';
    };
    const std::string_view rest = text_.substr(at_);
    if (rest.starts_with('"') || rest.starts_with('<')) {
        next_ = {quotedText(), true, true, next_.line};
        for (skipSpace(); text_.substr(at_).starts_with('+'); skipSpace()) {
            ++at_;
            skipSpace();
            next_.text += text_.substr(at_).starts_with('"') ? quotedText() : "";
        }
    } else if (!rest.empty()) {
        next_.isName = isLetter(rest[0]) || (rest.size() > 1 && rest[0] == '-' && (isDigit(rest[1]) || rest[1] == '.'));
        const auto length = next_.isName ? std::find_if_not(rest.begin() + 1, rest.end(), isLetter) - rest.begin()
                            : rest.starts_with("--") || rest.starts_with("->") ? 2
                                                                               : 1;
        next_.text = rest.substr(0, static_cast<std::size_t>(length));
        at_ += next_.text.size();
    }
    return taken;
}

bool DotTokens::skip(std::string_view word) {
    const bool found = next_.is(word);
    if (found) {
        take();
    }
    return found;
}

} // namespace hopscope

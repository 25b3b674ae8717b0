#pragma once

#include "core/text/text_file.h"

namespace hopscope {

/// The words and marks of Graphviz's DOT language.
class DotTokens {
public:
    struct Token {
        std::string text; ///< Without its quotes. Empty at the end.
        bool isName = false;
        bool quoted = false;
        std::size_t line = 0;

        /// A mark, or a keyword in any letter case.
        bool is(std::string_view word) const;
    };

    /// This and `take` throw InputError.
    explicit DotTokens(std::string_view text) : text_(text), lines_(text) { take(); }

    const Token& peek() const { return next_; }
    Token take();
    /// Takes the next if it is this.
    bool skip(std::string_view word);

private:
    void skipSpace();
    std::string quotedText();

    std::string_view text_;
    LineCounter lines_;
    std::size_t at_ = 0;
    Token next_;
};

} // namespace hopscope

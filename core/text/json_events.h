#pragma once

#include "core/support/progress.h"

#include <string>
#include <vector>

namespace hopscope {

struct JsonValue {
    enum class Kind { Null, Boolean, Number, String, List, Object };
    Kind kind = Kind::Null;
    std::string_view text; ///< A number keeps its digits, so that no time passes through floating point.

    bool null() const { return kind == Kind::Null; }
    bool nested() const { return kind >= Kind::List; }
    /// The text of a number or string. Throws InputError, naming `key`, for anything else.
    std::string_view scalar(std::string_view key) const;
};

/// Hears JSON go by. An InputError thrown from here gets the line being read.
class JsonListener {
public:
    virtual ~JsonListener() = default;
    /// `depth` is the number of lists and objects around it. What a nested value holds comes next, and then its `end`.
    virtual void value(std::string_view key, JsonValue value, int depth, std::size_t offset) = 0;
    virtual void end(int depth) = 0;
};

/// Throws InputError.
void readJsonEvents(std::string_view text, JsonListener& listener, Progress& progress);

/// A value with all that it holds, for formats whose files are small.
struct JsonTree {
    static JsonTree read(std::string_view text, Progress& progress = Progress::ignored());

    JsonValue value() const { return {kind, text}; }
    /// Null if it has no such member.
    const JsonTree* find(std::string_view name) const;

    JsonValue::Kind kind = JsonValue::Kind::Null;
    std::string key;
    std::string text;
    std::size_t line = 0;
    std::vector<JsonTree> items;
};

/// In quotes, and escaped.
std::string jsonString(std::string_view text);

} // namespace hopscope

#pragma once

#include "core/text/json_events.h"

#include <cstdint>
#include <string>
#include <string_view>

namespace hopscope {

/// Receives a JSON object whose members are plain values or lists of flat records.
/// An InputError thrown from here gets the line being read.
class JsonRecordSink {
public:
    virtual ~JsonRecordSink() = default;

    /// Whether this member of the top object is a list of records to read. Called before its value.
    virtual bool wantsList(std::string_view key) = 0;
    /// Whether a member that is no such list is to be had whole, through `tree`.
    virtual bool wantsTree(std::string_view /*key*/) { return false; }
    virtual void tree(JsonTree&& /*member*/) {}
    /// Any other member of the top object.
    virtual void member(std::string_view key, JsonValue value) = 0;
    virtual void field(std::string_view key, JsonValue value) = 0;
    /// A plain value in a field's list, after the field itself.
    virtual void item(std::string_view /*key*/, JsonValue /*value*/) {}
    /// `line` is where the record began.
    virtual void endRecord(std::size_t line) = 0;
};

/// Streams `text` into `sink` without building a tree. Throws InputError.
void readJsonRecords(const std::string& text, JsonRecordSink& sink, Progress& progress);

/// Whether the text is a JSON object that holds this string, as our own formats hold their name.
bool hasFormatTag(std::string_view text, std::string_view tag);
/// Throws InputError unless the value is a version from 1 to `newest`.
void requireVersion(JsonValue value, int newest);

/// Appends a member of the top object: a list with one of `write`'s texts to a line.
template <class Items, class Write>
void appendJsonList(std::string& text, std::string_view key, const Items& items, Write write) {
    text += "  " + jsonString(key) + ": [";
    for (const auto& item : items) {
        text += (&item == items.data() ? "\n    " : ",\n    ") + write(item);
    }
    text += items.empty() ? "]" : "\n  ]";
}

/// About how many records of contacts the text holds, so that their memory is taken once.
std::size_t estimateRecords(std::string_view text);

/// Tells which keys a record has had, and refuses a second value for one.
class SeenKeys {
public:
    void add(unsigned key, std::string_view name);
    bool has(unsigned key) const { return (bits_ >> key & 1U) != 0; }
    /// Throws InputError unless the `record`, such as "contact", had the key.
    void require(unsigned key, std::string_view name, std::string_view record) const;

private:
    std::uint32_t bits_ = 0;
};

} // namespace hopscope

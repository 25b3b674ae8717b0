#include "core/text/json_records.h"

#include "core/support/text.h"
#include "core/text/json_tree.h"
#include "core/text/text_file.h"

#include <fmt/core.h>

#include <cmath>
#include <cstring>

namespace hopscope {
namespace {

class RecordListener : public JsonListener {
public:
    RecordListener(std::string_view text, JsonRecordSink& sink) : lines_(text), sink_(sink), tree_(text) {}

    void value(std::string_view key, JsonValue read, int depth, std::size_t offset) override {
        if (depth == 1) {
            inList_ = sink_.wantsList(key);
            list_ = key;
        }
        if (tree_.isInside() || (depth == 1 && read.nested() && sink_.wantsTree(key))) {
            tree_.value(key, read, depth, offset);
        } else if (depth == 3 && inList_) {
            sink_.field(key, read);
        } else if (depth == 4 && inList_) {
            sink_.item(key, read);
        } else if (depth == 0 && read.kind != JsonValue::Kind::Object) {
            throw InputError("bad-plan", "a plan in JSON is an object with a 'contacts' list");
        } else if (depth < 3 && inList_ &&
                   read.kind != (depth == 1 ? JsonValue::Kind::List : JsonValue::Kind::Object)) {
            throw InputError("bad-plan", inQuotes(list_) + " must be a list of objects");
        } else if (depth == 2) {
            recordLine_ = lines_.lineAt(offset);
        } else if (depth == 1 && !inList_) {
            sink_.member(key, read);
        }
    }

    void end(int depth) override {
        if (tree_.isInside()) {
            tree_.end(depth);
            if (depth == 1) {
                sink_.tree(tree_.take());
            }
        } else if (depth == 2 && inList_) {
            atLine(recordLine_, [this] { sink_.endRecord(recordLine_); });
        }
    }

private:
    LineCounter lines_;
    JsonRecordSink& sink_;
    JsonTreeBuilder tree_;
    std::string list_;
    bool inList_ = false;
    std::size_t recordLine_ = 0;
};

} // namespace

void readJsonRecords(const std::string& text, JsonRecordSink& sink, Progress& progress) {
    RecordListener listener(text, sink);
    readJsonEvents(text, listener, progress);
}

bool hasFormatTag(std::string_view text, std::string_view tag) {
    const std::string quoted = jsonString(tag);
    return trimmed(text).starts_with('{') && memmem(text.data(), text.size(), quoted.data(), quoted.size()) != nullptr;
}

void requireVersion(JsonValue value, int newest) {
    if (const double given = parseReal(value.text).value_or(0);
        given < 1 || given > newest || given != std::floor(given)) {
        throw InputError("version", fmt::format("the file has format version {}, and this Hopscope reads up to version "
                                                "{}; it may need a newer Hopscope",
                                                inQuotes(value.text), newest));
    }
}

std::size_t estimateRecords(std::string_view text) {
    constexpr std::size_t shortestRecord = 36;
    std::size_t objects = 0;
    for (std::size_t at = text.find('{'); at != std::string_view::npos && objects < text.size() / shortestRecord;
         at = text.find('{', at + 1)) {
        ++objects;
    }
    return objects;
}

void SeenKeys::add(unsigned key, std::string_view name) {
    if (has(key)) {
        throw InputError("repeated-key", inQuotes(name) + " gives a value that was given already");
    }
    bits_ |= 1U << key;
}

void SeenKeys::require(unsigned key, std::string_view name, std::string_view record) const {
    if (!has(key)) {
        throw InputError("missing-key", fmt::format("the {} has no '{}'", record, name));
    }
}

} // namespace hopscope

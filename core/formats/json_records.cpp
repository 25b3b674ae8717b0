#include "core/formats/json_records.h"

#include "core/formats/text_file.h"
#include "core/support/text.h"

#include <fmt/core.h>
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>
#include <rapidjson/writer.h>

#include <algorithm>
#include <cstring>

namespace hopscope {
namespace {

constexpr int deepestNesting = 64;

class RecordHandler : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, RecordHandler> {
public:
    RecordHandler(std::string_view text, const rapidjson::StringStream& stream, JsonRecordSink& sink,
                  Progress& progress)
        : text_(text), stream_(stream), sink_(sink), progress_(progress) {}

    std::size_t lineAt(std::size_t offset) { return lines_.lineAt(offset); }

    // NOLINTBEGIN(readability-identifier-naming): RapidJSON calls these by name.
    bool Null() { return value({}); }
    bool Bool(bool truth) { return value({JsonValue::Kind::Boolean, truth ? "true" : "false"}); }
    bool RawNumber(const char* text, unsigned size, bool /*copy*/) {
        return value({JsonValue::Kind::Number, {text, size}});
    }
    bool String(const char* text, unsigned size, bool /*copy*/) {
        return value({JsonValue::Kind::String, {text, size}});
    }

    bool Key(const char* text, unsigned size, bool /*copy*/) {
        key_.assign(text, size);
        if (depth_ == 1) {
            inList_ = sink_.wantsList(key_);
            list_ = key_;
        }
        return true;
    }

    bool StartObject() {
        if (depth_ == 2 && inList_) {
            recordLine_ = lineAt(stream_.Tell());
        } else if (depth_ > 0) {
            value({JsonValue::Kind::Nested, "{…}"});
        }
        return descend();
    }

    bool EndObject(unsigned /*members*/) {
        if (--depth_ == 2 && inList_) {
            atLine(recordLine_, [this] { sink_.endRecord(recordLine_); });
            if (++records_ % 4096 == 0) {
                progress_.report(stream_.Tell(), text_.size());
            }
        }
        return true;
    }

    bool StartArray() {
        if (depth_ != 1 || !inList_) {
            value({JsonValue::Kind::Nested, "[…]"});
        }
        return descend();
    }

    bool EndArray(unsigned /*items*/) {
        --depth_;
        return true;
    }
    // NOLINTEND(readability-identifier-naming)

private:
    bool descend() {
        if (++depth_ > deepestNesting) {
            throw InputError("limit", fmt::format("the JSON nests deeper than the limit of {} levels", deepestNesting));
        }
        return true;
    }

    bool value(JsonValue read) {
        if (depth_ == 3 && inList_) {
            sink_.field(key_, read);
        } else if (depth_ == 4 && inList_) {
            sink_.item(key_, read);
        } else if (depth_ == 0) {
            throw InputError("bad-plan", "a plan in JSON is an object with a 'contacts' list");
        } else if (depth_ < 3 && inList_) {
            throw InputError("bad-plan", inQuotes(list_) + " must be a list of objects");
        } else if (depth_ == 1) {
            sink_.member(key_, read);
        }
        return true;
    }

    std::string_view text_;
    const rapidjson::StringStream& stream_;
    JsonRecordSink& sink_;
    Progress& progress_;
    std::string key_;
    std::string list_;
    int depth_ = 0;
    bool inList_ = false;
    std::size_t records_ = 0;
    std::size_t recordLine_ = 0;
    LineCounter lines_{text_};
};

std::string syntaxMessage(std::string_view text, const rapidjson::ParseResult& result) {
    const std::string_view rest = text.substr(result.Offset());
    if (trimmed(rest).empty()) {
        return "the JSON stops before it is complete; the file may be truncated";
    }
    const std::string_view before = text.substr(0, result.Offset());
    const auto column =
        1 + std::ranges::count_if(before.substr(before.rfind('\n') + 1), [](char c) { return (c & 0xC0) != 0x80; });
    std::string cause = lowered(rapidjson::GetParseError_En(result.Code()));
    cause.pop_back();
    const bool bareWord = result.Code() == rapidjson::kParseErrorValueInvalid && rest.front() >= 'A' &&
                          rest.front() != ']' && rest.front() != '}';
    return fmt::format("not valid JSON at column {}, near {}: {}{}", column,
                       inQuotes(trimmed(rest.substr(0, rest.find('\n')))), cause,
                       bareWord                ? "; text needs double quotes"
                       : rest.starts_with('/') ? "; JSON has no comments"
                                               : "");
}

} // namespace

std::string_view JsonValue::scalar(std::string_view key) const {
    if (kind != Kind::Number && kind != Kind::String) {
        throw InputError("bad-value",
                         fmt::format("{} is {}, not a number or text", inQuotes(key), null() ? "null" : text));
    }
    return text;
}

void readJsonRecords(const std::string& text, JsonRecordSink& sink, Progress& progress) {
    rapidjson::StringStream stream(text.c_str());
    RecordHandler handler(text, stream, sink, progress);
    rapidjson::ParseResult result;
    try {
        result = rapidjson::Reader().Parse<rapidjson::kParseNumbersAsStringsFlag>(stream, handler);
    } catch (InputError& error) {
        error.setLine(handler.lineAt(stream.Tell()));
        throw;
    }
    if (result.IsError()) {
        const std::size_t lastMark = text.find_last_not_of(" \t\n");
        throw InputError("bad-json", syntaxMessage(text, result), handler.lineAt(std::min(result.Offset(), lastMark)));
    }
}

bool hasFormatTag(std::string_view text, std::string_view tag) {
    const std::string quoted = jsonString(tag);
    return trimmed(text).starts_with('{') && memmem(text.data(), text.size(), quoted.data(), quoted.size()) != nullptr;
}

void requireVersion(JsonValue value, int version) {
    if (parseReal(value.text) != version) {
        throw InputError(
            "version",
            fmt::format(
                "the file has format version {}, and this Hopscope reads version {}; it may need a newer Hopscope",
                inQuotes(value.text), version));
    }
}

std::string jsonString(std::string_view text) {
    rapidjson::StringBuffer buffer;
    rapidjson::Writer<rapidjson::StringBuffer> writer(buffer);
    writer.String(text.empty() ? "" : text.data(), static_cast<rapidjson::SizeType>(text.size()));
    return buffer.GetString();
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

#include "core/text/json_tree.h"

#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace hopscope {

void JsonTreeBuilder::value(std::string_view key, JsonValue value, int /*depth*/, std::size_t offset) {
    // A tree is copied and destroyed by recursion.
    if (open_.size() > 100) {
        throw InputError("limit", "the JSON is nested more than 100 deep");
    }
    open_.back()->items.push_back({value.kind, std::string(open_.back()->kind == JsonValue::Kind::Object ? key : ""),
                                   std::string(value.text), lines_.lineAt(offset)});
    if (value.nested()) {
        open_.push_back(&open_.back()->items.back());
    }
}

JsonTree JsonTreeBuilder::take() {
    JsonTree tree = std::move(root_.items.at(0));
    root_.items.clear();
    return tree;
}

JsonTree JsonTree::read(std::string_view text, Progress& progress) {
    JsonTreeBuilder builder(text);
    readJsonEvents(text, builder, progress);
    return builder.take();
}

const JsonTree* JsonTree::find(std::string_view name) const {
    const auto member = std::ranges::find(items, name, &JsonTree::key);
    return member == items.end() ? nullptr : &*member;
}

JsonTree jsonText(std::string text) {
    return {JsonValue::Kind::String, {}, std::move(text)};
}

JsonTree jsonScalar(std::string text) {
    const std::string_view digits = std::string_view(text).substr(text.starts_with('-') ? 1 : 0);
    const bool plain = parseReal(text) && digits.find_first_not_of("0123456789.") == std::string_view::npos &&
                       isDigit(digits.front()) && isDigit(digits.back()) &&
                       (digits.size() == 1 || digits[0] != '0' || digits[1] == '.');
    return {plain ? JsonValue::Kind::Number : JsonValue::Kind::String, {}, std::move(text)};
}

JsonTree jsonFlag(bool value) {
    return {JsonValue::Kind::Boolean, {}, value ? "true" : "false"};
}

JsonTree jsonListOf(std::vector<JsonTree> items) {
    return {.kind = JsonValue::Kind::List, .items = std::move(items)};
}

JsonTree jsonObjectOf(std::vector<std::pair<std::string, JsonTree>> members) {
    JsonTree object{JsonValue::Kind::Object};
    for (auto& [key, value] : members) {
        setMember(object, key, std::move(value));
    }
    return object;
}

void setMember(JsonTree& object, std::string_view key, JsonTree value) {
    if (value.value().null()) {
        std::erase_if(object.items, [key](const JsonTree& member) { return member.key == key; });
    } else {
        value.key = key;
        memberOf(object, key, JsonValue::Kind::Null) = std::move(value);
    }
}

JsonTree& memberOf(JsonTree& object, std::string_view key, JsonValue::Kind kind) {
    const auto member = std::ranges::find(object.items, key, &JsonTree::key);
    return member != object.items.end() ? *member : object.items.emplace_back(JsonTree{kind, std::string(key)});
}

std::span<const JsonTree> itemsOf(const JsonTree& object, std::string_view key) {
    const JsonTree* member = object.find(key);
    if (member == nullptr || member->value().null()) {
        return {};
    }
    if (member->kind == JsonValue::Kind::Object) {
        throw InputError("bad-value", inQuotes(key) + " must be a list", member->line);
    }
    return member->kind == JsonValue::Kind::List ? std::span(member->items) : std::span(member, 1);
}

std::string memberText(const JsonTree& record, std::string_view key, const char* usual) {
    const JsonTree* member = record.find(key);
    if (member != nullptr && !member->value().null()) {
        return std::string(trimmed(atLine(member->line, [&] { return member->value().scalar(key); })));
    }
    return usual != nullptr ? usual : throw InputError("missing-key", "the entry has no " + inQuotes(key), record.line);
}

void checkKeys(const JsonTree& record, std::initializer_list<std::string_view> keys, FindingLog& log) {
    if (record.kind != JsonValue::Kind::Object) {
        throw InputError("bad-value", "each entry of the list must be an object", record.line);
    }
    for (const JsonTree& member : record.items) {
        if (std::ranges::count(keys, member.key) == 0) {
            log.warnOfKey(member.key, member.line, "this format");
        } else if (record.find(member.key) != &member) {
            throw InputError("repeated-key", inQuotes(member.key) + " gives a value that was given already",
                             member.line);
        }
    }
}

bool flagOf(const JsonTree& object, std::string_view key) {
    const JsonTree* member = object.find(key);
    if (member != nullptr && member->kind > JsonValue::Kind::Boolean) {
        throw InputError("bad-value", inQuotes(key) + " must be true or false", member->line);
    }
    return member != nullptr && member->text == "true";
}

std::string treeText(const JsonTree& tree, const std::string& indent) {
    if (!tree.value().nested()) {
        return tree.kind == JsonValue::Kind::String ? jsonString(tree.text) : tree.value().null() ? "null" : tree.text;
    }
    const bool object = tree.kind == JsonValue::Kind::Object;
    std::vector<std::string> parts(tree.items.size());
    std::ranges::transform(tree.items, parts.begin(), [&](const JsonTree& item) {
        return (object ? jsonString(item.key) + ": " : "") + treeText(item, indent + "  ");
    });
    std::string body = joined(parts, ", ");
    if (body.size() > 200 || body.find('\n') != std::string::npos) {
        body = "\n  " + indent + joined(parts, ",\n  " + indent) + "\n" + indent;
    }
    return object ? "{" + body + "}" : "[" + body + "]";
}

} // namespace hopscope

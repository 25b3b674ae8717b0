#pragma once

#include "core/text/finding_log.h"
#include "core/text/json_events.h"
#include "core/text/text_file.h"

#include <span>

namespace hopscope {

// Making, changing and writing a JsonTree.

/// Builds the first value that it hears, at any depth.
class JsonTreeBuilder : public JsonListener {
public:
    explicit JsonTreeBuilder(std::string_view text) : lines_(text) {}

    void value(std::string_view key, JsonValue value, int depth, std::size_t offset) override;
    void end(int /*depth*/) override { open_.pop_back(); }
    bool isInside() const { return open_.size() > 1; }
    JsonTree take();

private:
    LineCounter lines_;
    JsonTree root_{JsonValue::Kind::Object};
    std::vector<JsonTree*> open_{&root_};
};

JsonTree jsonText(std::string text);
/// A number where the text is one as JSON writes it, and otherwise a string.
JsonTree jsonScalar(std::string text);
JsonTree jsonFlag(bool value);
JsonTree jsonListOf(std::vector<JsonTree> items);
JsonTree jsonObjectOf(std::vector<std::pair<std::string, JsonTree>> members);

/// Replaces or adds the object's member. Null removes it.
void setMember(JsonTree& object, std::string_view key, JsonTree value);
/// The object's member, added as an empty one of this kind if need be.
JsonTree& memberOf(JsonTree& object, std::string_view key, JsonValue::Kind kind);
/// The items of the object's list, or a plain member as the only one. None if it is absent. Throws InputError.
std::span<const JsonTree> itemsOf(const JsonTree& object, std::string_view key);
/// A member's number or text, without spaces around it. Throws InputError if there is none, and no `usual` one.
std::string memberText(const JsonTree& record, std::string_view key, const char* usual = nullptr);
/// Warns of other keys than these, and refuses a record that is no object or repeats one.
void checkKeys(const JsonTree& record, std::initializer_list<std::string_view> keys, FindingLog& log);
/// Throws InputError unless the member is absent, true or false.
bool flagOf(const JsonTree& object, std::string_view key);

/// What is short goes on one line. Lines after the first start with `indent`.
std::string treeText(const JsonTree& tree, const std::string& indent = {});

} // namespace hopscope

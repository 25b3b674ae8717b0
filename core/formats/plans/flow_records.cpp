#include "core/formats/plans/flow_records.h"

#include "core/formats/lists/bundle_list.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hopscope {

namespace {

Flow flowOfRecord(const JsonTree& record, FindingLog& log) {
    checkKeys(record, {"info", "src", "dst", "start_time", "end_time", "adu_size", "interval", "ttl", "priority"}, log);
    const auto parsed = [&](const char* key, const char* usual, auto parse) {
        return atLine(record.find(key) != nullptr ? record.find(key)->line : record.line,
                      [&] { return parse(memberText(record, key, usual), key); });
    };
    const auto orForever = [](const std::string& text, const char* key) {
        return parseReal(text) == -1 ? Duration::infinite() : parseSeconds(text, key);
    };
    return {memberText(record, "info", ""),
            memberText(record, "src"),
            memberText(record, "dst"),
            Time{} + parsed("start_time", "0", parseSeconds),
            Time{} + parsed("end_time", "-1", orForever),
            parsed("adu_size", nullptr, [](const std::string& text, const char* /*key*/) { return parseSize(text); }),
            parsed("interval", nullptr, parseSeconds),
            record.find("ttl") == nullptr ? std::nullopt : std::optional(parsed("ttl", "-1", orForever)),
            record.line,
            parsed("priority", "1", [](const std::string& text, const char* /*key*/) { return parsePriority(text); })};
}

} // namespace

Flow flowOf(const JsonTree& record, FindingLog& log, std::size_t position) {
    const JsonTree* info = record.find("info");
    return inFlow(position, info != nullptr ? info->text : "", record.line, [&] { return flowOfRecord(record, log); });
}

Policy policyOf(const JsonTree& record, FindingLog& log) {
    checkKeys(record, {"info", "policy_target", "src", "dst", "link_restrictions"}, log);
    Policy policy{memberText(record, "info", ""),
                  memberText(record, "policy_target"),
                  memberText(record, "src"),
                  memberText(record, "dst"),
                  {},
                  record.line};
    const JsonTree* types = record.find("link_restrictions");
    if (types == nullptr || types->kind != JsonValue::Kind::List) {
        throw InputError("bad-value", "a policy needs 'link_restrictions', a list of link types", record.line);
    }
    for (const JsonTree& type : types->items) {
        policy.types.emplace_back(trimmed(atLine(type.line, [&] { return type.value().scalar("a link type"); })));
    }
    return policy;
}

std::string flowJson(const Flow& flow) {
    const auto seconds = [](Duration span) { return span.finite() ? scaledText(span.count, 6) : "-1"; };
    return fmt::format(
        R"({{"info": {}, "src": {}, "dst": {}, "start_time": {}, "end_time": {}, "adu_size": {}, "interval": {}{}{}}})",
        jsonString(flow.info), jsonString(flow.source), jsonString(flow.destination), seconds(flow.start - Time{}),
        seconds(flow.end - Time{}), flow.size.count, seconds(flow.interval),
        flow.ttl ? ", \"ttl\": " + seconds(*flow.ttl) : "",
        flow.priority != 1 ? fmt::format(", \"priority\": {}", flow.priority) : "");
}

std::string policyJson(const Policy& policy) {
    std::vector<std::string> types(policy.types.size());
    std::ranges::transform(policy.types, types.begin(), jsonString);
    return fmt::format(R"({{"info": {}, "policy_target": {}, "src": {}, "dst": {}, "link_restrictions": [{}]}})",
                       jsonString(policy.info), jsonString(policy.target), jsonString(policy.source),
                       jsonString(policy.destination), joined(types, ", "));
}

} // namespace hopscope

#include "core/schedule/rules.h"

#include "core/plan/quantities.h"
#include "core/support/text.h"

#include <cmath>

namespace hopscope {
namespace {

double limitIn(const JsonTree& record, const char* key, double most, const char* usual) {
    return atLine(record.find(key) != nullptr ? record.find(key)->line : record.line,
                  [&] { return requireReal(memberText(record, key, usual), inQuotes(key), 0, most); });
}

/// A name, or `*` for all, or a type of node such as `satellite`.
void addNodesNamed(const Nodes& nodes, std::string_view name, std::vector<NodeId>& found) {
    const std::size_t before = found.size();
    for (const NodeId node :
         nodeWithIdentifier(nodes, name).valid() || name.empty() ? IdRange<NodeId>{} : nodes.ids()) {
        if (name == "*" || nodes[node].type == name) {
            found.push_back(node);
        }
    }
    if (found.size() == before && name != "*") {
        found.push_back(findNode(nodes, name));
    }
}

AntennaRule antennaRuleOf(const JsonTree& record, const Plan& plan, FindingLog& log) {
    checkKeys(record, {"nodes", "types", "at_once", "min_pass", "max_pass", "gap", "hours"}, log);
    AntennaRule rule{.line = record.line};
    for (const JsonTree& name : itemsOf(record, "nodes")) {
        addNodesNamed(plan.nodes, name.value().scalar("nodes"), rule.nodes);
    }
    if (record.find("nodes") == nullptr) {
        addNodesNamed(plan.nodes, "*", rule.nodes);
    }
    std::ranges::sort(rule.nodes);
    rule.nodes.erase(std::unique(rule.nodes.begin(), rule.nodes.end()), rule.nodes.end());
    for (const JsonTree& type : itemsOf(record, "types")) {
        if (std::ranges::count(plan.linkTypes, rule.types.emplace_back(type.value().scalar("types"))) == 0) {
            log.keep({Severity::Warning, "unknown-type", type.line,
                      "a rule names the link type " + inQuotes(type.text) + ", which no contact has"});
        }
    }
    const auto span = [&](const char* key, double unit, Duration usual) {
        return memberText(record, key, "").empty()
                   ? usual
                   : Duration{std::llround(limitIn(record, key, 1e10 / unit, "") * unit * 1e6)};
    };
    rule.minPass = span("min_pass", 1, {});
    rule.maxPass = span("max_pass", 1, rule.maxPass);
    rule.gap = span("gap", 1, {});
    rule.hours = span("hours", 3600, rule.hours);
    // A gap is between the passes of one antenna, so it says that there is one.
    if (const std::string count = memberText(record, "at_once", rule.gap > Duration{} ? "1" : ""); !count.empty()) {
        rule.atOnce = static_cast<int>(requireWhole(count, "'at_once'", 0, 1'000'000));
    }
    return rule;
}

PassSpan passSpanOf(const JsonTree& record, const Plan& plan, FindingLog& log) {
    checkKeys(record, {"between", "start", "end"}, log);
    const auto ends = itemsOf(record, "between");
    const Interval span{parseTime(memberText(record, "start"), plan.epoch),
                        parseTime(memberText(record, "end"), plan.epoch)};
    if (ends.size() != 2 || span.empty()) {
        throw InputError("bad-value", "a pass has two nodes in 'between', and a 'start' before its 'end'");
    }
    const auto [a, b] = std::minmax({findNode(plan.nodes, ends[0].text), findNode(plan.nodes, ends[1].text)});
    return {a, b, span};
}

} // namespace

std::string_view keyOf(Goal goal) {
    return goal == Goal::MostTime ? "time" : goal == Goal::Fairness ? "fair" : "data";
}

ScheduleRules ScheduleRules::read(const JsonTree& tree, const Plan& plan, FindingLog& log) {
    if (tree.kind != JsonValue::Kind::Object || (tree.find("rules") == nullptr && tree.find("goal") == nullptr)) {
        throw InputError("bad-rules", "the rules of a schedule are an object with a 'goal' and a list of 'rules'",
                         tree.line);
    }
    checkKeys(tree, {"description", "goal", "keep", "demands", "rules", "locked", "banned"}, log);
    ScheduleRules all;
    const auto each = [&](const char* key, auto& list, const auto& parse) {
        for (const JsonTree& record : itemsOf(tree, key)) {
            list.push_back(atLine(record.line, [&] { return parse(record, plan, log); }));
        }
    };
    each("rules", all.rules, antennaRuleOf);
    each("locked", all.locked, passSpanOf);
    each("banned", all.banned, passSpanOf);
    each("demands", all.demands, [](const JsonTree& record, const Plan& own, FindingLog& notes) {
        checkKeys(record, {"from", "to", "at_least_gb"}, notes);
        const Demand demand{findNode(own.nodes, memberText(record, "from")),
                            findNode(own.nodes, memberText(record, "to")),
                            {std::llround(limitIn(record, "at_least_gb", 1e8, "0") * 1e9)},
                            record.line};
        return demand.from != demand.to ? demand : throw InputError("bad-value", "a demand needs two different nodes");
    });
    const std::string goal = memberText(tree, "goal", all.demands.empty() ? "time" : "data");
    all.goal = goal == "data" ? Goal::MostData : goal == "fair" ? Goal::Fairness : Goal::MostTime;
    if (goal != keyOf(all.goal)) {
        throw InputError("bad-value", "the goal is 'time', 'fair' or 'data', not " + inQuotes(goal),
                         tree.find("goal")->line);
    }
    return all;
}

ScheduleRules ScheduleRules::readLimits(JsonTree tree, const Plan& plan, FindingLog& log) {
    for (const char* key : {"demands", "locked", "banned"}) {
        setMember(tree, key, {});
    }
    const auto isAbsent = [&](const JsonTree& name) {
        try {
            std::vector<NodeId> found;
            addNodesNamed(plan.nodes, name.text, found);
            return false;
        } catch (const InputError&) {
            log.keep({Severity::Warning, "unknown-node", name.line,
                      "a rule names " + inQuotes(name.text) + ", which is no node of the plan"});
            return true;
        }
    };
    for (JsonTree& list : tree.items) {
        for (JsonTree& rule : list.key == "rules" ? std::span(list.items) : std::span<JsonTree>()) {
            if (rule.find("nodes") != nullptr) {
                std::erase_if(memberOf(rule, "nodes", JsonValue::Kind::List).items, isAbsent);
            }
        }
    }
    return read(tree, plan, log);
}

JsonTree treeOfPass(const Plan& plan, const PassSpan& pass) {
    return jsonObjectOf({{"between", jsonListOf({jsonText(plan.nodes[pass.a].id), jsonText(plan.nodes[pass.b].id)})},
                         {"start", jsonScalar(scaledText(pass.span.start.count, 6))},
                         {"end", jsonScalar(scaledText(pass.span.end.count, 6))}});
}

} // namespace hopscope

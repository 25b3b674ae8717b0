#include "core/formats/plans/plan_writers.h"

#include "core/formats/plans/flow_records.h"
#include "core/support/text.h"
#include "core/text/calendar.h"
#include "core/text/json_records.h"
#include "core/text/json_tree.h"

#include <fmt/core.h>

namespace hopscope {
namespace {

std::string secondsOr(std::int64_t microseconds, std::string_view forever) {
    return microseconds == Time::infinite().count ? std::string(forever) : scaledText(microseconds, 6);
}

std::string rateOr(Rate rate, std::string_view unlimited) {
    return rate == Rate::unlimited() ? std::string(unlimited) : scaledText(rate.millibits, Rate::decimals);
}

template <class Spell>
IdVector<NodeId, std::string> spelledIds(const Plan& plan, Spell spell) {
    IdVector<NodeId, std::string> ids(plan.nodes.size());
    std::ranges::transform(plan.nodes, ids.begin(), spell, &Node::id);
    return ids;
}

void appendContacts(std::string& text, std::string_view key, const Plan& plan) {
    const auto ids = spelledIds(plan, jsonString);
    appendJsonList(text, key, plan.contacts, [&](const Contact& contact) {
        return fmt::format(R"({{"from": {}, "to": {}, "start": {}, "end": {}, "rate_bps": {}, "owlt": {}{}{}}})",
                           ids[contact.from], ids[contact.to], scaledText(contact.start.count, 6),
                           secondsOr(contact.end.count, "null"), rateOr(contact.rate, "null"),
                           scaledText(contact.owlt.count, 6),
                           contact.confidence == 1 ? "" : fmt::format(", \"confidence\": {}", contact.confidence),
                           contact.type.valid() ? ", \"type\": " + jsonString(plan.typeOf(contact)) : "");
    });
}

} // namespace

std::string hopscopeText(const Plan& plan, const ScenarioParts& parts) {
    std::string text =
        fmt::format("{{\n  \"format\": \"hopscope-plan\",\n  \"version\": {},\n",
                    parts == ScenarioParts{} && plan.linkTypes.empty() &&
                            std::ranges::none_of(plan.nodes, [](const Node& node) { return node.ipn.has_value(); })
                        ? 1
                        : 2);
    text += plan.description.empty() ? "" : "  \"description\": " + jsonString(plan.description) + ",\n";
    text += plan.epoch ? "  \"epoch\": " + jsonString(isoText(*plan.epoch)) + ",\n" : "";
    appendJsonList(text, "nodes", plan.nodes, [](const Node& node) {
        return "{\"id\": " + jsonString(node.id) + (node.name.empty() ? "" : ", \"name\": " + jsonString(node.name)) +
               (node.type.empty() ? "" : ", \"type\": " + jsonString(node.type)) +
               (node.position ? fmt::format(R"(, "x": {}, "y": {})", node.position->x, node.position->y) : "") +
               (node.site ? fmt::format(R"(, "latitude": {}, "longitude": {}, "altitude_m": {})", node.site->latitude,
                                        node.site->longitude, node.site->altitude)
                          : "") +
               (node.ipn ? fmt::format(", \"ipn\": {}", *node.ipn) : "") +
               (node.orbit.empty() ? "" : ", \"tle\": " + jsonString(node.orbit)) + "}";
    });
    text += ",\n";
    if (!parts.bundles.empty()) {
        appendJsonList(text, "bundles", parts.bundles, [](const CsvRow& row) {
            std::vector<std::string> members(row.cells.size() + (row.fault.empty() ? 0 : 1));
            for (std::size_t i = 0; i < members.size(); ++i) {
                members[i] = jsonString(ownBundleKeys.at(i)) + ": " +
                             jsonString(i < row.cells.size() ? row.cells[i] : row.fault);
            }
            return "{" + joined(members, ", ") + "}";
        });
        text += ",\n";
    }
    const auto add = [&text](std::string_view key, const auto& items, const auto& write) {
        if (!items.empty()) {
            appendJsonList(text, key, items, write);
            text += ",\n";
        }
    };
    add("link_types", plan.linkTypes, [](const std::string& name) { return "{\"name\": " + jsonString(name) + "}"; });
    add("flows", parts.flows, flowJson);
    add("policies", parts.policies, policyJson);
    for (const auto& [key, tree] : {std::pair("mission", parts.mission), {"schedule", parts.rules}}) {
        text += tree ? "  " + jsonString(key) + ": " + treeText(*tree, "  ") + ",\n" : "";
    }
    for (const auto& [key, other] : {std::pair("actual", parts.actual), {"visibility", parts.visibility}}) {
        if (other) {
            appendContacts(text, key, *other);
            text += ",\n";
        }
    }
    appendContacts(text, "contacts", plan);
    return text + "\n}\n";
}

std::string hdtnText(const Plan& plan) {
    std::string text = "{\n";
    const auto ids = spelledIds(plan, [](const std::string& id) {
        return parseWhole(id) ? std::to_string(parseWhole(id).value_or(0)) : jsonString(id);
    });
    appendJsonList(text, "contacts", plan.contacts, [&](const Contact& contact) {
        return fmt::format(
            R"({{"contact": {}, "source": {}, "dest": {}, "startTime": {}, "endTime": {}, "rateBitsPerSec": {}, "owlt": {}}})",
            &contact - plan.contacts.data(), ids[contact.from], ids[contact.to], scaledText(contact.start.count, 6),
            secondsOr(contact.end.count, "2147483647"), rateOr(contact.rate, "0"), scaledText(contact.owlt.count, 6));
    });
    return text + "\n}\n";
}

std::string endCell(const Contact& contact, std::string_view endless) {
    return contact.end == Time::seconds(-1) && contact.start >= Time{} ? "-1e0" : secondsOr(contact.end.count, endless);
}

std::string contactCsvText(const Plan& plan) {
    const bool typed = !plan.linkTypes.empty();
    std::string text = std::string("from,to,start,end,rate_bps,owlt,confidence") + (typed ? ",link_type\n" : "\n");
    const auto ids = spelledIds(plan, [](const std::string& id) { return csvCell(id); });
    for (const Contact& contact : plan.contacts) {
        text += fmt::format("{},{},{},{},{},{},{}{}\n", ids[contact.from], ids[contact.to],
                            scaledText(contact.start.count, 6), endCell(contact, ""), rateOr(contact.rate, ""),
                            scaledText(contact.owlt.count, 6), contact.confidence,
                            typed ? "," + csvCell(plan.typeOf(contact)) : "");
    }
    return text;
}

} // namespace hopscope

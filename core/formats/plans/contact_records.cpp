// Contacts as a list of JSON objects, as PONS, IPN-V and Contact Plan Designer write them.
#include "core/formats/plans/interval_rows.h"
#include "core/support/text.h"
#include "core/text/calendar.h"
#include "core/text/records.h"

#include <algorithm>

namespace hopscope {
namespace {

bool looksLikeContactRecords(std::string_view text) {
    const auto has = [text](std::string_view keys) {
        return std::ranges::any_of(splitWords(keys), [text](std::string_view key) { return hasEarlyKey(text, key); });
    };
    return trimmed(text).starts_with('[')
               ? has("start start_time starttime begin begin_time start_ts contact_start contact_start(s) aos fixed")
               : trimmed(text).starts_with('{') &&
                     (has("contactplan tx_node aos") || (has("contacts") && has("src node1") && !has("dest")));
}

Plan readContactRecords(const Reading& reading) {
    const JsonTree root = JsonTree::read(reading.text, reading.progress);
    const auto member = std::ranges::find_if(root.items, [](const JsonTree& one) {
        return one.kind == JsonValue::Kind::List &&
               std::ranges::count(splitWords("contactplan contacts passes"), lowered(one.key)) > 0;
    });
    if (root.kind != JsonValue::Kind::List && member == root.items.end()) {
        throw InputError("missing-key", "the file has no list of contacts", root.line);
    }
    const JsonTree& list = root.kind == JsonValue::Kind::List ? root : *member;
    const bool isIpnv = equalsIgnoringCase(list.key, "contactplan");
    std::vector<Record> records;
    for (const JsonTree& item : list.items) {
        if (item.kind != JsonValue::Kind::Object) {
            throw InputError("bad-value", "each entry of the list must be an object", item.line);
        }
        Record& record = records.emplace_back(Record::of(item));
        // A fixed link of PONS may leave its times out.
        const bool fixed = record["fixed"] == "true";
        std::erase_if(record.fields, [](const auto& field) { return field.first == "fixed"; });
        record.fields.emplace_back("line", fixed ? "fixed" : "");
    }
    if (records.empty()) {
        return {};
    }
    const bool timeless = std::ranges::all_of(records, [](const Record& record) {
        return record["line"] == "fixed" && record["start"].empty() && record["start_time"].empty();
    });
    if (timeless) {
        records.front().fields.insert(records.front().fields.end(), {{"start", "0"}, {"end", ""}});
    }
    CsvTable table =
        tableOf(records, [&](std::string_view csv) { return readIntervalRows(csv, reading.options.table); });
    for (CsvRow& row : table.rows) {
        if (row.cells[LineColumn] == "fixed") {
            row.cells[StartColumn] = row.cells[StartColumn].empty() ? "0" : row.cells[StartColumn];
        } else if (row.cells[EndColumn].empty() && row.cells[LengthColumn].empty()) {
            row.fault = "the contact has no end, and is not fixed";
        }
    }
    Plan plan = planOfTable(std::move(table), reading);
    if (isIpnv && !plan.epoch && plan.extent().start > Time::seconds(100'000'000)) {
        // J2000 is noon of 1 January 2000 in TT, which has been 69.184 s ahead of UTC since 2017.
        const Utc j2000 = utcOf(2000, 1, 1, Duration::seconds(43'200)) - Duration{69'184'000};
        const Utc first = j2000 + (plan.extent().start - Time{});
        plan.epoch = first - timeOfDay(first);
        for (Contact& contact : plan.contacts) {
            contact.start = contact.start - (*plan.epoch - j2000);
            contact.end = contact.end - (*plan.epoch - j2000);
        }
    }
    return plan;
}

} // namespace

Format recordsFormat() {
    return {"records", "PONS or IPN-V JSON", looksLikeContactRecords, readContactRecords};
}

} // namespace hopscope

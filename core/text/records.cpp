#include "core/text/records.h"

#include "core/support/text.h"

#include <algorithm>
#include <map>

namespace hopscope {

Record Record::of(const JsonTree& object) {
    Record record{object.line};
    for (const JsonTree& member : object.items) {
        if (!member.value().nested() && !member.value().null()) {
            record.fields.emplace_back(member.key, member.text);
        }
    }
    for (const JsonTree& member : object.items) {
        for (auto& field :
             member.kind == JsonValue::Kind::Object && member.items.size() < 100 ? of(member).fields : Fields{}) {
            if (record.fields.size() < 200 && record[field.first].empty()) {
                record.fields.push_back(std::move(field));
            }
        }
    }
    return record;
}

std::string_view Record::operator[](std::string_view key) const {
    const auto found =
        std::ranges::find_if(fields, [key](const auto& field) { return equalsIgnoringCase(field.first, key); });
    return found == fields.end() ? std::string_view() : trimmed(found->second);
}

CsvTable tableOf(std::span<const Record> records, const std::function<CsvTable(std::string_view)>& read) {
    constexpr std::size_t mostKeys = 200;
    std::map<std::string_view, std::size_t> places;
    const auto quoted = [](std::string_view text) {
        std::string cell = "\"";
        for (const char c : printable(text.substr(0, 2000))) {
            cell.append(c == '"' ? 2 : 1, c);
        }
        return cell + "\",";
    };
    std::string csv;
    for (const Record& record : records) {
        for (const auto& [key, value] : record.fields) {
            csv += places.try_emplace(key, places.size()).second ? quoted(key) : "";
        }
        if (places.size() > mostKeys) {
            throw InputError("limit", "the entries have more different keys than the limit of " + grouped(mostKeys),
                             record.line);
        }
    }
    for (const Record& record : records) {
        std::vector<std::string> cells(places.size(), ",");
        for (const auto& [key, value] : record.fields) {
            cells[places[key]] = quoted(value);
        }
        csv += '\n' + joined(cells, "");
    }
    const auto lineOf = [&](std::size_t row) {
        return records.empty() ? 1 : records[std::clamp<std::size_t>(row, 2, records.size() + 1) - 2].line;
    };
    try {
        CsvTable table = read(csv);
        table.headerLine = lineOf(0);
        std::ranges::for_each(table.rows, [&](CsvRow& row) { row.line = lineOf(row.line); });
        // A number in such a file has no marks for thousands.
        std::erase_if(table.doubts, [](const Finding& doubt) { return doubt.code == "thousands"; });
        std::ranges::for_each(table.doubts, [&](Finding& doubt) { doubt.line = lineOf(doubt.line); });
        return table;
    } catch (const InputError& error) {
        throw InputError(error.finding().code, error.what(), lineOf(error.finding().line));
    }
}

bool hasEarlyKey(std::string_view text, std::string_view key) {
    return lowered(text.substr(0, 8192)).find('"' + lowered(key) + '"') != std::string::npos;
}

} // namespace hopscope

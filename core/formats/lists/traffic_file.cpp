#include "core/formats/lists/traffic_file.h"

#include "core/formats/lists/bundle_list.h"
#include "core/formats/plans/flow_records.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"

namespace hopscope {
namespace {

constexpr std::array<CsvColumn, 9> flowColumns{{{"info name flow description"},
                                                {"src source from", true},
                                                {"dst destination dest to", true},
                                                {"start_time start", false, true, false, timeUnits},
                                                {"end_time end stop", false, true, false, timeUnits},
                                                {"adu_size size bytes size_bytes", false, true, false, sizeUnits},
                                                {"interval period every", false, true, false, timeUnits},
                                                {"ttl lifetime time_to_live", false, true, false, timeUnits},
                                                {"priority", false, true}}};

Flow flowOfRow(const CsvRow& row) {
    const std::vector<std::string>& cells = row.cells;
    if (!row.fault.empty() || cells[5].empty() || cells[6].empty()) {
        throw InputError("bad-row", row.fault.empty() ? "it needs an adu_size and an interval" : row.fault);
    }
    const auto orForever = [](const std::string& text) {
        const Duration span =
            text.empty() || equalsIgnoringCase(text, "forever") ? Duration::infinite() : parseSignedDuration(text);
        return span == Duration::seconds(-1) ? Duration::infinite() : span;
    };
    return {cells[0],
            cells[1],
            cells[2],
            Time{} + (cells[3].empty() ? Duration{} : parseSignedDuration(cells[3])),
            Time{} + orForever(cells[4]),
            parseSize(cells[5]),
            parseSignedDuration(cells[6]),
            orForever(cells[7]),
            row.line,
            cells[8].empty() ? 1 : parsePriority(cells[8])};
}

} // namespace

TrafficFile readTraffic(std::string_view text) {
    TrafficFile file;
    if (trimmed(text).starts_with('[') || trimmed(text).starts_with('{')) {
        FindingLog log;
        const JsonTree tree = JsonTree::read(text);
        const JsonTree* list = tree.kind == JsonValue::Kind::List ? &tree : tree.find("flows");
        if (list == nullptr || list->kind != JsonValue::Kind::List) {
            throw InputError("bad-value", "traffic in JSON is a list of flows", tree.line);
        }
        for (const JsonTree& record : list->items) {
            file.flows.push_back(flowOf(record, log, file.flows.size()));
        }
        file.findings = std::move(log).finish();
        return file;
    }
    CsvTable table = readCsv(text, flowColumns);
    if (std::ranges::all_of(table.rows, [](const CsvRow& row) { return row.cells[6].empty(); }) &&
        std::ranges::none_of(table.headings,
                             [](const std::string& heading) { return lowered(heading).starts_with("adu"); })) {
        table = readBundleRows(text);
        file.findings = warningsOf(table);
        file.bundles = std::move(table.rows);
        return file;
    }
    for (const CsvRow& row : table.rows) {
        file.flows.push_back(inFlow(file.flows.size(), row.cells[0], row.line, [&] { return flowOfRow(row); }));
    }
    file.findings = table.doubts;
    for (const std::string& heading : table.unknownHeadings) {
        file.findings.push_back(
            {Severity::Warning, "unknown-column", table.headerLine, "the column " + inQuotes(heading) + " is ignored"});
    }
    return file;
}

} // namespace hopscope

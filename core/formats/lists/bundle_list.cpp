#include "core/formats/lists/bundle_list.h"

#include "core/plan/quantities.h"
#include "core/support/text.h"

#include <array>

namespace hopscope {
namespace {

constexpr std::array<CsvColumn, 6> bundleColumns{{{"from source src", true},
                                                  {"to dest destination dst", true},
                                                  {"at time", false, true, false, timeUnits},
                                                  {"size bytes size_bytes", false, true, false, sizeUnits},
                                                  {"priority", false, true},
                                                  {"ttl lifetime time_to_live", false, true, false, timeUnits}}};

Bundle parseBundle(const CsvRow& row, const Wording& words) {
    if (!row.fault.empty()) {
        throw InputError("bad-row", row.fault);
    }
    const auto& cells = row.cells;
    return {findNode(words.plan().nodes, cells[0]),
            findNode(words.plan().nodes, cells[1]),
            cells[2].empty() ? Time{} : words.parse(cells[2]),
            cells[3].empty() ? Bytes{} : parseSize(cells[3]),
            cells[4].empty() ? 1 : parsePriority(cells[4]),
            cells[5].empty() || equalsIgnoringCase(cells[5], "forever") ? Duration::infinite()
                                                                        : parseDuration(cells[5])};
}

} // namespace

int parsePriority(std::string_view text) {
    constexpr std::array names{"bulk", "normal", "expedited"};
    for (std::size_t level = 0; level < names.size(); ++level) {
        if (parseReal(text) == static_cast<double>(level) || equalsIgnoringCase(text, names.at(level))) {
            return static_cast<int>(level);
        }
    }
    throw InputError("bad-priority", "the priority is " + inQuotes(text) + ", not 0, 1 or 2");
}

CsvTable readBundleRows(std::string_view text) {
    CsvTable table = readCsv(text, bundleColumns);
    // The window's own export has this column, which is no input.
    std::erase(table.unknownHeadings, "Result");
    return table;
}

std::vector<Finding> warningsOf(const CsvTable& table) {
    std::vector<Finding> findings = table.doubts;
    if (table.unknownHeadings.empty()) {
        return findings;
    }
    const std::size_t more = table.unknownHeadings.size() - 1;
    findings.push_back({Severity::Warning, "unknown-column", table.headerLine,
                        "the column " + inQuotes(table.unknownHeadings.front()) +
                            (more > 0 ? " and " + grouped(more) + " more are" : " is") +
                            " ignored; the columns are from, to, at, size, priority and ttl"});
    return findings;
}

BundleList parseBundles(std::span<const CsvRow> rows, const Wording& words) {
    BundleList list;
    for (const CsvRow& row : rows) {
        try {
            list.bundles.push_back(parseBundle(row, words));
            list.rows.push_back({list.bundles.size() - 1});
        } catch (const InputError& error) {
            list.rows.push_back({std::nullopt, {Severity::Warning, error.finding().code, row.line, error.what()}});
        }
    }
    return list;
}

} // namespace hopscope

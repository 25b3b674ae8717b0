#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/finding.h"
#include "core/text/headings.h"

namespace hopscope {

struct CsvRow {
    std::size_t line = 0;
    std::vector<std::string> cells; ///< One for each column asked for, empty where the file has none.
    std::string fault;              ///< Why the row cannot be trusted, or nothing.
    std::string first;              ///< The first cell of the line, whatever its column.

    bool operator==(const CsvRow&) const = default;
};

struct CsvTable {
    std::vector<CsvRow> rows;
    std::vector<std::string> headings;
    std::vector<std::string> unknownHeadings;
    std::size_t headerLine = 0;
    std::vector<std::optional<std::size_t>> places; ///< Of each column among the headings.
    std::vector<std::size_t> repeatedHeaders;       ///< Their lines.
    std::vector<Finding> doubts;                    ///< Where the table could have been meant otherwise.
};

inline constexpr std::size_t mostCsvRows = 10'000'000;

/// Counts lines, so that too many are refused before any has taken memory. Throws InputError.
void requireFewRows(std::string_view text);

/// Reads a table as people and spreadsheets save it: separated by commas, semicolons, tabs or bars, with columns in
/// any order, and perhaps a title, comments and blank rows. A unit in a heading, as in `Rate (Mbps)`, is put after its
/// numbers. Throws InputError if no line has the required headings.
/// A header may also be a comment, or have only spaces between its headings. Where `choices` give columns by their
/// places, there need be none.
CsvTable readCsv(std::string_view text, std::span<const CsvColumn> columns, std::span<const ColumnChoice> choices = {});
/// The cells of the first line that starts a run of lines with as many, two or more. Empty if the text is no table.
std::vector<std::string> firstCells(std::string_view text);
/// The warning that names the columns which are not read, if there are any.
std::optional<Finding> unreadColumnsOf(const CsvTable& table);

/// Text as one cell: quoted where it must be, and with an apostrophe before what a spreadsheet would take for a
/// formula.
std::string csvCell(std::string_view text, char separator = ',');

} // namespace hopscope

#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/finding.h"

namespace hopscope {

inline constexpr std::string_view timeUnits = "s sec secs seconds ms min mins minutes h hr hours d days";
inline constexpr std::string_view rateUnits = "bps kbps mbps gbps bit/s kbit/s mbit/s gbit/s";
inline constexpr std::string_view sizeUnits = "bytes kb mb gb";

struct CsvColumn {
    std::string_view names; ///< The headings it goes by, in lower case with spaces between.
    bool required = false;
    bool numeric = false;       ///< Its decimal mark becomes a point, and its marks for thousands go.
    bool small = false;         ///< It never has thousands, so a comma is a decimal mark.
    std::string_view units;     ///< That its heading may end in.
    std::string_view spareName; ///< Counts only where none of the names is there.
};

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
    std::vector<Finding> doubts; ///< Where the table could have been meant otherwise.
};

inline constexpr std::size_t mostCsvRows = 10'000'000;

/// Counts lines, so that too many are refused before any has taken memory. Throws InputError.
void requireFewRows(std::string_view text);

/// Reads a table as people and spreadsheets save it: separated by commas, semicolons, tabs or bars, with columns in
/// any order, and perhaps a title, comments and blank rows. A unit in a heading, as in `Rate (Mbps)`, is put after its
/// numbers. Throws InputError if no line has the required headings.
CsvTable readCsv(std::string_view text, std::span<const CsvColumn> columns);

/// Text as one cell: quoted where it must be, and with an apostrophe before what a spreadsheet would take for a
/// formula.
std::string csvCell(std::string_view text, char separator = ',');

} // namespace hopscope

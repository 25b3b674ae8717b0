#pragma once

#include "core/formats/format.h"
#include "core/text/csv.h"

namespace hopscope {

/// The cells of a row of any table of intervals.
enum IntervalColumn : std::size_t {
    StartColumn,
    EndColumn,
    FromColumn,
    ToColumn,
    BitRateColumn,
    ByteRateColumn,
    OwltColumn,
    ConfidenceColumn,
    LengthColumn,
    TypeColumn,
    DateColumn, ///< For a table whose times are of the day.
    BothWaysColumn,
    LineColumn, ///< Of our own export. It is known, but not needed.
    IntervalColumns
};

/// Those that `--columns` names, by their place among the columns.
inline constexpr std::array<std::pair<IntervalColumn, std::string_view>, 10> columnRoles{
    {{FromColumn, "from"},
     {ToColumn, "to"},
     {StartColumn, "start"},
     {EndColumn, "end"},
     {LengthColumn, "duration"},
     {DateColumn, "date"},
     {BitRateColumn, "rate"},
     {OwltColumn, "owlt"},
     {ConfidenceColumn, "confidence"},
     {TypeColumn, "type"}}};

/// `start=Rise,duration=Length:min,from=3`. Throws InputError.
std::vector<ColumnChoice> parseColumnChoices(std::string_view text);
/// Of each column among these headings, as far as their names tell.
std::vector<std::optional<std::size_t>> knownPlaces(std::span<const std::string> headings);
/// Throws InputError.
CsvTable readIntervalRows(std::string_view text, const TableOptions& options = {});
/// Tells the reading of the table's doubts and unread columns, and makes its plan.
Plan planOfTable(CsvTable table, const Reading& reading);

/// Fills in what the rows leave out from the reading's options. `visibility` says that rows have no direction.
Plan planOfRows(const std::vector<CsvRow>& rows, bool visibility, const Reading& reading);

} // namespace hopscope

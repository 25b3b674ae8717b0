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
    LineColumn, ///< Of our own export. It is known, but not needed.
    IntervalColumns
};

/// Fills in what the rows leave out from the reading's options. `visibility` says that rows have no direction.
Plan planOfRows(const std::vector<CsvRow>& rows, bool visibility, const Reading& reading);

} // namespace hopscope

#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace hopscope {

inline constexpr std::string_view timeUnits = "s sec secs seconds ms us min mins minutes h hr hrs hours d days";
inline constexpr std::string_view rateUnits =
    "bps kbps mbps gbps bit/s kbit/s mbit/s gbit/s bits/s b/s kb/s mb/s gb/s kbit mbit gbit bytes/s";
inline constexpr std::string_view sizeUnits = "bytes kb mb gb";

struct CsvColumn {
    std::string_view names; ///< The headings it goes by, in lower case with spaces between.
    bool required = false;
    bool numeric = false;        ///< Its decimal mark becomes a point, and its marks for thousands go.
    bool small = false;          ///< It never has thousands, so a comma is a decimal mark.
    std::string_view units;      ///< That its heading may end in.
    std::string_view spareNames; ///< They count only where none of the names is there, the first before the rest.
    std::string_view remarks;    ///< Words that its heading may end in, and that change nothing, such as `utc`.
};

/// The user's word on which heading a column has.
struct ColumnChoice {
    std::size_t column = 0;
    std::string heading; ///< Or its place, from 1. Empty where the table has no such column.
    std::string unit;
};

/// Which of a line's headings is which column.
struct HeadingMatch {
    /// Letter case, spaces and punctuation do not count. None if a required or a chosen column is missing.
    /// Throws InputError if two headings are plainly the same column.
    static std::optional<HeadingMatch> of(std::span<const std::string> headings, std::span<const CsvColumn> columns,
                                          std::span<const ColumnChoice> choices = {});

    std::vector<std::optional<std::size_t>> places;
    std::vector<std::string> units;
    std::vector<std::string> unknown;
};

/// Its letters and digits, in lower case.
std::string squeezed(std::string_view heading);

} // namespace hopscope

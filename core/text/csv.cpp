#include "core/text/csv.h"

#include "core/support/text.h"
#include "core/text/text_decoding.h"
#include "core/text/text_file.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

namespace hopscope {
namespace {

std::string_view withoutPadding(std::string_view cell) {
    constexpr std::string_view noBreak = "\u00A0";
    for (cell = trimmed(cell); cell.starts_with(noBreak) || cell.ends_with(noBreak);) {
        cell = trimmed(cell.substr(cell.starts_with(noBreak) ? noBreak.size() : 0, cell.size() - noBreak.size()));
    }
    return cell;
}

constexpr std::string_view csvSeparators = ",;\t| ";

/// `Dish # 2` is a name, and `Dish # the old one` a name with a comment.
bool numbersAName(std::string_view afterMark, char separator) {
    const std::string_view word = trimmed(afterMark.substr(0, afterMark.find(separator)));
    return separator != ' ' && !word.empty() && word.size() <= 4 && std::ranges::any_of(word, isDigit) &&
           word.find(' ') == std::string_view::npos;
}

/// None if a quote is left open. A `#` between spaces starts a comment, unless that would leave fewer than `wanted`
/// cells.
std::optional<std::vector<std::string>> splitCells(std::string_view line, char separator, std::size_t wanted = 0) {
    line = separator == ' ' ? trimmed(line) : line;
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (line[i] == '"' && quoted && line.substr(i + 1).starts_with('"')) {
            cells.back() += line[i++];
        } else if (line[i] == '"' && (quoted || trimmed(cells.back()).empty())) {
            quoted = !quoted;
        } else if ((line[i] == separator || (separator == ' ' && line[i] == '\t')) && !quoted) {
            if (separator != ' ' || !isSpace(line[i - 1])) {
                cells.emplace_back();
            }
        } else if (line[i] == '#' && !quoted && i > 0 && isSpace(line[i - 1]) && line.substr(i + 1).starts_with(' ') &&
                   (cells.size() >= wanted || separator == ' ' || line.find(separator, i) == std::string_view::npos) &&
                   !(wanted > 0 && !parseReal(trimmed(cells.back())) && numbersAName(line.substr(i + 1), separator))) {
            break;
        } else {
            cells.back() += line[i] == '\n' ? ' ' : line[i];
        }
    }
    for (std::string& cell : cells) {
        cell = std::string(withoutPadding(cell));
        // The apostrophe that keeps a spreadsheet from taking text for a formula.
        if (cell.size() > 1 && cell[0] == '\'' && std::string_view("=+-@").find(cell[1]) != std::string_view::npos) {
            cell.erase(0, 1);
        }
    }
    return quoted ? std::nullopt : std::optional(std::move(cells));
}

/// How many groups of three digits follow the first, if the whole cell is digits grouped by this mark.
std::size_t groupsOfThousands(std::string_view cell, char mark) {
    cell.remove_prefix(cell.starts_with('-') ? 1 : 0);
    const std::size_t lead = cell.find(mark);
    if (lead == 0 || lead > 3 || cell.starts_with('0') || (cell.size() - lead) % 4 != 0) {
        return 0;
    }
    for (std::size_t i = 0; i < cell.size(); ++i) {
        if (i >= lead && (i - lead) % 4 == 0 ? cell[i] != mark : !isDigit(cell[i])) {
            return 0;
        }
    }
    return (cell.size() - lead) / 4;
}

class CsvReader {
public:
    /// One that is `loose` also takes a comment for the header, and spaces for the separator.
    CsvReader(std::string_view text, std::span<const CsvColumn> columns, std::span<const ColumnChoice> choices,
              bool loose)
        : text_(text), columns_(columns), choices_(choices), loose_(loose) {}

    bool hasHeader() const { return separator_ != 0; }

    void read(std::string_view line, std::size_t number) {
        if (separator_ == 0 && !startsTable(line, number)) {
            return;
        }
        if (number <= joinedUntil_) {
            return;
        }
        if (trimmed(line).starts_with('#')) {
            return noteComment(trimmed(line), number);
        }
        const auto cells = cellsFrom(line, number);
        if (cells && *cells == header_) {
            return table_.repeatedHeaders.push_back(number);
        }
        if (cells && std::ranges::all_of(*cells, &std::string::empty)) {
            return;
        }

        table_.rows.push_back(
            cells ? rowOf(*cells, number)
                  : CsvRow{number, std::vector<std::string>(columns_.size()), "a double quote is not closed"});
    }

    CsvTable finish() && {
        if (separator_ == 0) {
            std::vector<std::string> needed;
            for (const CsvColumn& column : columns_) {
                if (column.required) {
                    needed.emplace_back(splitWords(column.names).front());
                }
            }
            throw InputError("no-header", "no line is a header with the columns " + listed(needed), 1);
        }
        if (!pointsGroup_ && !pointed_.empty() &&
            (decimalCommas_ ? separator_ != ',' : separator_ == ';' && !decimalPoints_)) {
            table_.doubts.push_back(
                {Severity::Warning, "thousands", pointed_.begin()->first,
                 "the point in " + inQuotes(pointed_.begin()->second) +
                     " is read as a decimal point; if it marks thousands, write the numbers without it"});
        }
        for (CsvRow& row : pointsGroup_ ? std::span(table_.rows) : std::span<CsvRow>{}) {
            if (const auto doubt = pointed_.find(row.line); doubt != pointed_.end()) {
                row.fault = "the point in " + inQuotes(doubt->second) +
                            " could mark thousands, as points do elsewhere in the table; write the number without it";
            }
        }
        return std::move(table_);
    }

private:
    /// Whether the line is a whole row, or opens a quote of its own.
    bool startsRow(std::string_view line) const {
        return line.find('"') == std::string_view::npos
                   ? static_cast<std::size_t>(std::ranges::count(line, separator_)) + 1 == header_.size()
                   : line.size() > 1 && line[0] == '"' && line[1] != separator_ && line[1] != '"';
    }

    /// A quoted cell may run over a few lines. One stray quote must not swallow the rows after it, so the lines are
    /// joined only if they make a whole row.
    std::optional<std::vector<std::string>> cellsFrom(std::string_view line, std::size_t number) {
        constexpr std::size_t mostJoined = 20;
        auto cells = splitCells(line, separator_, header_.size());
        const std::string_view rest = text_.substr(static_cast<std::size_t>(line.data() - text_.data()), longestLine);
        for (std::size_t more = 1, end = line.size(); !cells && more <= mostJoined && end < rest.size(); ++more) {
            const std::size_t start = end + 1;
            end = std::min(rest.find('\n', start), rest.size());
            if (startsRow(rest.substr(start, end - start))) {
                return std::nullopt;
            }
            if (cells = splitCells(rest.substr(0, end), separator_); cells && cells->size() != header_.size()) {
                return std::nullopt;
            }
            joinedUntil_ = cells ? number + more : joinedUntil_;
        }
        return cells;
    }

    /// `#1` could be a node's name.
    void noteComment(std::string_view line, std::size_t number) {
        if (const auto cells = splitCells(line, separator_);
            table_.doubts.empty() && line.size() > 1 && !isSpace(line[1]) && cells && cells->size() == header_.size()) {
            table_.doubts.push_back(
                {Severity::Warning, "unread-line", number,
                 "this row starts with #, so it is skipped as a comment; quote a name that starts so"});
        }
    }

    /// Takes the line for the header if it is one. Says whether it is the first row of a table that has none.
    bool startsTable(std::string_view line, std::size_t number) {
        constexpr std::size_t mostTitleLines = 1000;
        const bool isComment = trimmed(line).starts_with('#') || trimmed(line).starts_with('%');
        const bool byPlace = !choices_.empty() && std::ranges::all_of(choices_, [](const ColumnChoice& one) {
            return one.heading.empty() || parseWhole(one.heading);
        });
        if (trimmed(line).empty() || number > mostTitleLines || (isComment && (!loose_ || byPlace))) {
            return false;
        }
        for (const char separator : csvSeparators.substr(0, loose_ ? 5 : 4)) {
            header_ =
                splitCells(plainSigns(trimmed(line).empty() || !isComment ? line : trimmed(line).substr(1)), separator)
                    .value_or(std::vector<std::string>{});
            // `Start Time` is not two headings.
            if (auto match = separator == ' ' && std::ranges::count(header_, "time", lowered) > 0
                                 ? std::nullopt
                                 : HeadingMatch::of(header_, columns_, choices_)) {
                separator_ = separator;
                units_ = std::move(match->units);
                const bool isRow = byPlace && std::ranges::any_of(choices_, [&](const ColumnChoice& one) {
                                       const auto place = match->places[one.column];
                                       return place && columns_[one.column].required && isValue(header_[*place]);
                                   });
                for (std::size_t place = 0; isRow && place < header_.size(); ++place) {
                    header_[place] = "column " + std::to_string(place + 1);
                }
                table_ = {.headings = header_,
                          .unknownHeadings =
                              isRow ? HeadingMatch::of(header_, columns_, choices_).value_or(*match).unknown
                                    : match->unknown,
                          .headerLine = number,
                          .places = match->places};
                return isRow;
            }
        }
        return false;
    }

    /// A number or a date, where `t1` is a heading.
    static bool isValue(std::string_view cell) {
        return !cell.empty() && (std::isalpha(static_cast<unsigned char>(cell.front())) == 0 ||
                                 std::ranges::count_if(cell, isDigit) > 3);
    }

    void respellNumber(std::string& cell, CsvRow& row) {
        cell = plainSigns(cell);
        for (const char mark : {',', '.', ' ', '\''}) {
            // A number has one decimal mark at most, and that is never a space.
            if (groupsOfThousands(cell, mark) > (mark == ',' || mark == '.' ? 1 : 0)) {
                std::erase(cell, mark);
                pointsGroup_ = pointsGroup_ || mark == '.';
            }
        }
        if (groupsOfThousands(cell, '.') == 1) {
            pointed_.emplace(row.line, cell);
        } else if (cell.find('.') != std::string::npos && parseReal(cell)) {
            decimalPoints_ = true;
        }
        const std::size_t comma = cell.find(',');
        if (comma == std::string::npos) {
            return;
        }
        const bool threeFollow = std::min(cell.find_first_not_of("0123456789", comma + 1), cell.size()) == comma + 4;
        if (threeFollow && !cell.starts_with("0,") && cell.find(':') == std::string::npos) {
            row.fault =
                "the comma in " + inQuotes(cell) + " could mark thousands or decimals; write the number without it";
        } else if (comma + 1 < cell.size() && isDigit(cell[comma + 1])) {
            cell[comma] = '.';
            decimalCommas_ = true;
        }
    }

    CsvRow rowOf(const std::vector<std::string>& cells, std::size_t number) {
        CsvRow row{number, std::vector<std::string>(columns_.size()), {}, cells.front()};
        if (!std::all_of(cells.begin() + static_cast<std::ptrdiff_t>(std::min(cells.size(), header_.size())),
                         cells.end(), [](const std::string& cell) { return cell.empty(); })) {
            row.fault =
                "the row has " + counted(cells.size(), "cell") + ", and the header only " + grouped(header_.size());
        }
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            std::string& cell = row.cells[i];
            const std::size_t place = table_.places[i].value_or(cells.size());
            cell = place < cells.size() ? cells[place] : "";
            if (const std::size_t comma = cell.find(','); columns_[i].small && comma != std::string::npos) {
                cell[comma] = '.';
                cell = plainSigns(cell);
                decimalCommas_ = true;
            } else if (columns_[i].small && !columns_[i].numeric) {
                cell = plainSigns(cell);
            } else if (columns_[i].numeric) {
                respellNumber(cell, row);
                cell += !units_[i].empty() && parseReal(cell) ? " " + units_[i] : "";
            }
        }
        return row;
    }

    std::string_view text_;
    std::span<const CsvColumn> columns_;
    std::span<const ColumnChoice> choices_;
    bool loose_;
    char separator_ = 0;
    std::vector<std::string> header_;

    std::size_t joinedUntil_ = 0;
    bool decimalCommas_ = false;
    bool decimalPoints_ = false;
    bool pointsGroup_ = false; ///< As in `2.000.000`.
    std::vector<std::string> units_;
    std::map<std::size_t, std::string> pointed_; ///< By line: a cell such as `1.500`.
    CsvTable table_;
};

} // namespace

std::string csvCell(std::string_view text, char separator) {
    const bool formula = trimmed(text).find_first_of("=+-@") == 0 && !parseReal(text);
    std::string cell = formula ? "'" : "";
    for (const char c : text) {
        cell.append(c == '"' ? 2 : 1, c);
    }
    const bool splits = cell.find_first_of(separator == '\t' ? "\t\"\r\n" : ",;\t|\"#\r\n") != std::string::npos;
    return splits ? '"' + cell + '"' : cell;
}

void requireFewRows(std::string_view text) {
    if (static_cast<std::size_t>(std::ranges::count(text, '\n')) > mostCsvRows + 1) {
        throw InputError("limit", "there are more rows than the limit of " + grouped(mostCsvRows), mostCsvRows + 2);
    }
}

CsvTable readCsv(std::string_view text, std::span<const CsvColumn> columns, std::span<const ColumnChoice> choices) {
    requireFewRows(text);
    for (bool loose = false;; loose = true) {
        CsvReader reader(text, columns, choices, loose);
        forEachLine(text, Progress::ignored(),
                    [&reader](std::string_view line, std::size_t number) { reader.read(line, number); });
        if (loose || reader.hasHeader()) {
            return std::move(reader).finish();
        }
    }
}

std::vector<std::string> firstCells(std::string_view text) {
    const std::vector<std::string_view> lines = firstLines(text, 40);
    for (std::size_t first = 0; first + 1 < lines.size() && first < 10; ++first) {
        for (const char separator : csvSeparators) {
            const auto cellsOf = [separator](std::string_view line) {
                return splitCells(line, separator).value_or(std::vector<std::string>{});
            };
            const std::span rest = std::span(lines).subspan(first + 1);
            if (std::vector<std::string> cells = cellsOf(lines[first]);
                cells.size() > 1 &&
                std::ranges::all_of(rest.first(std::min<std::size_t>(rest.size(), 5)),
                                    [&](std::string_view line) { return cellsOf(line).size() == cells.size(); })) {
                return cells;
            }
        }
    }
    return {};
}

std::optional<Finding> unreadColumnsOf(const CsvTable& table) {
    if (table.unknownHeadings.empty()) {
        return std::nullopt;
    }
    return Finding{Severity::Warning, "unknown-column", table.headerLine,
                   "these columns are not read: " + printable(joined(table.unknownHeadings, ", ")).substr(0, 400)};
}

} // namespace hopscope

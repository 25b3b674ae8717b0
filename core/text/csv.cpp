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

/// None if a quote is left open.
std::optional<std::vector<std::string>> splitCells(std::string_view line, char separator) {
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (line[i] == '"' && quoted && line.substr(i + 1).starts_with('"')) {
            cells.back() += line[i++];
        } else if (line[i] == '"' && (quoted || trimmed(cells.back()).empty())) {
            quoted = !quoted;
        } else if (line[i] == separator && !quoted) {
            cells.emplace_back();
        } else if (line[i] == '#' && !quoted && i > 0 && isSpace(line[i - 1]) && line.substr(i + 1).starts_with(' ')) {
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
    CsvReader(std::string_view text, std::span<const CsvColumn> columns) : text_(text), columns_(columns) {
        for (std::size_t column = 0; column < columns.size(); ++column) {
            for (const std::string_view name : splitWords(columns[column].names)) {
                columnByName_.emplace(name, column);
            }
        }
    }

    void read(std::string_view line, std::size_t number) {
        if (separator_ == 0) {
            if (std::ranges::any_of(std::string_view(",;\t|"),
                                    [&](char separator) { return takeHeader(line, separator); })) {
                table_.headerLine = number;
            }
            return;
        }
        if (number <= joinedUntil_) {
            return;
        }
        if (trimmed(line).starts_with('#')) {
            return noteComment(trimmed(line), number);
        }
        const auto cells = cellsFrom(line, number);
        if (cells && (std::ranges::all_of(*cells, &std::string::empty) || *cells == header_)) {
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
        auto cells = splitCells(line, separator_);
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

    /// A spare name, or one with a unit such as `Start (min)` or `rate_Mbps`, for a column that has no plainer heading.
    bool takeOther(std::size_t place) {
        const auto spare = std::ranges::find(columns_, lowered(header_[place]), &CsvColumn::spareName);
        if (spare != columns_.end()) {
            auto& taken = places_[static_cast<std::size_t>(spare - columns_.begin())];
            taken = taken.value_or(place);
            return taken == place;
        }
        const std::string_view heading =
            std::string_view(header_[place]).substr(0, header_[place].find_last_not_of(")]") + 1);
        const std::size_t gap = heading.find_last_of(" _([");
        std::string name = lowered(trimmed(heading.substr(0, gap)));
        std::ranges::replace(name, ' ', '_');
        const auto column = columnByName_.find(name);
        if (gap == std::string_view::npos || column == columnByName_.end() || places_[column->second] ||
            std::ranges::count(splitWords(columns_[column->second].units), lowered(heading.substr(gap + 1))) == 0) {
            return false;
        }
        places_[column->second] = place;
        units_[column->second] = heading.substr(gap + 1);
        return true;
    }

    bool takeHeader(std::string_view line, char separator) {
        header_ = splitCells(plainSigns(line), separator).value_or(std::vector<std::string>{});
        places_.assign(columns_.size(), std::nullopt);
        units_.assign(columns_.size(), {});
        table_.unknownHeadings.clear();
        std::vector<std::size_t> others;
        std::string repeated;
        for (std::size_t i = 0; i < header_.size(); ++i) {
            std::string heading = lowered(header_[i]);
            std::ranges::replace(heading, ' ', '_');
            if (const auto column = columnByName_.find(heading); column != columnByName_.end()) {
                repeated = std::exchange(places_[column->second], i) ? header_[i] : repeated;
            } else if (!heading.empty()) {
                others.push_back(i);
            }
        }
        for (const std::size_t place : others) {
            if (!takeOther(place)) {
                table_.unknownHeadings.push_back(header_[place]);
            }
        }
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            if (columns_[i].required && !places_[i]) {
                return false;
            }
        }
        if (!repeated.empty()) {
            throw InputError("bad-header", "the column " + inQuotes(repeated) + " repeats another");
        }
        separator_ = separator;
        table_.headings = header_;
        return true;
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
            cell = places_[i] && *places_[i] < cells.size() ? cells[*places_[i]] : "";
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
    std::map<std::string_view, std::size_t> columnByName_;
    char separator_ = 0;
    std::vector<std::string> header_;
    std::vector<std::optional<std::size_t>> places_;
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

CsvTable readCsv(std::string_view text, std::span<const CsvColumn> columns) {
    requireFewRows(text);
    CsvReader reader(text, columns);
    forEachLine(text, Progress::ignored(),
                [&reader](std::string_view line, std::size_t number) { reader.read(line, number); });
    return std::move(reader).finish();
}

} // namespace hopscope

#include "core/formats/csv.h"

#include "core/formats/text_file.h"
#include "core/support/text.h"

#include <algorithm>
#include <map>
#include <optional>

namespace hopscope {
namespace {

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
        cell = std::string(trimmed(cell));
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
        if (separator_ == ';' && !decimalCommas_ && !decimalPoints_ && !pointed_.empty()) {
            table_.doubts.push_back(
                {Severity::Warning, "thousands", pointed_.begin()->first,
                 "the point in " + inQuotes(pointed_.begin()->second) +
                     " is read as a decimal point; if it marks thousands, write the numbers without it"});
        }
        for (CsvRow& row : decimalCommas_ ? std::span(table_.rows) : std::span<CsvRow>{}) {
            if (const auto doubt = pointed_.find(row.line); doubt != pointed_.end()) {
                row.fault = "the point in " + inQuotes(doubt->second) +
                            " could mark thousands, as the table has decimal commas; write the number without it";
            }
        }
        return std::move(table_);
    }

private:
    /// A quoted cell may run over a few lines. One stray quote must not swallow the rows after it, so the lines are
    /// joined only if they make a whole row.
    std::optional<std::vector<std::string>> cellsFrom(std::string_view line, std::size_t number) {
        constexpr std::size_t mostJoined = 20;
        auto cells = splitCells(line, separator_);
        const std::string_view rest = text_.substr(static_cast<std::size_t>(line.data() - text_.data()), longestLine);
        for (std::size_t more = 1, end = line.size(); !cells && more <= mostJoined && end < rest.size(); ++more) {
            end = std::min(rest.find('\n', end + 1), rest.size());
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

    /// `Start (min)` or `rate_Mbps`, for a column that has no plainer heading.
    bool takeWithUnit(std::size_t place) {
        constexpr std::array<std::string_view, 25> units{
            "s",      "sec",    "secs",   "seconds", "ms",  "min",  "mins", "minutes", "h",
            "hr",     "hours",  "d",      "days",    "bps", "kbps", "mbps", "gbps",    "bit/s",
            "kbit/s", "mbit/s", "gbit/s", "bytes",   "kb",  "mb",   "gb"};
        const std::string_view heading =
            std::string_view(header_[place]).substr(0, header_[place].find_last_not_of(")]") + 1);
        const std::size_t gap = heading.find_last_of(" _([");
        std::string name = lowered(trimmed(heading.substr(0, gap)));
        std::ranges::replace(name, ' ', '_');
        const auto column = columnByName_.find(name);
        if (gap == std::string_view::npos || column == columnByName_.end() || !columns_[column->second].numeric ||
            places_[column->second] || std::ranges::count(units, lowered(heading.substr(gap + 1))) == 0) {
            return false;
        }
        places_[column->second] = place;
        units_[column->second] = heading.substr(gap + 1);
        return true;
    }

    bool takeHeader(std::string_view line, char separator) {
        header_ = splitCells(line, separator).value_or(std::vector<std::string>{});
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
            takeWithUnit(place) ? void() : table_.unknownHeadings.push_back(header_[place]);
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
        for (const char mark : {',', '.', ' ', '\''}) {
            // A number has one decimal mark at most, and that is never a space.
            if (groupsOfThousands(cell, mark) > (mark == ',' || mark == '.' ? 1 : 0)) {
                std::erase(cell, mark);
            }
        }
        if (separator_ != ',' && groupsOfThousands(cell, '.') == 1) {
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
                decimalCommas_ = true;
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

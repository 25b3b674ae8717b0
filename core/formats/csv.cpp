#include "core/formats/csv.h"

#include "core/formats/text_file.h"
#include "core/support/text.h"

#include <algorithm>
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
        } else if (line.substr(i).starts_with("\u00A0")) {
            cells.back() += ' ';
            ++i;
        } else {
            cells.back() += line[i];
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

class CsvReader {
public:
    explicit CsvReader(std::span<const CsvColumn> columns) : columns_(columns) {}

    void read(std::string_view line, std::size_t number) {
        if (separator_ == 0) {
            if (std::ranges::any_of(std::string_view(",;\t|"),
                                    [&](char separator) { return takeHeader(line, separator); })) {
                table_.headerLine = number;
            }
            return;
        }
        const auto cells = splitCells(line, separator_);
        if (trimmed(line).starts_with('#') ||
            (cells && (std::ranges::all_of(*cells, &std::string::empty) || *cells == header_))) {
            return;
        }
        if (table_.rows.size() == mostCsvRows) {
            throw InputError("limit", "there are more rows than the limit of " + grouped(mostCsvRows));
        }
        table_.rows.push_back(
            cells ? rowOf(*cells)
                  : CsvRow{0, std::vector<std::string>(columns_.size()), "a double quote is not closed"});
        table_.rows.back().line = number;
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
        return std::move(table_);
    }

private:
    bool takeHeader(std::string_view line, char separator) {
        header_ = splitCells(line, separator).value_or(std::vector<std::string>{});
        places_.assign(columns_.size(), std::nullopt);
        table_.unknownHeadings.clear();
        std::string repeated;
        for (std::size_t i = 0; i < header_.size(); ++i) {
            std::string heading = lowered(header_[i]);
            std::ranges::replace(heading, ' ', '_');
            const auto column = std::ranges::find_if(
                columns_, [&](const CsvColumn& one) { return std::ranges::count(splitWords(one.names), heading) > 0; });
            if (column != columns_.end()) {
                repeated = std::exchange(places_[static_cast<std::size_t>(column - columns_.begin())], i) ? header_[i]
                                                                                                          : repeated;
            } else if (!heading.empty()) {
                table_.unknownHeadings.push_back(header_[i]);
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

    CsvRow rowOf(const std::vector<std::string>& cells) const {
        CsvRow row{0, std::vector<std::string>(columns_.size()), {}, cells.front()};
        if (!std::all_of(cells.begin() + static_cast<std::ptrdiff_t>(std::min(cells.size(), header_.size())),
                         cells.end(), [](const std::string& cell) { return cell.empty(); })) {
            row.fault =
                "the row has " + counted(cells.size(), "cell") + ", and the header only " + grouped(header_.size());
        }
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            std::string& cell = row.cells[i];
            cell = places_[i] && *places_[i] < cells.size() ? cells[*places_[i]] : "";
            const std::size_t comma = cell.find(',');
            if (!columns_[i].numeric || comma == std::string::npos) {
                continue;
            }
            const bool threeFollow =
                std::min(cell.find_first_not_of("0123456789", comma + 1), cell.size()) == comma + 4;
            if (threeFollow && !cell.starts_with("0,") && cell.find(':') == std::string::npos) {
                row.fault =
                    "the comma in " + inQuotes(cell) + " could mark thousands or decimals; write the number without it";
            } else {
                cell[comma] = '.';
            }
        }
        return row;
    }

    std::span<const CsvColumn> columns_;
    char separator_ = 0;
    std::vector<std::string> header_;
    std::vector<std::optional<std::size_t>> places_;
    CsvTable table_;
};

} // namespace

CsvTable readCsv(std::string_view text, std::span<const CsvColumn> columns) {
    CsvReader reader(columns);
    forEachLine(text, Progress::ignored(),
                [&reader](std::string_view line, std::size_t number) { reader.read(line, number); });
    return std::move(reader).finish();
}

} // namespace hopscope

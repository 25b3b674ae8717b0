// The text reports of STK (access) and GMAT (contacts), whose columns are parted by spaces that dates have too.
#include "core/formats/plans/interval_rows.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

#include <algorithm>
#include <map>
#include <utility>

namespace hopscope {
namespace {

/// The dates of a row, such as `1 Jan 2018 00:09:37.046` or `2018-01-01T00:09:37`.
std::vector<std::string> datesIn(const std::vector<std::string_view>& words) {
    std::vector<std::string> dates;
    for (std::size_t i = 1; i < words.size() + 1; ++i) {
        if (const std::size_t colon = words[i - 1].find(':'); colon != std::string_view::npos) {
            const std::size_t span = colon > 2 ? 1 : i > 1 && words[i - 2].size() > 4 ? 2 : 4;
            dates.push_back(joined({words.begin() + static_cast<std::ptrdiff_t>(i - std::min(i, span)),
                                    words.begin() + static_cast<std::ptrdiff_t>(i)},
                                   " "));
            std::ranges::replace(dates.back(), ',', '.');
        }
    }
    return dates;
}

/// How many headings before this place are of times.
std::size_t timeColumnsBefore(std::string_view header, std::size_t place) {
    std::size_t count = 0;
    for (std::size_t at = header.find("time"); at < place; at = header.find("time", at + 1)) {
        ++count;
    }
    return count;
}

class ReportReader {
public:
    explicit ReportReader(FindingLog& log) : log_(log) {}

    void read(std::string_view line, std::size_t number) {
        line_ = number;
        line = trimmed(line.substr(0, line.find(" # ")));
        std::string lower = lowered(line);
        std::ranges::replace(lower, '\t', ' ');

        if (line.find_first_not_of("- \t") == std::string_view::npos || line.starts_with('#') ||
            lower.starts_with("number of events") || lower.find("no contact") != std::string::npos ||
            lower.starts_with("no access")) {
            return;
        }
        if (heading(line, lower)) {
            return;
        }
        if (inTable_ && !samples_ && namedRow(line, lower, number)) {
            return;
        }
        if (inTable_ && isDigit(line.front())) {
            return row(splitWords(line), number);
        }
        if (!inTable_ && isDigit(line.front()) && datesIn(splitWords(line)).size() > 1) {
            throw InputError("bad-header", "this row comes before any header with 'Start Time' and 'Stop Time'");
        }
        // Titles come before the first table, and statistics after each.
        if (inTable_) {
            log_.warn("unread-line", number, "this line is no row of intervals, and is skipped");
        }
    }

    std::vector<CsvRow> rows;

private:
    bool heading(std::string_view line, const std::string& lower) {
        const std::size_t start = lower.find("start time");
        const std::size_t stop = lower.find("stop time");
        if (lower.starts_with("observer:") || lower.starts_with("target:")) {
            (lower.front() == 'o' ? from_ : to_) = trimmed(line.substr(line.find(':') + 1));
        } else if (const std::size_t middle = lower.find("-to-");
                   middle != std::string::npos && lower.find(':') == std::string::npos) {
            from_ = line.substr(0, middle);
            to_ = line.substr(middle + 4, line.find(" - ", middle + 4) - middle - 4);
        } else if (start != std::string::npos && stop != std::string::npos) {
            takeHeader(lower, line);
            columns_ = {timeColumnsBefore(lower, start), timeColumnsBefore(lower, stop)};
            inTable_ = true;
            samples_ = false;
        } else if (lower.starts_with("pass number")) {
            inTable_ = samples_ = true;
        } else if (!inTable_ && from_.empty() && classOf(lower) > 0 && line.find(',') == std::string_view::npos) {
            from_ = line.substr(classOf(lower), line.find(':') - classOf(lower));
        } else {
            return false;
        }
        return true;
    }

    /// The length of a class such as `Place-`, with which STK starts an object's name in a title.
    static std::size_t classOf(std::string_view lower) {
        for (const std::string_view kind : splitWords("place- facility- satellite- target- aircraft- ship- "
                                                      "groundvehicle- sensor- missile- launchvehicle-")) {
            if (lower.starts_with(kind) && lower.find("-to-") == std::string_view::npos) {
                return kind.size();
            }
        }
        return 0;
    }

    /// Headings and dates have single spaces, and columns more.
    static std::vector<std::string> columnsOf(std::string_view line) {
        std::vector<std::string> cells;
        while (!(line = trimmed(line)).empty()) {
            const std::size_t end = std::min({line.find("  "), line.find('\t'), line.size()});
            cells.emplace_back(line.substr(0, end));
            line.remove_prefix(end);
        }
        return cells;
    }

    void takeHeader(const std::string& lower, std::string_view line) {
        const std::string_view scale = std::string_view(lower).substr(lower.find("start time") + 10);
        unit_ = scale.starts_with(" (epsec")   ? " s"
                : scale.starts_with(" (epmin") ? " min"
                : scale.starts_with(" (ephr")  ? " h"
                : scale.starts_with(" (epday") ? " d"
                                               : "";
        if (unit_.empty() && scale.starts_with(" (") && lower.find("(utc") == std::string::npos &&
            !scale.starts_with(" (iso-") && !scale.starts_with(" (yyyy")) {
            throw InputError("bad-header", "the report's times are not in UTC; export it with UTC dates, or in EpSec");
        }
        headings_ = columnsOf(lowered(line));
        named_ = {};
        std::vector<std::string> unread;
        for (std::size_t place = 0; place < headings_.size(); ++place) {
            const std::string& one = headings_[place];
            const auto isAmong = [key = squeezed(one)](std::string_view names) {
                return std::ranges::count(splitWords(names), key) > 0;
            };
            const auto column = one.starts_with("start time")                          ? StartColumn
                                : one.starts_with("stop time")                         ? EndColumn
                                : isAmong("fromobject from facility station observer") ? FromColumn
                                : isAmong("name toobject to object objectname satellite target assetfullname asset")
                                    ? ToColumn
                                : isAmong("strandname strand") ? LineColumn
                                                               : IntervalColumns;
            if (column != IntervalColumns) {
                named_.emplace(column, place);
            } else if (!one.starts_with("duration") && !one.starts_with("access") &&
                       one.find("start time") == std::string::npos) {
                unread.push_back(one);
            }
        }
        if (!unread.empty() && !std::exchange(toldOfColumns_, true)) {
            log_.warn("unknown-column", line_,
                      "these columns are not read: " + printable(joined(unread, ", ")).substr(0, 400));
        }
    }

    /// A row whose columns must be told by their places, since it has names or plain numbers. Says whether it is one.
    bool namedRow(std::string_view line, const std::string& lower, std::size_t number) {
        if ((unit_.empty() && named_.size() <= 2) || !named_.contains(StartColumn) || !named_.contains(EndColumn) ||
            lower.find(" duration") < 8) {
            return false;
        }
        const std::vector<std::string> cells = columnsOf(line);
        if (cells.size() != headings_.size() || !isDigit(cells[named_[StartColumn]].back())) {
            return isDigit(line.front()) || datesIn(splitWords(line)).size() > 1
                       ? throw InputError("bad-row", "the row has " + counted(cells.size(), "column") +
                                                         ", and its header " + grouped(headings_.size()))
                       : false;
        }
        CsvRow& row = rows.emplace_back(CsvRow{number, {"", "", std::string(from_), std::string(to_)}});
        row.cells.resize(IntervalColumns);
        // Of a path such as Place/Harbour, the last part is the name.
        const auto nameIn = [](std::string_view path) {
            return std::string(trimmed(path.substr(path.rfind('/') + 1)));
        };
        for (const auto& [column, place] : named_) {
            const std::string_view cell = cells[place];
            if (column != LineColumn) {
                row.cells[column] = column <= EndColumn ? cells[place] + unit_ : nameIn(cell);
            } else if (const std::size_t middle = cell.find(" to ");
                       middle != std::string_view::npos && middle == cell.rfind(" to ")) {
                row.cells[FromColumn] = nameIn(cell.substr(0, middle));
                row.cells[ToColumn] = nameIn(cell.substr(middle + 4));
            } else {
                throw InputError("bad-row", "the strand " + inQuotes(cell) + " is not one link, such as 'A to B'");
            }
        }
        return true;
    }

    void row(const std::vector<std::string_view>& words, std::size_t number) {
        const std::vector<std::string> dates = datesIn(words);
        if (dates.size() <= (samples_ ? 0 : std::max(columns_.first, columns_.second))) {
            throw InputError("bad-row", "the row has " + counted(dates.size(), "date") + ", too few for its header");
        }
        // A pass runs from its first sample to its last.
        const std::size_t place = samples_ && words.size() > 1
                                      ? passes_.try_emplace({to_, words[0], words[1]}, rows.size()).first->second
                                      : rows.size();
        if (place == rows.size()) {

            rows.push_back({number,
                            {dates[samples_ ? 0 : columns_.first], "",
                             std::string(samples_ && words.size() > 1 ? words[1] : from_), std::string(to_)}});
            rows.back().cells.resize(IntervalColumns);
        }
        rows[place].cells[EndColumn] = dates[samples_ ? 0 : columns_.second];
    }

    FindingLog& log_;
    std::string_view from_;
    std::string_view to_;
    std::pair<std::size_t, std::size_t> columns_;
    std::vector<std::string> headings_;
    std::map<IntervalColumn, std::size_t> named_;
    std::string unit_; ///< Of times that count from the scenario's epoch.
    std::size_t line_ = 0;
    bool toldOfColumns_ = false;
    bool inTable_ = false;
    bool samples_ = false;
    std::map<std::array<std::string_view, 3>, std::size_t> passes_;
};

bool looksLikeAccessReport(std::string_view text) {
    const std::string head = lowered(text.substr(0, 1 << 20)); // A title names every satellite.
    return trimmed(head).starts_with("target:") ||
           (head.find("start time") != std::string::npos && head.find("stop time") != std::string::npos);
}

Plan readAccessReport(const Reading& reading) {
    requireFewRows(reading.text);
    ReportReader reader(reading.log);
    // A title of thousands of names may be longer than any line that is read, and says nothing that the tables do not.
    std::string text = reading.text;
    if (const std::size_t title = text.find("-To-"); title != std::string::npos) {
        const std::size_t start = text.rfind('\n', title) + 1;
        if (const std::size_t length = std::min(text.find('\n', title), text.size()) - start; length > longestLine) {
            text.erase(start, length);
        }
    }
    forEachLine(text, reading.progress, [&](std::string_view line, std::size_t number) { reader.read(line, number); });
    return planOfRows(reader.rows, true, reading);
}

} // namespace

Format reportFormat() {
    return {"report", "STK or GMAT report", looksLikeAccessReport, readAccessReport};
}

} // namespace hopscope

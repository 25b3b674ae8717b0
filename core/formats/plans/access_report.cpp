// The text reports of STK (access) and GMAT (contacts), whose columns are parted by spaces that dates have too.
#include "core/formats/plans/interval_rows.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

#include <map>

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
            if (lower.find("(utc") == std::string::npos && lower.find("time (") != std::string::npos) {
                throw InputError("bad-header", "the report's times are not in UTC; export it with UTC dates");
            }
            columns_ = {timeColumnsBefore(lower, start), timeColumnsBefore(lower, stop)};
            inTable_ = true;
            samples_ = false;
        } else if (lower.starts_with("pass number")) {
            inTable_ = samples_ = true;
        } else {
            return false;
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
    bool inTable_ = false;
    bool samples_ = false;
    std::map<std::array<std::string_view, 3>, std::size_t> passes_;
};

bool looksLikeAccessReport(std::string_view text) {
    const std::string head = lowered(text.substr(0, 8192));
    return trimmed(head).starts_with("target:") ||
           (head.find("start time") != std::string::npos && head.find("stop time") != std::string::npos);
}

Plan readAccessReport(const Reading& reading) {
    requireFewRows(reading.text);
    ReportReader reader(reading.log);
    forEachLine(reading.text, reading.progress,
                [&](std::string_view line, std::size_t number) { reader.read(line, number); });
    return planOfRows(reader.rows, true, reading);
}

} // namespace

Format reportFormat() {
    return {"report", "STK or GMAT report", looksLikeAccessReport, readAccessReport};
}

} // namespace hopscope

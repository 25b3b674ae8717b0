// Tables of intervals with separators, such as our own CSV and STK's.
#include "core/formats/plans/interval_rows.h"
#include "core/plan/plan_builder.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/calendar.h"
#include "core/text/date_spellings.h"

namespace hopscope {
namespace {

constexpr std::array<CsvColumn, IntervalColumns> intervalColumns{{
    {"start start_time starttime start_s start_(s) start_(utc) start_utc start_time_(s) start_time_(utc) "
     "start_time_(utcg) start_time_(epsec) begin aos rise contact_start",
     true, true, false, timeUnits},
    {"end end_time endtime end_s end_(s) end_(utc) end_utc end_time_(s) end_time_(utc) stop stop_time stop_(utc) "
     "stop_time_(utc) stop_time_(utcg) stop_time_(epsec) los set contact_end",
     true, true, false, timeUnits},
    {"from source src sender tx tx_node from_node observer station"},
    {"to dest destination dst receiver rx rx_node to_node target satellite", false, false, false, {}, "spacecraft"},
    {"rate_bps rate bps ratebitspersec rate_(bps) rate_(bit/s) data_rate", false, true, false, rateUnits},
    {"rate_(bytes/s) bytes_per_second", false, true},
    {"owlt owlt_s owlt_(s) light_time delay delay_(s)", false, true, false, timeUnits},
    {"confidence probability", false, true},
    {.names = "duration duration_(sec) duration_(s)", .units = timeUnits},
    {"link_type"},
    {.spareName = "line"},
}};

/// A table may give durations in place of ends.
CsvTable readIntervalRows(std::string_view text, const TableOptions& options = {}) {
    auto columns = intervalColumns;
    columns[ToColumn].spareName = options.to.empty() ? columns[ToColumn].spareName : "";
    try {
        CsvTable table = readCsv(text, columns);
        for (CsvRow& row : table.rows) {
            if (parseReal(std::exchange(row.cells[LengthColumn], {})) && row.cells[EndColumn].empty()) {
                table.doubts.push_back({Severity::Warning, "open-link", row.line,
                                        "this row has a duration but no end, so it lasts for ever"});
            }
        }
        return table;
    } catch (const InputError& error) {
        columns[EndColumn].required = false;
        columns[LengthColumn].required = columns[LengthColumn].numeric = true;
        try {
            return error.finding().code == "no-header" ? readCsv(text, columns) : throw error;
        } catch (const InputError&) {
            throw InputError(error);
        }
    }
}

/// Its times count from 1970 if they are dates.
class RowReader {
public:
    RowReader(const std::vector<CsvRow>& rows, const TableOptions& options) : options_(options) {
        for (const CsvRow& row : rows) {
            dates_.see(row.cells[StartColumn]);
            dates_.see(row.cells[EndColumn]);
        }
    }

    Contact read(const CsvRow& row, NodeTable& nodes) {
        if (!row.fault.empty()) {
            throw InputError("bad-row", row.fault);
        }
        const std::vector<std::string>& cells = row.cells;
        // A bad row must leave nothing behind, since the rows after it may still be read.
        rowDated_ = dated_;
        const std::string& rate = cells[BitRateColumn];
        Contact contact{{},
                        {},
                        time(cells[StartColumn]),
                        cells[EndColumn].empty() && !cells[LengthColumn].empty()
                            ? time(cells[StartColumn]) + parseDuration(cells[LengthColumn])
                        : cells[EndColumn].empty() || endless(cells) ? Time::infinite()
                                                                     : time(cells[EndColumn]),
                        equalsIgnoringCase(rate, "unlimited") ? Rate::unlimited()
                        : !rate.empty() ? (parseReal(rate) ? parseRateNumber(rate, 1) : parseRate(rate))
                        : !cells[ByteRateColumn].empty() ? parseRateNumber(cells[ByteRateColumn], 8)
                                                         : options_.rate,
                        cells[OwltColumn].empty() ? options_.owlt : parseDuration(cells[OwltColumn]),
                        cells[ConfidenceColumn].empty() ? 1 : parseConfidence(cells[ConfidenceColumn]),
                        static_cast<std::uint32_t>(row.line)};
        const auto node = [&](IntervalColumn column, const std::string& given, const char* usual) {
            return nodes.intern(!cells[column].empty() ? cells[column] : given.empty() ? usual : given);
        };
        contact.from = node(FromColumn, options_.from, "A");
        contact.to = node(ToColumn, options_.to, "B");
        dated_ = rowDated_;
        return contact;
    }

    bool dated() const { return dated_.value_or(false); }

private:
    /// An end of -1 is forever, unless the row starts before that.
    static bool endless(const std::vector<std::string>& cells) {
        const auto number = [&](IntervalColumn column) {
            return parseReal(cells[column].substr(0, cells[column].find_first_not_of("-.0123456789")));
        };
        return equalsIgnoringCase(cells[EndColumn], "forever") ||
               (cells[EndColumn].starts_with("-1") && cells[EndColumn].find_first_of("e:") == std::string::npos &&
                number(EndColumn) == -1 && number(StartColumn).value_or(0) >= 0);
    }

    Time time(const std::string& text) {
        const auto date = parseReal(text) ? std::nullopt : dates_.read(text);
        if (text.empty()) {
            throw InputError("bad-row", "the row has no start");
        }
        if (!date && rowDated_.value_or(false)) {
            throw InputError("bad-time",
                             inQuotes(text) + " is not a time, such as 2031-03-14 09:30:00 or 14 Mar 2031 09:30:00");
        }
        if (std::exchange(rowDated_, date.has_value()).value_or(date.has_value()) != date.has_value()) {
            throw InputError("bad-time", "the table mixes dates with plain seconds");
        }
        return date ? Time{date->count} : parseTime(text, {});
    }

    const TableOptions& options_;
    DateReader dates_;
    std::optional<bool> dated_;
    std::optional<bool> rowDated_;
};

void warnOfAssumptions(const std::vector<CsvRow>& rows, bool twoWay, const Reading& reading) {
    const TableOptions& options = reading.options.table;
    std::vector<std::string> assumed;
    const auto unnamed = std::ranges::find_if(rows, [&](const CsvRow& row) {
        return (row.cells[FromColumn].empty() && options.from.empty()) ||
               (row.cells[ToColumn].empty() && options.to.empty());
    });
    if (unnamed != rows.end()) {
        assumed.emplace_back("unnamed ends are A and B");
    }
    if (twoWay && !options.twoWay) {
        assumed.emplace_back("each row goes both ways");
    }
    if (std::ranges::all_of(
            rows,
            [](const CsvRow& row) {
                return (row.cells[BitRateColumn] + row.cells[ByteRateColumn] + row.cells[OwltColumn]).empty();
            }) &&
        options.rate == Rate::unlimited() && options.owlt == Duration{}) {
        assumed.emplace_back("the rate is unlimited, with no light time");
    }
    if (!assumed.empty() && !rows.empty() && !options.confirmed) {
        reading.log.warn("assumed", (unnamed == rows.end() ? rows.front() : *unnamed).line,
                         "the table does not say, so " + listed(assumed));
    }
}

bool looksLikeIntervalTable(std::string_view text) {
    try {
        readIntervalRows(text.substr(0, 8192));
        return true;
    } catch (const InputError& error) {
        return error.finding().code == "bad-header";
    }
}

Plan readIntervalTable(const Reading& reading) {
    CsvTable table = readIntervalRows(reading.text, reading.options.table);
    for (const Finding& doubt : table.doubts) {
        reading.log.warn(doubt.code, doubt.line, doubt.message);
    }
    if (!table.unknownHeadings.empty()) {
        reading.log.warn("unknown-column", table.headerLine,
                         "these columns are not read: " +
                             printable(joined(table.unknownHeadings, ", ")).substr(0, 200));
    }
    // STK ends with rows such as "Min Duration", under a title.
    const auto statistics =
        std::ranges::find_if(table.rows, [](const CsvRow& row) { return lowered(row.first).ends_with("statistics"); });
    const auto isSummary = [](const CsvRow& row) {
        return lowered(row.first).ends_with("statistics") || lowered(row.first).ends_with(" duration");
    };
    if (statistics != table.rows.end()) {
        reading.log.warn("unread-line", statistics->line, "rows of statistics are skipped");
        std::erase_if(table.rows, isSummary);
    }
    const bool unnamed = std::ranges::all_of(
        table.rows, [](const CsvRow& row) { return row.cells[FromColumn].empty() && row.cells[ToColumn].empty(); });
    const bool sighted = std::ranges::any_of(table.headings, [](const std::string& heading) {
        return std::ranges::count(std::array<std::string_view, 4>{"observer", "station", "aos", "rise"},
                                  lowered(heading)) > 0;
    });
    return planOfRows(table.rows, unnamed || sighted, reading);
}

} // namespace

Plan planOfRows(const std::vector<CsvRow>& rows, bool visibility, const Reading& reading) {
    const bool twoWay = reading.options.table.twoWay.value_or(visibility);
    warnOfAssumptions(rows, twoWay, reading);
    PlanBuilder builder;
    RowReader reader(rows, reading.options.table);
    Time first = Time::infinite();
    for (const CsvRow& row : rows) {
        reading.progress.check();
        Contact contact;
        try {
            contact = atLine(row.line, [&] { return reader.read(row, builder.nodes); });
        } catch (InputError& error) {
            error.skippable = error.finding().code != "limit";
            if (!error.skippable || !reading.options.skipBadLines) {
                throw;
            }
            reading.log.skip(error, row.line);
            continue;
        }
        first = std::min(first, contact.start);
        contact.type = atLine(row.line, [&] {
            return builder.plan.typeNamed(row.cells.size() > TypeColumn ? row.cells[TypeColumn] : "");
        });
        builder.add(contact);
        if (twoWay) {
            std::swap(contact.from, contact.to);
            builder.add(contact);
        }
    }
    const auto isSerial = [](const Contact& contact) {
        return contact.start > Time::seconds(30'000) && contact.start < Time::seconds(70'000) &&
               contact.interval().length() < Duration::seconds(1);
    };
    if (!reader.dated() && first.finite() && std::ranges::all_of(builder.plan.contacts, isSerial)) {
        reading.log.warn(
            "date-serial", rows.front().line,
            "the times are read as seconds, but look like a spreadsheet's numbers for days; if so, save them as dates");
    }
    if (reader.dated() && first.finite()) {
        const Utc midnight = Utc{first.count} - timeOfDay(Utc{first.count});
        builder.plan.epoch = midnight;
        for (Contact& contact : builder.plan.contacts) {
            contact.start = contact.start - (midnight - Utc{});
            contact.end = contact.end - (midnight - Utc{});
        }
    }
    return std::move(builder).finish();
}

Format csvFormat() {
    return {"csv", "CSV", looksLikeIntervalTable, readIntervalTable, "csv"};
}

} // namespace hopscope

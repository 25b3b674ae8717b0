#include "core/formats/plans/interval_rows.h"

#include "core/plan/plan_builder.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/calendar.h"
#include "core/text/date_spellings.h"

#include <algorithm>
#include <utility>

namespace hopscope {
namespace {

/// A capital B means bytes.
Rate parseTableRate(const std::string& text) {
    const std::size_t bytes = lowered(text).ends_with("bytes/s")               ? text.size() - 7
                              : text.ends_with("B/s") || text.ends_with("Bps") ? text.size() - 3
                                                                               : std::string::npos;
    if (bytes != std::string::npos) {
        const Rate eighth = parseRate(text.substr(0, bytes) + "bit/s");
        return eighth.millibits <= fastestRate.millibits / 8
                   ? Rate{eighth.millibits * 8}
                   : throw InputError("limit", "the rate is past the limit of 9 Pbit/s");
    }
    const std::size_t bits = text.ends_with("b/s")               ? text.size() - 3
                             : lowered(text).ends_with("bits/s") ? text.size() - 6
                                                                 : std::string::npos;
    return equalsIgnoringCase(text, "unlimited")
               ? Rate::unlimited()
               : parseRate(bits == std::string::npos ? text : text.substr(0, bits) + "bit/s");
}

/// Its times count from 1970 if they are dates.
class RowReader {
public:
    RowReader(const std::vector<CsvRow>& rows, const TableOptions& options) : options_(options) {
        for (const CsvRow& row : rows) {
            dates_.see(row.cells[StartColumn]);
            dates_.see(row.cells[EndColumn]);
            dates_.see(row.cells[DateColumn]);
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
        day_ = cells[DateColumn].substr(0, cells[DateColumn].find("T00:00:00"));
        Contact contact{{},
                        {},
                        time(cells[StartColumn]),
                        cells[EndColumn].empty() && !cells[LengthColumn].empty()
                            ? time(cells[StartColumn]) + parseDuration(cells[LengthColumn])
                        : cells[EndColumn].empty() || endless(cells) ? Time::infinite()
                                                                     : time(cells[EndColumn]),
                        !rate.empty()                    ? parseTableRate(rate)
                        : !cells[ByteRateColumn].empty() ? parseRateNumber(cells[ByteRateColumn], 8)
                                                         : options_.rate,
                        cells[OwltColumn].empty() ? options_.owlt : parseDuration(cells[OwltColumn]),
                        cells[ConfidenceColumn].empty() ? 1 : parseConfidence(cells[ConfidenceColumn]),
                        static_cast<std::uint32_t>(row.line)};
        // A pass may run over midnight.
        if (!day_.empty() && contact.end < contact.start && isOfTheDay(cells[EndColumn])) {
            contact.end = contact.end + Duration::seconds(86'400);
        }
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

    static bool isOfTheDay(std::string_view text) { return text.find(':') <= 2; }

    Time time(const std::string& cell) {
        const std::string text = !day_.empty() && isOfTheDay(cell) ? day_ + " " + cell : cell;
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
    std::string day_; ///< Of the row.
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
        contact.type = atLine(row.line, [&] { return builder.plan.typeNamed(row.cells[TypeColumn]); });
        builder.add(contact);
        if (const std::string flag = lowered(row.cells[BothWaysColumn]);
            flag.empty() || reading.options.table.twoWay ? twoWay : flag == "true" || flag == "1" || flag == "yes") {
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

} // namespace hopscope

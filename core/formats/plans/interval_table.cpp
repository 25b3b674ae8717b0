// Tables of intervals with separators, such as our own CSV, pass lists and STK's.
#include "core/formats/plans/interval_rows.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

#include <algorithm>
#include <utility>

namespace hopscope {
namespace {

constexpr std::string_view timeRemarks = "utc utcg gmt z epsec time date datetime iso unix epoch ts timestamp";
constexpr std::string_view nodeRemarks = "name id node";
/// Headings of those that look, whose passes go both ways.
constexpr std::string_view watchers =
    "observer station groundstation gs facility groundsite site antenna gateway dss tracker";

constexpr std::array<CsvColumn, IntervalColumns> intervalColumns{{
    {"start start_time begin aos rise contact_start", true, true, false, timeUnits,
     "pass_start access_start window_start link_start t_start start_date time_start rise_time aos_time acquisition "
     "begins starts t0",
     timeRemarks},
    {"end end_time stop stop_time los set contact_end", true, true, false, timeUnits,
     "pass_end access_end window_end link_end pass_stop access_stop contact_stop t_end t_stop end_date time_end finish "
     "set_time los_time ends",
     timeRemarks},
    {"from source src sender tx tx_node from_node observer station",
     false,
     false,
     false,
     {},
     "from_object source_id src_id transmitter origin node1 node_a n1 ground_station gs facility ground_site site "
     "antenna gateway dss tracker",
     nodeRemarks},
    {"to dest destination dst receiver rx rx_node to_node target satellite",
     false,
     false,
     false,
     {},
     "to_object destination_id dst_id node2 node_b n2 spacecraft sat satname sc object vehicle mission norad norad_cat "
     "norad_id catnr",
     nodeRemarks},
    {"rate_bps rate bps ratebitspersec data_rate", false, true, false, rateUnits,
     "bitrate bandwidth bw capacity throughput link_rate downlink_rate speed"},
    {"rate_(bytes/s) bytes_per_second", false, true},
    {"owlt light_time delay", false, true, false, timeUnits, "latency propagation_delay one_way_light_time"},
    {"confidence probability", false, true},
    {.names = "duration", .units = timeUnits, .spareNames = "dur pass_duration contact_duration access_duration"},
    {.names = "link_type"},
    {.spareNames = "date day", .remarks = "utc"},
    {.spareNames = "symmetric bidirectional two_way"},
    {.spareNames = "line"},
}};

bool looksLikeIntervalTable(std::string_view text) {
    try {
        readIntervalRows(text.substr(0, 8192));
        return true;
    } catch (const InputError& error) {
        return error.finding().code == "bad-header";
    }
}

/// STK ends with rows such as "Min Duration", under a title, and a spreadsheet with its total.
void dropSummaries(CsvTable& table, FindingLog& log) {
    const bool titled =
        std::ranges::any_of(table.rows, [](const CsvRow& row) { return lowered(row.first).ends_with("statistics"); });
    const auto isSummary = [&](const CsvRow& row) {
        const std::string first = lowered(row.first);
        return (titled && (first.ends_with("statistics") || first.ends_with(" duration"))) ||
               (&row == &table.rows.back() && (first == "total" || first == "sum" || first == "totals"));
    };
    std::vector<CsvRow> kept;
    for (CsvRow& row : table.rows) {
        if (!isSummary(row)) {
            kept.push_back(std::move(row));
        } else if (!lowered(row.first).ends_with(" duration")) {
            log.warn("unread-line", row.line, "rows of statistics are skipped");
        }
    }
    table.rows = std::move(kept);
}

/// STK writes the passes of each pair under a header of their own, without names.
void tellBlocksApart(CsvTable& table, FindingLog& log) {
    for (CsvRow& row : table.rows) {
        if (const auto block =
                std::ranges::lower_bound(table.repeatedHeaders, row.line) - table.repeatedHeaders.begin();
            block > 0) {
            row.cells[ToColumn] = "B" + std::to_string(block + 1);
        }
    }
    log.warn("unnamed-blocks", table.repeatedHeaders.front(),
             "the header comes again, so the rows under each are taken for another node: B, B2 and so on");
}

Plan readIntervalTable(const Reading& reading) {
    return planOfTable(readIntervalRows(reading.text, reading.options.table), reading);
}

} // namespace

std::vector<ColumnChoice> parseColumnChoices(std::string_view text) {
    const auto roleAt = [](std::string_view rest) {
        return std::ranges::find(columnRoles, lowered(trimmed(rest.substr(0, rest.find('=')))),
                                 [](const auto& role) { return std::string(role.second); });
    };
    std::vector<ColumnChoice> choices;
    while (!trimmed(text).empty()) {
        const auto role = roleAt(text);
        if (role == columnRoles.end() || text.find('=') == std::string_view::npos) {
            throw InputError("bad-columns", inQuotes(text) +
                                                " is not ROLE=HEADING[:UNIT]; the roles are from, to, start, end, "
                                                "duration, date, rate, owlt, confidence and type");
        }
        // A heading may have commas and colons of its own.
        std::size_t end = text.find(',');
        while (end != std::string_view::npos && text.find('=', end) != std::string_view::npos &&
               roleAt(text.substr(end + 1)) == columnRoles.end() && text.find(',', end + 1) < text.find('=', end)) {
            end = text.find(',', end + 1);
        }
        end = text.find('=', end) == std::string_view::npos ? text.size() : end;
        const std::string_view heading = trimmed(text.substr(0, end).substr(std::min(end, text.find('=') + 1)));
        const std::size_t colon = heading.rfind(':');
        const bool hasUnit =
            colon != std::string_view::npos && std::ranges::count(splitWords(intervalColumns.at(role->first).units),
                                                                  lowered(heading.substr(colon + 1))) > 0;
        choices.push_back({role->first, std::string(hasUnit ? heading.substr(0, colon) : heading),
                           std::string(hasUnit ? heading.substr(colon + 1) : "")});
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return choices;
}

std::vector<std::optional<std::size_t>> knownPlaces(std::span<const std::string> headings) {
    auto columns = intervalColumns;
    columns[StartColumn].required = columns[EndColumn].required = false;
    try {
        return HeadingMatch::of(headings, columns).value_or(HeadingMatch{}).places;
    } catch (const InputError&) {
        return std::vector<std::optional<std::size_t>>(IntervalColumns);
    }
}

/// A table may give durations in place of ends.
CsvTable readIntervalRows(std::string_view text, const TableOptions& options) {
    auto columns = intervalColumns;
    columns[FromColumn].spareNames = options.from.empty() ? columns[FromColumn].spareNames : "";
    columns[ToColumn].spareNames = options.to.empty() ? columns[ToColumn].spareNames : "";
    std::vector<ColumnChoice> choices = parseColumnChoices(options.columns);
    const auto read = [&] {
        CsvTable table = readCsv(text, columns, choices);
        // Beside a station, or alone, a plain name is the satellite's.
        const auto name = std::ranges::find(table.unknownHeadings, "name", squeezed);
        if (name == table.unknownHeadings.end() || !options.columns.empty() || !options.to.empty() ||
            (table.places[FromColumn] && table.places[ToColumn])) {
            return table;
        }
        choices.push_back({table.places[ToColumn] ? FromColumn : ToColumn, *name});
        return readCsv(text, columns, choices);
    };
    try {
        CsvTable table = read();
        for (CsvRow& row : table.rows) {
            if (parseReal(std::exchange(row.cells[LengthColumn], {})) && row.cells[EndColumn].empty()) {
                table.doubts.push_back({Severity::Warning, "open-link", row.line,
                                        "this row has a duration but no end, so it lasts for ever"});
            }
        }
        return table;
    } catch (const InputError& error) {
        if (error.finding().code != "no-header") {
            throw;
        }
    }
    columns[EndColumn].required = false;
    columns[LengthColumn].required = columns[LengthColumn].numeric = true;
    try {
        return read();
    } catch (const InputError& error) {
        const std::string found = printable(joined(firstCells(text), ", ")).substr(0, 300);
        throw error.finding().code != "no-header"
            ? error
            : InputError(error.finding().code,
                         std::string(choices.empty()
                                         ? "no line is a header with the columns start and end"
                                         : "no line has the chosen columns, with a start and an end or duration") +
                             (found.empty()
                                  ? ""
                                  : "; the table begins with " + found + ". Say which column is what, with --columns"),
                         1);
    }
}

Plan planOfTable(CsvTable table, const Reading& reading) {
    for (const Finding& doubt : table.doubts) {
        reading.log.warn(doubt.code, doubt.line, doubt.message);
    }
    if (const auto unread = unreadColumnsOf(table)) {
        reading.log.warn(unread->code, unread->line, unread->message);
    }
    dropSummaries(table, reading.log);
    const bool unnamed = std::ranges::all_of(
        table.rows, [](const CsvRow& row) { return row.cells[FromColumn].empty() && row.cells[ToColumn].empty(); });
    if (unnamed && !table.repeatedHeaders.empty() && reading.options.table.to.empty()) {
        tellBlocksApart(table, reading.log);
    }
    const auto startsAs = [&](IntervalColumn column, std::string_view names) {
        const auto place = table.places[column];
        return place && std::ranges::any_of(splitWords(names),
                                            [heading = squeezed(table.headings[*place])](std::string_view name) {
                                                return heading.starts_with(name);
                                            });
    };
    const bool sighted =
        startsAs(FromColumn, watchers) || startsAs(StartColumn, "aos rise acquisition") || startsAs(ToColumn, "name");
    return planOfRows(table.rows, unnamed || sighted, reading);
}

Format csvFormat() {
    return {"csv", "CSV", looksLikeIntervalTable, readIntervalTable, "csv"};
}

} // namespace hopscope

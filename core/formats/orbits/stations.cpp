#include "core/formats/orbits/stations.h"

#include "core/formats/format.h"
#include "core/support/text.h"
#include "core/text/angles.h"
#include "core/text/text_file.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace hopscope {
namespace {

enum StationColumn : std::size_t { StationName, StationLatitude, StationLongitude, StationAltitude, StationMask };

constexpr std::string_view degreeRemarks = "deg degs degree degrees ° dd decimal dms wgs84 geodetic";
constexpr std::array<CsvColumn, 5> stationColumns{
    {{.names = "name",
      .spareNames = "station ground_station gs site facility city location place label title antenna gateway observer "
                    "code id index",
      .remarks = "name id"},
     {.names = "latitude lat",
      .required = true,
      .small = true,
      .spareNames = "lat_n latitude_n geodetic_latitude station_lat gs_lat site_lat",
      .remarks = degreeRemarks},
     {.names = "longitude lon long lng",
      .required = true,
      .small = true,
      .spareNames = "lon_e longitude_e east_longitude geodetic_longitude station_lon gs_lon site_lon",
      .remarks = degreeRemarks},
     {"altitude alt", false, true, false, "m metres meters km ft feet", "height elevation elev ele hgt asl",
      "asl msl amsl wgs84 float"},
     {.names = "min_elevation",
      .small = true,
      .spareNames = "min_elevation_angle minimum_elevation minimum_elevation_angle least_elevation min_elev min_el "
                    "elevation_mask el_mask elev_mask mask mask_angle "
                    "elevation_min min_angle min_horizon horizon elevation_angle elevation_deg elevation_degrees",
      .remarks = degreeRemarks}}};

double metresOf(const std::string& cell) {
    const std::size_t gap = std::min(cell.find_first_of(" kKmMfF"), cell.size());
    const std::string unit = lowered(trimmed(std::string_view(cell).substr(gap)));
    const double metres = unit == "km" ? 1000 : unit == "ft" || unit == "feet" ? 0.3048 : 1;
    const bool known = metres != 1 || unit.empty() || unit == "m" || unit == "metres" || unit == "meters";
    return std::round(1000 * metres *
                      requireReal(known ? cell.substr(0, gap) : cell, "the altitude", -500 / metres, 50'000 / metres)) /
           1000;
}

Station stationOf(const CsvRow& row, std::size_t number) {
    const auto angle = [&](StationColumn column, const char* what, const char* sides, double least, double most) {
        const auto degrees = parseAngle(row.cells[column], sides);
        return degrees && *degrees >= least && *degrees <= most ? *degrees
                                                                : requireReal(row.cells[column], what, least, most);
    };
    if (!row.fault.empty()) {
        throw InputError("bad-row", row.fault);
    }
    if (equalsIgnoringCase(row.first, "total") || equalsIgnoringCase(row.first, "sum")) {
        throw InputError("bad-row", "this row looks like a spreadsheet's total, not a station; delete or rename it");
    }
    return {row.cells[StationName].empty() ? "Station " + std::to_string(number) : row.cells[StationName],
            {angle(StationLatitude, "the latitude", "NS", -90, 90),
             std::remainder(angle(StationLongitude, "the longitude", "EW", -180, 360), 360),
             row.cells[StationAltitude].empty() ? 0 : metresOf(row.cells[StationAltitude])},
            row.cells[StationMask].empty() ? std::nullopt
                                           : std::optional(angle(StationMask, "the least elevation", "", -10, 90))};
}

std::vector<Station> stationsOfTable(const CsvTable& table, FindingLog& log) {
    for (const Finding& doubt : table.doubts) {
        if (doubt.code == "thousands") {
            throw InputError("bad-row", doubt.message, doubt.line);
        }
        log.warn(doubt.code, doubt.line, doubt.message);
    }
    if (const auto unread = unreadColumnsOf(table)) {
        log.warn(unread->code, unread->line, unread->message);
    }
    std::vector<Station> stations;
    std::map<std::string, std::size_t> uses;
    for (const CsvRow& row : table.rows) {
        Station& station = stations.emplace_back(atLine(row.line, [&] { return stationOf(row, stations.size() + 1); }));
        if (const std::size_t count = ++uses[station.name]; count > 1) {
            log.warn("same-name", row.line,
                     "another station is named " + inQuotes(station.name) + ", so this one gets a number");
            station.name += " (" + std::to_string(count) + ")";
        }
    }
    return stations;
}

/// For a list without a header: the first two angles side by side, the name before or after them, and the altitude
/// next.
std::vector<ColumnChoice> guessedColumns(std::string_view text) {
    std::vector<std::string> cells = firstCells(text);
    if (const auto lines = firstLines(text, 2); lines.size() == 1) {
        cells = firstCells(std::string(lines[0]) + '\n' + std::string(lines[0]));
    }
    std::ranges::for_each(cells, [](std::string& cell) { std::ranges::replace(cell, ',', '.'); });
    const auto name = std::ranges::find_if(cells, [](const std::string& cell) {
        return !cell.empty() && !parseAngle(cell, "NS") && !parseAngle(cell, "EW");
    });
    const auto nameAt = static_cast<std::size_t>(name - cells.begin());
    for (std::size_t at = 0; at + 1 < cells.size(); ++at) {
        // A whole number at the start of a row is its index.
        if (!parseAngle(cells[at], "NS") || !parseAngle(cells[at + 1], "EW") ||
            (at == 0 && cells.size() > 2 && parseWhole(cells[0]) && (parseAngle(cells[2], "EW") || nameAt > 2))) {
            continue;
        }
        const auto place = [](std::size_t index) { return std::to_string(index + 1); };
        return {{StationName, name != cells.end() ? place(nameAt) : ""},
                {StationLatitude, place(at)},
                {StationLongitude, place(at + 1)},
                {StationAltitude, at + 2 < cells.size() && parseReal(cells[at + 2]) ? place(at + 2) : ""},
                {StationMask, ""}};
    }
    return {};
}

bool looksLikeStations(std::string_view text) {
    const std::string_view head = text.size() > 8192 ? text.substr(0, text.rfind('\n', 8192) + 1) : text;
    try {
        FindingLog log;
        const std::vector<Station> stations = readStations(head, log);
        // Any table has numbers side by side, but few have fractions of a degree.
        return std::ranges::count(std::move(log).finish(), "assumed", &Finding::code) == 0 ||
               std::ranges::count_if(
                   stations,
                   [](const Station& one) { return std::abs(std::remainder(one.site.latitude, 0.5)) > 1e-9; }) *
                       2 >
                   std::ssize(stations);
    } catch (const InputError&) {
        return false;
    }
}

} // namespace

std::vector<Station> readStations(std::string_view text, FindingLog& log) {
    CsvTable table;
    try {
        table = readCsv(text, stationColumns);
    } catch (const InputError& error) {
        const std::vector<ColumnChoice> guess =
            error.finding().code == "no-header" ? guessedColumns(text) : throw error;
        if (guess.empty()) {
            const std::string found = printable(joined(firstCells(text), ", ")).substr(0, 300);
            throw InputError("no-header", error.what() + (found.empty() ? "" : "; the table begins with " + found), 1);
        }
        table = readCsv(text, stationColumns, guess);
        log.warn("assumed", table.headerLine,
                 "the list has no header, so column " + guess[StationLatitude].heading +
                     " is taken for the latitude, and the next for the longitude" +
                     (guess[StationAltitude].heading.empty() ? "" : " and the altitude in metres"));
    }
    return stationsOfTable(table, log);
}

std::vector<Station> stationsOf(std::span<const Record> records, FindingLog& log) {
    if (records.empty()) {
        throw InputError("empty-file", "the file has no point that could be a station", 1);
    }
    return stationsOfTable(tableOf(records, [](std::string_view csv) { return readCsv(csv, stationColumns); }), log);
}

Format stationsFormat() {
    return {"stations", "station list", looksLikeStations,
            +[](const Reading& reading) { return readStations(reading.text, reading.log); }};
}

} // namespace hopscope

#include "core/formats/orbits/stations.h"

#include "core/support/text.h"
#include "core/text/csv.h"

#include <array>
#include <cmath>

namespace hopscope {

std::vector<Station> readStations(std::string_view text) {
    constexpr std::array<CsvColumn, 4> columns{{{"name station", true},
                                                {.names = "latitude lat", .required = true, .small = true},
                                                {.names = "longitude lon long", .required = true, .small = true},
                                                {"altitude_m altitude alt height_m", false, true}}};
    std::vector<Station> stations;
    const CsvTable table = readCsv(text, columns);
    for (const Finding& doubt : table.doubts) {
        if (doubt.code == "thousands") {
            throw InputError("bad-row", doubt.message, doubt.line);
        }
    }
    for (const CsvRow& row : table.rows) {
        const auto number = [&](std::size_t column, const char* what, double least, double most) {
            return atLine(row.line,
                          [&] { return requireReal(row.cells[column], std::string("the ") + what, least, most); });
        };
        if (!row.fault.empty() || row.cells[0].empty()) {
            throw InputError("bad-row", row.fault.empty() ? "the station has no name" : row.fault, row.line);
        }
        if (equalsIgnoringCase(row.cells[0], "total") || equalsIgnoringCase(row.cells[0], "sum")) {
            throw InputError("bad-row", "this row looks like a spreadsheet's total, not a station; delete or rename it",
                             row.line);
        }
        stations.push_back({row.cells[0],
                            {number(1, "latitude", -90, 90), std::remainder(number(2, "longitude", -180, 360), 360),
                             row.cells[3].empty() ? 0 : number(3, "altitude", -500, 50'000)}});
    }
    return stations;
}

} // namespace hopscope

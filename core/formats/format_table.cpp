#include "core/formats/format.h"
#include "core/formats/other_files.h"
#include "core/support/text.h"
#include "core/text/csv.h"

#include <algorithm>
#include <fmt/core.h>

// Declares and calls the function that a format's own file defines.
#define FORMAT(name)                                                                                                   \
    [] {                                                                                                               \
        extern Format name##Format();                                                                                  \
        return name##Format();                                                                                         \
    }()

namespace hopscope {

/// Detection takes the first that matches. Our own come first, since a mission may carry the lines of another.
const std::vector<Format>& formatTable() {
    static const std::vector<Format> table{
        FORMAT(compact), FORMAT(network),       FORMAT(hopscope), FORMAT(mission),   FORMAT(oem),     FORMAT(horizons),
        FORMAT(omm),     FORMAT(kml),           FORMAT(sndlib),   FORMAT(graphml),   FORMAT(dot),     FORMAT(gml),
        FORMAT(dimacs),  FORMAT(sociopatterns), FORMAT(haggle),   FORMAT(graphfile), FORMAT(tvg),     FORMAT(geojson),
        FORMAT(gnpy),    FORMAT(nodelink),      FORMAT(records),  FORMAT(hdtn),      FORMAT(pons),    FORMAT(ion),
        FORMAT(pycgr),   FORMAT(dtnsim),        FORMAT(asabr),    FORMAT(one),       FORMAT(hardy),   FORMAT(ccsds),
        FORMAT(csv),     FORMAT(report),        FORMAT(tle),      FORMAT(edges),     FORMAT(stations)};
    return table;
}

const Format* formatNamed(std::string_view name) {
    const auto found =
        std::ranges::find_if(formatTable(), [name](const Format& one) { return equalsIgnoringCase(name, one.name); });
    return found == formatTable().end() ? nullptr : &*found;
}

std::vector<std::string> formatNames(Wanted wanted) {
    std::vector<std::string> names;
    for (const Format& format : formatTable()) {
        if (wanted.takes(format)) {
            names.emplace_back(format.name);
        }
    }
    return names;
}

std::vector<std::string> planFormatNames() {
    return formatNames({});
}

std::string formatTitle(std::string_view name) {
    return std::string(formatNamed(name) == nullptr ? name : formatNamed(name)->title);
}

const Format& chooseFormat(std::string_view text, std::string_view name, Wanted wanted) {
    if (wanted.scenario && trimmed(text).empty()) {
        throw InputError("empty-file", "the file is empty");
    }
    if (const Format* named = formatNamed(name); named != nullptr && wanted.takes(*named)) {
        return *named;
    }
    if (!name.empty()) {
        throw InputError("unknown-format",
                         inQuotes(name) + " is no plan format; there are " + listed(planFormatNames()));
    }
    const auto other = otherFileOf(text);
    for (const Format& format : formatTable()) {
        // A comment in a plan may well name another kind of file.
        if ((other && (format.name == "hdtn" || format.name == "graphml" || format.name == "records" ||
                       format.name == "edges" || format.name == "stations" || format.name == "report")) ||
            !format.detect(text)) {
            continue;
        }
        if (wanted.takes(format)) {
            return format;
        }
        if (wanted.scenario || format.name != "hdtn") {
            constexpr std::array kinds{"a contact plan ({})", "a static graph ({}), and has no contacts in time",
                                       "satellites' elements ({}), from which the command orbits makes a plan",
                                       "a list of stations ({}), which orbits takes with --stations"};
            throw InputError(wanted.scenario ? "not-a-plan" : "unknown-format",
                             "this is " + fmt::format(fmt::runtime(kinds.at(format.read.index())), format.name), 1);
        }
    }
    if (other) {
        throw InputError("other-format",
                         "this is " + std::string(other->what) +
                             (other->command.empty() ? "" : ", which " + std::string(other->command) + " takes") +
                             (other->command.empty() && other->what.find_first_of(";,") == std::string_view::npos
                                  ? ", which is not read"
                                  : ""),
                         1);
    }
    if (!wanted.scenario && (wanted.elements || wanted.stations)) {
        return *formatNamed(wanted.elements ? "tle" : "stations"); // Their readers say what is missing.
    }
    if (const std::vector<std::string> cells = firstCells(text);
        wanted.scenario && cells.size() > 2 && std::ranges::any_of(text.substr(0, 4096), isDigit)) {
        throw InputError("unknown-columns",
                         "this table has no columns that are known for a start and an end; it begins with " +
                             printable(joined(cells, ", ")).substr(0, 300) +
                             ". Say which column is what, with --columns",
                         1);
    }
    throw InputError("unknown-format",
                     wanted.scenario ? "this is not a contact plan: it is not JSON, has no ION line such as 'a "
                                       "contact', and has no header with 'start' and 'end'"
                                     : "this is no graph",
                     1);
}

} // namespace hopscope

// CCSDS orbit mean-elements messages as CSV, JSON, XML or KVN. Each becomes two-line elements, which plans store.
#include "core/formats/format.h"
#include "core/formats/orbits/catalogue_builder.h"
#include "core/plan/node_table.h"
#include "core/support/text.h"
#include "core/text/calendar.h"
#include "core/text/date_spellings.h"
#include "core/text/records.h"
#include "core/text/xml.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace hopscope {
namespace {

enum OmmColumn : std::size_t {
    OmmEpoch,
    OmmMotion,
    OmmEccentricity,
    OmmInclination,
    OmmNode,
    OmmPerigee,
    OmmAnomaly,
    OmmDrag,
    OmmNumber,
    OmmName,
    OmmId,
    OmmTheory,
    OmmFrame,
    OmmCentre,
    OmmTime,
    OmmType
};

constexpr std::array<CsvColumn, 16> ommColumns{{{"epoch", true},
                                                {"mean_motion", false, false, true},
                                                {"eccentricity", true, false, true},
                                                {"inclination", true, false, true},
                                                {"ra_of_asc_node", true, false, true},
                                                {"arg_of_pericenter", true, false, true},
                                                {"mean_anomaly", true, false, true},
                                                {"bstar", false, false, true},
                                                {"norad_cat_id"},
                                                {"object_name"},
                                                {"object_id"},
                                                {"mean_element_theory"},
                                                {"ref_frame"},
                                                {"center_name"},
                                                {"time_system"},
                                                {"ephemeris_type"}}};

bool looksLikeOmm(std::string_view text) {
    const std::string head = lowered(text.substr(0, 8192));
    return head.find("ccsds_omm_vers") != std::string::npos ||
           (squeezed(head).find("raofascnode") != std::string::npos &&
            squeezed(head).find("meananomaly") != std::string::npos && head.find("ccsds_opm") == std::string::npos);
}

std::vector<Record> xmlMessages(std::string_view text) {
    const Xml xml(text);
    std::vector<Record> records;
    for (const pugi::xml_node segment : elementsNamed(xml.root(), "segment")) {
        Record& record = records.emplace_back(Record{xml.lineOf(segment)});
        for (const pugi::xml_node part : {segment.child("metadata"), segment.child("data").child("meanElements"),
                                          segment.child("data").child("tleParameters")}) {
            for (const pugi::xml_node field : part.children()) {
                record.fields.emplace_back(field.name(), field.text().get());
            }
        }
    }
    return records;
}

std::vector<Record> kvnMessages(const Reading& reading) {
    std::vector<Record> records;
    forEachLine(reading.text, reading.progress, [&](std::string_view line, std::size_t number) {
        line = trimmed(line);
        if (line.empty() || line.starts_with("COMMENT") || line.starts_with('#')) {
            return;
        }
        const std::size_t mark = line.find('=');
        if (mark == std::string_view::npos) {
            throw InputError("bad-line", "a line of an OMM is 'KEY = VALUE'");
        }
        const std::string_view key = trimmed(line.substr(0, mark));
        std::string_view value = trimmed(line.substr(mark + 1));
        value = value.ends_with(']') && key != "OBJECT_NAME" ? trimmed(value.substr(0, value.rfind('['))) : value;
        if (records.empty() || records.back().fields.size() > 200 || !records.back()[key].empty()) {
            records.push_back({number});
        }
        records.back().fields.emplace_back(key, value);
    });
    return records;
}

CsvTable ommTable(const Reading& reading) {
    const std::string_view start = trimmed(reading.text);
    std::vector<Record> records;
    if (start.starts_with('[') || start.starts_with('{')) {
        const JsonTree root = JsonTree::read(reading.text, reading.progress);
        std::ranges::transform(start.starts_with('[') ? std::span(root.items) : std::span(&root, 1),
                               std::back_inserter(records), Record::of);
    } else if (start.starts_with('<')) {
        records = xmlMessages(reading.text);
    } else if (std::ranges::any_of(firstLines(start, 20), [](std::string_view line) {
                   return line.find('=') < line.find(',') && !line.starts_with("sep=");
               })) {
        records = kvnMessages(reading);
    } else {
        return readCsv(reading.text, ommColumns);
    }
    return tableOf(records, [](std::string_view csv) { return readCsv(csv, ommColumns); });
}

/// ` 28098-4` is 0.28098e-4.
std::string impliedDecimal(double value) {
    const std::string digits = fmt::format("{:.4e}", std::abs(value));
    const int exponent = std::stoi(digits.substr(7)) + 1;
    return value == 0 || exponent < -9
               ? " 00000+0"
               : fmt::format("{}{}{}{:+}", value < 0 ? '-' : ' ', digits[0], digits.substr(2, 4), exponent);
}

std::string linesOfOmm(const std::vector<std::string>& cells) {
    for (const auto& [column, allowed] : {std::pair(OmmTheory, "sgp4 sgp/sgp4 sgp sdp4 sgp4/sdp4 tle"),
                                          {OmmFrame, "teme"},
                                          {OmmCentre, "earth"},
                                          {OmmTime, "utc"},
                                          {OmmType, "0 2 3 sgp4"}}) {
        if (!cells[column].empty() && std::ranges::count(splitWords(allowed), lowered(cells[column])) == 0) {
            throw InputError("bad-elements", fmt::format("its {} is {}, and only SGP4's elements are read",
                                                         ommColumns.at(column).names, inQuotes(cells[column])));
        }
    }
    const auto number = [&](OmmColumn column, double least, double most) {
        return requireReal(cells[column], "its " + std::string(ommColumns.at(column).names), least, most);
    };
    const auto angle = [&](OmmColumn column) { return std::fmod(number(column, -360, 720) + 360, 360); };
    const auto epoch = DateReader().read(cells[OmmEpoch]);
    if (!epoch || *epoch < utcOf(1957, 1, 1) || *epoch >= utcOf(2057, 1, 1)) {
        throw InputError("bad-elements", "its epoch " + inQuotes(cells[OmmEpoch]) + " is no date from 1957 to 2056");
    }
    const auto year = static_cast<int>(parseWhole(dateText(*epoch).substr(0, 4)).value_or(0));
    // The lines have room for five digits only; the node keeps the whole number.
    const std::uint64_t catalogue = parseWhole(cells[OmmNumber]).value_or(0);
    const std::string first =
        fmt::format("1 {:05}U          {:02}{:012.8f}  .00000000  00000+0 {} 0    0",
                    catalogue < 100'000 ? catalogue : 0, year % 100, (*epoch - utcOf(year, 1, 0)).inSeconds() / 86'400,
                    impliedDecimal(cells[OmmDrag].empty() ? 0 : number(OmmDrag, -1e6, 1e6)));
    const std::string second = fmt::format("2 {} {:8.4f} {:8.4f} {:07} {:8.4f} {:8.4f} {:11.8f}    0",
                                           first.substr(2, 5), number(OmmInclination, 0, 180), angle(OmmNode),
                                           std::llround(number(OmmEccentricity, 0, 0.9999999) * 1e7), angle(OmmPerigee),
                                           angle(OmmAnomaly), number(OmmMotion, 0, 99));
    return fmt::format("{}{}\n{}{}", first, tleChecksum(first), second, tleChecksum(second));
}

Catalogue readOmm(const Reading& reading) {
    CatalogueBuilder builder;
    for (const CsvRow& row : ommTable(reading).rows) {
        reading.progress.check();
        const std::string name = row.cells[OmmName].substr(0, longestName);
        const std::string id = !row.cells[OmmNumber].empty()                                ? row.cells[OmmNumber]
                               : !row.cells[OmmId].empty() && row.cells[OmmId] != "UNKNOWN" ? row.cells[OmmId]
                               : !name.empty()                                              ? name
                                               : "line " + std::to_string(row.line);
        try {
            builder.add({id.substr(0, longestName),
                         name,
                         row.fault.empty() ? linesOfOmm(row.cells) : throw InputError("bad-row", row.fault),
                         {},
                         row.line});
        } catch (const InputError& error) {
            builder.skip(name, row.line, error.what());
        }
    }
    return std::move(builder).finish("the file has no elements");
}

} // namespace

Format ommFormat() {
    return {"omm", "orbit mean-elements message", looksLikeOmm, readOmm};
}

} // namespace hopscope

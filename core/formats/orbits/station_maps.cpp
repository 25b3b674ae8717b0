// Stations as the points of GeoJSON (RFC 7946) or KML, or as a JSON list. Both maps put the longitude first.
#include "core/formats/format.h"
#include "core/formats/orbits/stations.h"
#include "core/support/text.h"
#include "core/text/xml.h"

#include <algorithm>

namespace hopscope {
namespace {

/// The point's own coordinates count, whatever its properties say, but a height of 0 only means that it has none.
void place(Record& record, const std::vector<std::string>& coordinates) {
    if (coordinates.size() < 2) {
        throw InputError("bad-value", "a point needs a longitude and a latitude", record.line);
    }
    const bool high = coordinates.size() > 2 && parseReal(coordinates[2]) != 0.0;
    std::erase_if(record.fields, [](const auto& field) {
        return std::ranges::count(splitWords("lat latitude lon long lng longitude"), squeezed(field.first)) > 0;
    });
    record.fields.insert(record.fields.end(), {{"longitude", coordinates[0]}, {"latitude", coordinates[1]}});
    if (high && record["altitude"].empty() && record["alt"].empty()) {
        record.fields.emplace_back("altitude_m", coordinates[2]);
    }
}

bool looksLikeGeoJson(std::string_view text) {
    const bool hasPlace = (hasEarlyKey(text, "latitude") || hasEarlyKey(text, "lat") ||
                           hasEarlyKey(text, "latitude_deg") || hasEarlyKey(text, "lat_deg")) &&
                          !hasEarlyKey(text, "start");
    return trimmed(text).starts_with('[')
               ? hasPlace
               : trimmed(text).starts_with('{') &&
                     (hasEarlyKey(text, "FeatureCollection") || hasEarlyKey(text, "Feature") ||
                      (hasPlace && (hasEarlyKey(text, "stations") || hasEarlyKey(text, "ground_stations"))));
}

std::vector<Station> readGeoJson(const Reading& reading) {
    const JsonTree root = JsonTree::read(reading.text, reading.progress);
    const JsonTree* list = root.kind == JsonValue::Kind::List ? &root : nullptr;
    for (const char* key : {"features", "stations", "ground_stations"}) {
        list = list != nullptr ? list : root.find(key);
    }
    std::vector<Record> records;
    for (const JsonTree& item : list != nullptr ? std::span(list->items) : std::span(&root, 1)) {
        const JsonTree* geometry = item.find("geometry");
        if (geometry == nullptr) {
            records.push_back(Record::of(item));
            continue;
        }
        const JsonTree* numbers = geometry->find("coordinates");
        if (Record::of(*geometry)["type"] != "Point" || numbers == nullptr) {
            reading.log.warn("unread-part", item.line, "this feature is no point, and is skipped");
            continue;
        }
        Record& record =
            records.emplace_back(item.find("properties") != nullptr ? Record::of(*item.find("properties")) : Record{});
        record.line = item.line;
        if (const JsonTree* id = item.find("id"); id != nullptr && record["id"].empty()) {
            record.fields.emplace_back("id", id->text);
        }
        std::vector<std::string> coordinates(numbers->items.size());
        std::ranges::transform(numbers->items, coordinates.begin(), &JsonTree::text);
        place(record, coordinates);
    }
    return stationsOf(records, reading.log);
}

std::vector<Station> readKml(const Reading& reading) {
    const Xml xml(reading.text);
    std::vector<Record> records;
    for (const pugi::xml_node mark : elementsNamed(xml.root(), "Placemark")) {
        const std::vector<pugi::xml_node> points = elementsNamed(mark, "Point");
        if (points.empty()) {
            reading.log.warn("unread-part", xml.lineOf(mark), "this placemark is no point, and is skipped");
            continue;
        }
        Record& record = records.emplace_back(Record{xml.lineOf(mark), {{"name", mark.child("name").text().get()}}});
        for (const char* kind : {"Data", "SimpleData"}) {
            for (const pugi::xml_node data : elementsNamed(mark, kind)) {
                if (const char* key = data.attribute("name").value();
                    record.fields.size() < 200 && record[key].empty()) {
                    record.fields.emplace_back(equalsIgnoringCase(key, "name") ? "name" : key,
                                               data.child("value").empty() ? data.text().get()
                                                                           : data.child("value").text().get());
                }
            }
        }
        std::string numbers = points.front().child("coordinates").text().get();
        std::ranges::replace(numbers, ',', ' ');
        const auto words = splitWords(numbers);
        place(record, {words.begin(), words.end()});
    }
    return stationsOf(records, reading.log);
}

} // namespace

Format geojsonFormat() {
    return {"geojson", "GeoJSON", looksLikeGeoJson, readGeoJson};
}

Format kmlFormat() {
    return {"kml", "KML", [](std::string_view text) { return xmlRootName(text) == "kml"; }, readKml};
}

} // namespace hopscope

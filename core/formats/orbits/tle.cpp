// Two- and three-line elements. Of several entries for one satellite, the newest counts.
#include "core/formats/format.h"
#include "core/plan/node_table.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

namespace hopscope {
namespace {

class CatalogueReader {
public:
    void read(std::string_view text, std::size_t number) {
        const std::string_view line = trimmed(text);
        if (line.empty() || line.starts_with('#')) {
            return;
        }
        const bool isData = line.size() > 40 && line[1] == ' ';
        if (isData && line[0] == '2' && !first_.empty()) {
            return add(line, number);
        }
        finishEntry();
        if (isData && line[0] == '2') {
            skip(number, "this second line has no first line");
        } else if (isData && line[0] == '1') {
            first_ = line;
            firstLine_ = number;
        } else {
            name_ = line.substr(line.starts_with("0 ") ? 2 : 0, longestName);
        }
    }

    Catalogue finish() && {
        finishEntry();
        if (catalogue_.satellites.empty() && catalogue_.skipped.empty()) {
            throw InputError("unknown-format", "the file has no two-line elements", 1);
        }
        return std::move(catalogue_);
    }

private:
    void skip(std::size_t line, const std::string& cause) {
        catalogue_.skipped.push_back({Severity::Warning, "skipped", line,
                                      (name_.empty() ? "a satellite" : inQuotes(name_)) + " is skipped: " + cause});
        name_ = first_ = {};
    }

    void finishEntry() {
        if (!first_.empty()) {
            skip(firstLine_, "its second line is missing");
        }
    }

    void add(std::string_view second, std::size_t number) {
        for (const auto& [line, place] : {std::pair(first_, firstLine_), std::pair(second, number)}) {
            if (line.size() < tleWidth || line[tleWidth - 1] != tleChecksum(line)) {
                return skip(place,
                            line.size() < tleWidth ? "the line has fewer than 69 characters" : "the checksum is wrong");
            }
        }
        Satellite satellite{std::string(trimmed(first_.substr(2, 5))),
                            std::string(name_),
                            std::string(first_.substr(0, tleWidth)) + "\n" + std::string(second.substr(0, tleWidth)),
                            {},
                            firstLine_};
        try {
            satellite.epoch = parseElements(satellite.lines).epoch;
        } catch (const InputError& error) {
            return skip(firstLine_, error.what());
        }
        satellite.id = parseWhole(satellite.id) ? std::to_string(parseWhole(satellite.id).value_or(0)) : satellite.id;
        const auto [known, fresh] = places_.try_emplace(satellite.id, catalogue_.satellites.size());
        if (fresh) {
            catalogue_.satellites.push_back(std::move(satellite));
        } else {
            Satellite& kept = catalogue_.satellites[known->second];
            if (kept.epoch < satellite.epoch) {
                std::swap(kept, satellite);
            }
            skip(satellite.line, "it is listed twice, and the newer elements count");
        }
        name_ = first_ = {};
    }

    Catalogue catalogue_;
    std::map<std::string, std::size_t> places_;
    std::string_view name_;
    std::string_view first_;
    std::size_t firstLine_ = 0;
};

bool looksLikeTle(std::string_view text) {
    return text.starts_with("2 ") || text.find("1 ") != std::string_view::npos ||
           text.find("\n2 ") != std::string_view::npos;
}

Catalogue readTle(const Reading& reading) {
    CatalogueReader reader;
    forEachLine(reading.text, reading.progress,
                [&](std::string_view line, std::size_t number) { reader.read(line, number); });
    return std::move(reader).finish();
}

} // namespace

Format tleFormat() {
    return {"tle", "two-line elements", looksLikeTle, readTle};
}

} // namespace hopscope

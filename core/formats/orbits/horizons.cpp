#include "core/formats/format.h"
#include "core/formats/orbits/ephemeris_terms.h"
#include "core/support/text.h"
#include "core/text/json_events.h"
#include "core/text/text_file.h"

#include <map>

namespace hopscope {

// A vector table of JPL Horizons: with labels or without, as CSV, or inside the JSON of its API.
namespace {

class HorizonsReader {
public:
    void take(std::string_view line, std::size_t number) {
        line = trimmed(line);
        if (line == "$$SOE" && !frame_) {
            begin(number);
        } else if (line == "$$EOE") {
            endRow();
            ended_ = true;
        } else if (!frame_) {
            noteHeader(line, number);
        } else if (!ended_ && !line.empty()) {
            takeData(line, number);
        }
    }

    Catalogue finish() && {
        if (!ended_ || !frame_) {
            throw InputError("bad-ephemeris",
                             frame_ ? "the table stops before $$EOE"
                                    : "this answer of Horizons has no table, which starts at $$SOE",
                             segment_.line);
        }
        segment_.finish();
        const std::string name = withoutNotes(header_["target body name"].first);
        return {.ephemerides = {{name.empty() ? "spacecraft" : name, {std::move(segment_)}}}};
    }

private:
    /// `Earth` from `Earth (399)  {source: DE441}`.
    static std::string withoutNotes(std::string_view text) {
        return std::string(trimmed(text.substr(0, text.find_first_of("({"))));
    }

    static std::vector<std::string_view> cellsOf(std::string_view line) {
        std::vector<std::string_view> cells;
        for (std::size_t start = 0; start < line.size();) {
            const std::size_t end = std::min(line.find(',', start), line.size());
            cells.push_back(trimmed(line.substr(start, end - start)));
            start = end + 1;
        }
        return cells;
    }

    void noteHeader(std::string_view line, std::size_t number) {
        if (line.starts_with("JD")) {
            scale_ = timeScaleNamed(line.substr(2, line.find_first_of(" ,") - 2));
            const std::vector<std::string_view> cells = cellsOf(line);
            columns_.assign(cells.begin() + 1, cells.end());
            isCsv_ = cells.size() > 1;
        } else if (scale_ && !isCsv_ && !line.starts_with('*')) {
            const std::vector<std::string_view> words = splitWords(line);
            columns_.insert(columns_.end(), words.begin(), words.end());
        } else if (const std::size_t colon = line.find(':'); colon != std::string_view::npos) {
            header_[lowered(trimmed(line.substr(0, colon)))] = {std::string(trimmed(line.substr(colon + 1))), number};
        }
    }

    void begin(std::size_t number) {
        if (!scale_ || std::ranges::count(columns_, "X") == 0) {
            throw InputError("bad-ephemeris", "this Horizons table has no X, Y and Z; ask for the type Vector Table");
        }
        const auto field = [&](const char* key) {
            return header_.contains(lowered(key))
                       ? header_.at(lowered(key))
                       : throw InputError("missing-key", "the header has no " + inQuotes(key));
        };
        if (const auto [type, line] = header_["output type"]; !type.empty() && !type.starts_with("GEOMETRIC")) {
            throw InputError("bad-ephemeris", "the vectors are " + inQuotes(type) + "; ask for geometric ones", line);
        }
        if (const auto [site, line] = header_["center-site name"]; !site.empty() && site != "BODY CENTER") {
            throw InputError("unknown-centre", "the centre is the site " + inQuotes(site) + "; ask for a body's centre",
                             line);
        }
        const auto [units, unitsLine] = field("Output units");
        if (!units.starts_with("KM-S") && !units.starts_with("KM-D") && !units.starts_with("AU-D")) {
            throw InputError("bad-ephemeris", "the units " + inQuotes(units) + " are none of KM-S, KM-D and AU-D",
                             unitsLine);
        }
        length_ = units.starts_with("AU") ? 149'597'870.7 : 1;
        speed_ = units.starts_with("KM-S") ? 1 : length_ / 86'400;
        // Until 2021 the plane had a line of its own.
        const auto frame = field("Reference frame");
        const auto plane = header_.contains("coordinate systm") ? header_.at("coordinate systm") : frame;
        const bool modern = frame.first.starts_with("ICRF") || frame.first.find("J2000") != std::string::npos;
        const std::string axes = !modern || plane.first.find("Date") != std::string::npos
                                     ? (modern ? plane : frame).first
                                 : plane.first.starts_with("Ecliptic")           ? "ECLIPJ2000"
                                 : plane.first.starts_with("Earth Mean Equator") ? "ICRF"
                                                                                 : plane.first;
        const auto centre = field("Center body name");
        atLine(centre.second, [&] { return RowFrame(withoutNotes(centre.first), "ICRF"); });
        atLine(plane.second, [&] { frame_.emplace(withoutNotes(centre.first), axes); });
        segment_ = {.centre = frame_->centre(), .line = number};
    }

    void takeData(std::string_view line, std::size_t number) {
        if (isCsv_ || line.find("A.D.") != std::string_view::npos) {
            endRow();
            rowLine_ = number;
            const std::string_view day = line.substr(0, line.find_first_of(" ,"));
            requireReal(day, "the Julian date", 2'400'000, 2'500'000);
            // In billionths of a day, from 1970.
            const std::int64_t since = parseScaled(day, 9).value_or(0) - 2'440'587'500'000'000;
            time_ = tdbOf(Utc{since * 864 / 10}, *scale_);
        }
        if (isCsv_) {
            const std::vector<std::string_view> cells = cellsOf(line);
            values_.assign(cells.begin() + 1, cells.end());
        } else if (rowLine_ != number) {
            std::string spaced(line);
            std::ranges::replace(spaced, '=', ' ');
            for (const std::string_view word : splitWords(spaced)) {
                if (std::ranges::count(columns_, word) == 0) {
                    values_.emplace_back(word);
                }
            }
        }
    }

    void endRow() {
        if (rowLine_ == 0) {
            values_.clear();
            return;
        }
        atLine(std::exchange(rowLine_, 0), [this] {
            const auto vectorOf = [this](const std::string& prefix) {
                const auto part = [&](const char* axis) {
                    const auto column =
                        static_cast<std::size_t>(std::ranges::find(columns_, prefix + axis) - columns_.begin());
                    return column < values_.size() ? requireReal(values_[column], prefix + axis)
                                                   : throw InputError("bad-row", "the row has no " + prefix + axis);
                };
                return Vector3{part("X"), part("Y"), part("Z")};
            };
            segment_.rows.push_back((*frame_)(
                {time_, vectorOf("") * length_,
                 std::ranges::count(columns_, "VX") > 0 ? std::optional(vectorOf("V") * speed_) : std::nullopt}));
        });
        values_.clear();
    }

    std::map<std::string, std::pair<std::string, std::size_t>> header_;
    std::vector<std::string> columns_; ///< After the date.
    std::optional<TimeScale> scale_;
    std::optional<RowFrame> frame_;
    bool isCsv_ = false;
    bool ended_ = false;
    double length_ = 1;
    double speed_ = 1;
    Tdb time_;
    std::size_t rowLine_ = 0;
    std::vector<std::string> values_;
    Ephemeris::Segment segment_;
};

bool looksLikeHorizons(std::string_view text) {
    const std::string_view head = text.substr(0, 65'536);

    return head.find("$$SOE") != std::string_view::npos && head.find("Target body name") != std::string_view::npos;
}

Catalogue readHorizons(const Reading& reading) {
    const JsonTree answer = trimmed(reading.text).starts_with('{') ? JsonTree::read(reading.text) : JsonTree{};
    HorizonsReader reader;
    forEachLine(answer.find("result") != nullptr ? answer.find("result")->text : reading.text, reading.progress,
                [&](std::string_view line, std::size_t number) { reader.take(line, number); });
    return std::move(reader).finish();
}

} // namespace

Format horizonsFormat() {
    return {"horizons", "JPL Horizons vectors", looksLikeHorizons, readHorizons};
}

} // namespace hopscope

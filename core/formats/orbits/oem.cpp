#include "core/formats/format.h"
#include "core/formats/orbits/ephemeris_terms.h"
#include "core/support/text.h"
#include "core/text/calendar.h"
#include "core/text/text_file.h"
#include "core/text/xml.h"

#include <map>

namespace hopscope {

// The Orbit Ephemeris Message of CCSDS 502.0, as key-value text or XML.
namespace {

/// `2020-06-01T12:00:00` or `2020-153T12:00:00`.
Utc oemDate(std::string_view text) {
    text = text.substr(0, text.find('.') == std::string_view::npos ? text.size() : text.find('.') + 10);
    if (text.size() > 8 && text[4] == '-' && text[8] == 'T') {
        const Utc newYear = requireUtc(std::string(text.substr(0, 5)) + "01-01" + std::string(text.substr(8)));
        return newYear +
               Duration::seconds(86'400) *
                   static_cast<std::int64_t>(requireWhole(text.substr(5, 3), "the day of the year", 1, 366) - 1);
    }
    return requireUtc(text);
}

class OemBuilder {
public:
    void note(std::string_view key, std::string_view value, std::size_t line) {
        keys_[lowered(key)] = {std::string(trimmed(value)), line};
    }

    /// At the end of a segment's metadata.
    void begin(std::size_t line) {
        const auto required = [&](const std::string& key) {
            return keys_.contains(lowered(key)) ? keys_.at(lowered(key))
                                                : throw InputError("missing-key", "the segment has no " + key, line);
        };
        const auto [scale, centre, frame] =
            std::tuple(required("TIME_SYSTEM"), required("CENTER_NAME"), required("REF_FRAME"));
        scale_ = atLine(scale.second, [&name = scale.first] { return timeScaleNamed(name); });
        atLine(centre.second, [&name = centre.first] { return RowFrame(name, "ICRF"); });
        atLine(frame.second, [this, &origin = centre.first, &name = frame.first] { frame_.emplace(origin, name); });
        if (const std::string axes = lowered(frame.first);
            keys_.contains("ref_frame_epoch") && (axes == "tod" || axes == "mod" || axes == "teme")) {
            throw InputError("unknown-frame", "a frame of a fixed date, by REF_FRAME_EPOCH, is not read",
                             keys_["ref_frame_epoch"].second);
        }
        const std::string name = required("OBJECT_NAME").first;
        auto& all = catalogue_.ephemerides;
        const auto [known, isNew] = places_.try_emplace(name, all.size());
        if (isNew) {
            all.push_back({name.empty() ? "spacecraft" : name});
        }
        segment_ =
            &all[known->second].segments.emplace_back(Ephemeris::Segment{.centre = frame_->centre(), .line = line});
        for (const auto& [key, time] :
             {std::pair("useable_start_time", &segment_->first), {"useable_stop_time", &segment_->last}}) {
            if (const auto found = keys_.find(key); found != keys_.end()) {
                *time = atLine(found->second.second, [&] { return tdbOf(oemDate(found->second.first), scale_); });
            }
        }
        keys_.clear();
    }

    void addRow(const std::vector<std::string_view>& words) {
        if (segment_ == nullptr) {
            throw InputError("bad-ephemeris", "a row comes before any META_START and META_STOP");
        }
        if (words.size() != 7 && words.size() != 10) {
            throw InputError("bad-row", "a row is a date, a place in km and a velocity in km/s, and this has " +
                                            counted(words.size(), "value"));
        }
        const auto vectorAt = [&](std::size_t i) {
            return Vector3{requireReal(words[i], "a coordinate"), requireReal(words[i + 1], "a coordinate"),
                           requireReal(words[i + 2], "a coordinate")};
        };
        segment_->rows.push_back((*frame_)({tdbOf(oemDate(words[0]), scale_), vectorAt(1), vectorAt(4)}));
    }

    Catalogue finish() && {
        if (segment_ == nullptr) {
            throw InputError("bad-ephemeris", "the ephemeris has no segment", 1);
        }
        for (Ephemeris& one : catalogue_.ephemerides) {
            std::ranges::for_each(one.segments, &Ephemeris::Segment::finish);
        }
        return std::move(catalogue_);
    }

private:
    std::map<std::string, std::pair<std::string, std::size_t>> keys_;
    std::map<std::string, std::size_t> places_;
    TimeScale scale_ = TimeScale::Universal;
    std::optional<RowFrame> frame_;
    Ephemeris::Segment* segment_ = nullptr;
    Catalogue catalogue_;
};

void readOemXml(const Reading& reading, OemBuilder& builder) {
    const Xml xml(reading.text);
    for (const pugi::xml_node segment : elementsNamed(xml.root(), "segment")) {
        for (const pugi::xml_node key : segment.child("metadata").children()) {
            builder.note(key.name(), key.child_value(), xml.lineOf(key));
        }
        builder.begin(xml.lineOf(segment));
        for (const pugi::xml_node state : elementsNamed(segment, "stateVector")) {
            reading.progress.check();
            std::vector<std::string_view> words;
            for (const char* key : {"EPOCH", "X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"}) {
                if (const std::string_view unit = state.child(key).attribute("units").as_string("km");
                    !unit.starts_with("km")) {
                    throw InputError("bad-row", "an OEM is in km, not " + inQuotes(unit), xml.lineOf(state));
                }
                words.push_back(trimmed(state.child_value(key)));
            }
            atLine(xml.lineOf(state), [&] { builder.addRow(words); });
        }
    }
}

void readOemLines(const Reading& reading, OemBuilder& builder) {
    bool inCovariance = false;
    forEachLine(reading.text, reading.progress, [&](std::string_view line, std::size_t number) {
        line = trimmed(line);
        if (line.starts_with("COVARIANCE_")) {
            inCovariance = line == "COVARIANCE_START";
        } else if (inCovariance || line.empty() || line.starts_with("COMMENT") || line == "META_START") {
            return;
        } else if (line == "META_STOP") {
            builder.begin(number);
        } else if (const std::size_t equals = line.find('='); equals != std::string_view::npos) {
            builder.note(trimmed(line.substr(0, equals)), line.substr(equals + 1), number);
        } else {
            builder.addRow(splitWords(line));
        }
    });
}

bool looksLikeOem(std::string_view text) {
    const std::string_view head = text.substr(0, 8192);
    return xmlRootName(text).empty()
               ? trimmed(head).starts_with("CCSDS_OEM_VERS") || head.find("\nCCSDS_OEM_VERS") != std::string_view::npos
               : head.find("CCSDS_OEM_VERS") != std::string_view::npos;
}

Catalogue readOem(const Reading& reading) {
    OemBuilder builder;
    (xmlRootName(reading.text).empty() ? readOemLines : readOemXml)(reading, builder);
    return std::move(builder).finish();
}

} // namespace

Format oemFormat() {
    return {"oem", "CCSDS OEM", looksLikeOem, readOem};
}

} // namespace hopscope

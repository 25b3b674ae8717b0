#include "core/formats/orbits/ephemeris_terms.h"

#include "core/support/finding.h"
#include "core/support/text.h"

#include <map>

namespace hopscope {

TimeScale timeScaleNamed(std::string_view name) {
    static const std::map<std::string, TimeScale> scales{
        {"utc", TimeScale::Universal},  {"ut", TimeScale::Universal},    {"tai", TimeScale::Atomic},
        {"tt", TimeScale::Terrestrial}, {"tdb", TimeScale::Barycentric}, {"ct", TimeScale::Barycentric},
        {"gps", TimeScale::Gps}};
    const auto found = scales.find(lowered(name));
    return found != scales.end()
               ? found->second
               : throw InputError("unknown-time-scale", "the time scale " + inQuotes(name) +
                                                            " is unknown; there are UTC, TAI, TT, TDB and GPS");
}

RowFrame::RowFrame(std::string_view centre, std::string_view frame) {
    const auto plain = [](std::string_view name) {
        std::string text = lowered(name);
        std::erase_if(text, [](char c) { return !isDigit(c) && (c < 'a' || c > 'z'); });
        return text;
    };
    if (const std::string name = plain(centre); bodyNamed(name) || name == "luna" || name == "marsbarycenter") {
        centre_ = bodyNamed(name).value_or(name == "luna" ? Body::Moon : Body::Mars);
    } else if (name == "solarsystembarycenter" || name == "ssb") {
        centre_ = Body::Sun;
        origin_ = barycentreAt;
    } else if (name == "earthmoonbarycenter" || name == "earthbarycenter" || name == "emb") {
        origin_ = [](Tdb time) {
            return poseOf(Body::Moon, time).place *
                   (1 / (1 + factsOf(Body::Earth).gravity / factsOf(Body::Moon).gravity));
        };
    } else {
        throw InputError("unknown-centre",
                         "the centre " + inQuotes(centre) +
                             " is unknown; there are the Earth, the Moon, Mars, the Sun and their barycentres");
    }

    const std::string name = plain(frame);
    const auto still = [this](Rotation axes) { axes_ = [axes](Tdb /*time*/) { return axes; }; };
    const auto fixedTo = [this](Body body) {
        axes_ = [body](Tdb time) { return poseOf(body, time).toFixed(); };
        spins_ = true;
    };
    if (name.starts_with("icrf") || name == "eme2000" || name == "j2000" || name == "gcrf") {
        still({});
    } else if (name == "eclipj2000") {
        still(eclipticAxes());
    } else if (name == "mci") {
        still(elementAxesOf(Body::Mars));
    } else if (name == "tod" || name == "mod") {
        axes_ = [nutated = name == "tod"](Tdb time) { return axesOfDate(time, nutated); };
    } else if (name == "teme") {
        axes_ = [](Tdb time) {
            return Rotation::aboutZ(-siderealAngle(utcOf(time))).after(poseOf(Body::Earth, time).toFixed());
        };
    } else if (name.starts_with("itrf")) {
        fixedTo(Body::Earth);
    } else if (name == "iaumoon" || name == "moonme" || name == "iaumars") {
        fixedTo(name == "iaumars" ? Body::Mars : Body::Moon);
    } else {
        throw InputError("unknown-frame", "the frame " + inQuotes(frame) +
                                              " is unknown; there are ICRF, EME2000, GCRF, ECLIPJ2000, MOD, TOD, TEME, "
                                              "ITRF, MCI, IAU_MOON, MOON_ME and IAU_MARS");
    }
}

Ephemeris::Row RowFrame::operator()(Ephemeris::Row row) const {
    const Rotation axes = axes_(row.time);
    row.place = axes.undo(row.place);
    if (row.velocity) {
        const auto rateOf = [&](const auto& at) {
            return (at(row.time + Duration::seconds(10)) - at(row.time - Duration::seconds(10))) * 0.05;
        };
        const Vector3 given = axes(row.place);
        row.velocity = axes.undo(*row.velocity) +
                       (spins_ ? rateOf([&](Tdb time) { return axes_(time).undo(given); }) : Vector3{}) +
                       (origin_ ? rateOf(origin_) : Vector3{});
    }
    row.place = row.place + (origin_ ? origin_(row.time) : Vector3{});
    return row;
}

} // namespace hopscope

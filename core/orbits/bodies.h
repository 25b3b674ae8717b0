#pragma once

#include "core/orbits/earth.h"

#include <array>
#include <optional>
#include <string_view>

namespace hopscope {

/// An instant of Barycentric Dynamical Time, counted from J2000.
using Tdb = Microseconds<struct TdbTag>;

enum class TimeScale { Universal, Atomic, Terrestrial, Barycentric, Gps };

/// `reading` is a calendar date as a clock of that scale shows it. Throws InputError outside 1960 to 2099.
Tdb tdbOf(Utc reading, TimeScale scale = TimeScale::Universal);
Utc utcOf(Tdb instant);

/// Its rows are the new axes.
struct Rotation {
    std::array<Vector3, 3> rows{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

    static Rotation aboutX(double angle);
    static Rotation aboutZ(double angle);
    Vector3 operator()(Vector3 v) const { return {rows[0].dot(v), rows[1].dot(v), rows[2].dot(v)}; }
    Vector3 undo(Vector3 v) const { return rows[0] * v.x + rows[1] * v.y + rows[2] * v.z; }
    /// `first`, and then this.
    Rotation after(const Rotation& first) const {
        return {{first.undo(rows[0]), first.undo(rows[1]), first.undo(rows[2])}};
    }
};

enum class Body { Earth, Moon, Mars, Sun };
inline constexpr std::array allBodies{Body::Earth, Body::Moon, Body::Mars, Body::Sun};

/// In kilometres and seconds.
struct BodyFacts {
    std::string_view key;
    std::string_view name; ///< As a sentence has it.
    double radius;
    double polarRadius;
    double gravity;
    double j2;
    double spin; ///< Radians a second.
};
const BodyFacts& factsOf(Body body);
/// By its key, in any letter case.
std::optional<Body> bodyNamed(std::string_view key);

/// In the ICRF, from the Earth's centre.
struct Pose {
    Vector3 place;
    Rotation equator;    ///< From the ICRF to axes that do not spin.
    double meridian = 0; ///< The angle from their x, in radians. It grows without wrapping.

    Rotation toFixed() const { return Rotation::aboutZ(meridian).after(equator); }
};
/// It takes up to 100 µs.
Pose poseOf(Body body, Tdb instant);

/// From the ICRF to the axes of Kepler elements about the body.
Rotation elementAxesOf(Body body);
Rotation eclipticAxes();
/// From the ICRF to the Earth's mean or true equator and equinox of the date.
Rotation axesOfDate(Tdb instant, bool nutated);
/// The solar system's barycentre, from the Sun.
Vector3 barycentreAt(Tdb instant);

/// Fixed to the body, on its ellipsoid.
Vector3 placeOfSite(Body body, const Site& site);
Site siteOfPlace(Body body, Vector3 place);

} // namespace hopscope

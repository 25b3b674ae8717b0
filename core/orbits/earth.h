#pragma once

#include "core/plan/node.h"
#include "core/support/time.h"

#include <cmath>

namespace hopscope {

// WGS 72, to which two-line elements are fitted.
inline constexpr double earthRadius = 6378.135;
inline constexpr double earthGravity = 398'600.8;

/// In a second.
inline constexpr double lightKilometres = 299'792.458;

/// In kilometres.
struct Vector3 {
    double x = 0;
    double y = 0;
    double z = 0;

    Vector3 operator+(Vector3 other) const { return {x + other.x, y + other.y, z + other.z}; }
    Vector3 operator-(Vector3 other) const { return {x - other.x, y - other.y, z - other.z}; }
    Vector3 operator*(double factor) const { return {x * factor, y * factor, z * factor}; }
    double dot(Vector3 other) const { return x * other.x + y * other.y + z * other.z; }
    Vector3 cross(Vector3 other) const {
        return {y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x};
    }
    Vector3 unit() const { return *this * (1 / length()); }
    double length() const { return std::sqrt(dot(*this)); }
};

/// Greenwich mean sidereal time, in radians. UTC stands in for UT1, which is within a second of it.
double siderealAngle(Utc instant);
/// From SGP4's frame to the one that turns with the Earth.
Vector3 earthFixed(Vector3 inertial, double angle);
/// On the WGS 84 ellipsoid.
Vector3 placeOfSite(const Site& site);
Vector3 zenithOf(const Site& site);

} // namespace hopscope

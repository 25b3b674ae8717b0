#include "core/orbits/earth.h"

#include "core/orbits/elements.h"

namespace hopscope {

double siderealAngle(Utc instant) {
    const double centuries = (instant - Utc::seconds(946'728'000)).inSeconds() / (86'400.0 * 36'525);
    const double seconds =
        67'310.54841 + centuries * (876'600.0 * 3600 + 8'640'184.812866 + centuries * (0.093104 - 6.2e-6 * centuries));
    const double angle = std::fmod(seconds * oneDegree / 240, fullTurn);
    return angle < 0 ? angle + fullTurn : angle;
}

Vector3 earthFixed(Vector3 inertial, double angle) {
    return {inertial.x * std::cos(angle) + inertial.y * std::sin(angle),
            inertial.y * std::cos(angle) - inertial.x * std::sin(angle), inertial.z};
}

Vector3 zenithOf(const Site& site) {
    const double across = std::cos(site.latitude * oneDegree);
    return {across * std::cos(site.longitude * oneDegree), across * std::sin(site.longitude * oneDegree),
            std::sin(site.latitude * oneDegree)};
}

Vector3 placeOfSite(const Site& site) {
    constexpr double flattening = 1 / 298.257223563;
    constexpr double squaredEccentricity = flattening * (2 - flattening);
    const Vector3 up = zenithOf(site);
    const double normal = 6378.137 / std::sqrt(1 - squaredEccentricity * up.z * up.z);
    return up * (normal + site.altitude / 1000) - Vector3{0, 0, normal * squaredEccentricity * up.z};
}

} // namespace hopscope

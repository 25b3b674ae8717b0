#include "core/orbits/kepler.h"

#include "core/orbits/elements.h"

namespace hopscope {

KeplerOrbit::KeplerOrbit(Body body, const KeplerElements& elements)
    : elements_(elements), axes_(elementAxesOf(body)),
      motion_(std::sqrt(factsOf(body).gravity / std::pow(elements.axis, 3))) {
    const double e = elements.eccentricity;
    const double anomaly = elements.anomaly * oneDegree;
    const double eccentric = std::atan2(std::sqrt(1 - e * e) * std::sin(anomaly), e + std::cos(anomaly));
    meanAnomaly_ = eccentric - e * std::sin(eccentric);
    plane_ = planeAfter(0);
    if (elements.j2) {
        const double cosine = std::cos(elements.inclination * oneDegree);
        const double rate =
            0.75 * motion_ * factsOf(body).j2 * std::pow(factsOf(body).radius / (elements.axis * (1 - e * e)), 2);
        nodeRate_ = -2 * rate * cosine;
        periapsisRate_ = rate * (5 * cosine * cosine - 1);
        motion_ += rate * std::sqrt(1 - e * e) * (3 * cosine * cosine - 1);
    }
}

Rotation KeplerOrbit::planeAfter(double seconds) const {
    return Rotation::aboutZ(elements_.periapsis * oneDegree + periapsisRate_ * seconds)
        .after(Rotation::aboutX(elements_.inclination * oneDegree))
        .after(Rotation::aboutZ(elements_.node * oneDegree + nodeRate_ * seconds))
        .after(axes_);
}

Vector3 KeplerOrbit::after(double seconds) const {
    const double e = elements_.eccentricity;
    const double mean = std::remainder(meanAnomaly_ + motion_ * seconds, fullTurn);
    // Danby's start, from which Newton's method settles at any eccentricity.
    double eccentric = mean + std::copysign(0.85 * e, mean);
    for (int round = 0; round < 50 && e > 0; ++round) {
        const double change = (eccentric - e * std::sin(eccentric) - mean) / (1 - e * std::cos(eccentric));
        eccentric -= change;
        if (std::abs(change) < 1e-8) {
            break;
        }
    }
    return (elements_.j2 ? planeAfter(seconds) : plane_)
        .undo(Vector3{std::cos(eccentric) - e, std::sqrt(1 - e * e) * std::sin(eccentric), 0} * elements_.axis);
}

double KeplerOrbit::topSpeed() const {
    const double e = elements_.eccentricity;
    return elements_.axis *
           (motion_ * std::sqrt((1 + e) / (1 - e)) + (1 + e) * (std::abs(nodeRate_) + std::abs(periapsisRate_)));
}

} // namespace hopscope

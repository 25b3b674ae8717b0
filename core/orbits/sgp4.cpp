// Lengths are in Earth radii, and times in minutes.
#include "core/orbits/sgp4.h"

namespace hopscope {
namespace {

constexpr double j2 = 0.001082616;
constexpr double j3OverJ2 = -0.00000253881 / j2;
constexpr double j4 = -0.00000165597;
const double grazingMotion = 60 / std::sqrt(earthRadius * earthRadius * earthRadius / earthGravity);

double axisOf(double motion) {
    return std::cbrt(grazingMotion * grazingMotion / (motion * motion));
}

/// Elements give Kozai's mean motion, and the theory needs Brouwer's.
double brouwerMotion(const MeanElements& mean) {
    const double cosI = std::cos(mean.inclination);
    const double bulge = 0.75 * j2 * (3 * cosI * cosI - 1) / std::pow(1 - mean.eccentricity * mean.eccentricity, 1.5);
    const double first = axisOf(mean.motion);
    const double delta = bulge / (first * first);
    const double second = first * (1 - delta * delta - delta * (1.0 / 3 + 134 * delta * delta / 81));
    return mean.motion / (1 + bulge / (second * second));
}

/// The long and short periodic terms, and Kepler's equation.
std::optional<Vector3> osculate(const MeanElements& mean, double axis) {
    const double sinI = std::sin(mean.inclination);
    const double cosI = std::cos(mean.inclination);
    const double inverse = 1 / (axis * (1 - mean.eccentricity * mean.eccentricity));
    const double ax = mean.eccentricity * std::cos(mean.perigee);
    const double ay = mean.eccentricity * std::sin(mean.perigee) - 0.5 * j3OverJ2 * sinI * inverse;
    const double argument =
        std::fmod(mean.anomaly + mean.perigee -
                      0.25 * j3OverJ2 * sinI * (3 + 5 * cosI) / std::max(1 + cosI, 1.5e-12) * inverse * ax,
                  fullTurn);
    double sinE = 0;
    double cosE = 1;
    double anomaly = argument;
    double change = 1;
    for (int round = 0; round < 10 && std::abs(change) >= 1e-12; ++round) {
        sinE = std::sin(anomaly);
        cosE = std::cos(anomaly);
        change = std::clamp((argument - ay * cosE + ax * sinE - anomaly) / (1 - cosE * ax - sinE * ay), -0.95, 0.95);
        anomaly += change;
    }
    const double roundness = 1 - ax * ax - ay * ay;
    if (roundness < 0) {
        return std::nullopt;
    }
    const double beta = std::sqrt(roundness);
    const double plain = axis * (1 - ax * cosE - ay * sinE);
    const double skew = (ax * sinE - ay * cosE) / (1 + beta);
    const double sinU = axis / plain * (sinE - ay - ax * skew);
    const double cosU = axis / plain * (cosE - ax + ay * skew);
    const double sin2U = 2 * sinU * cosU;
    const double cos2U = 1 - 2 * sinU * sinU;
    const double first = 0.5 * j2 / (axis * roundness);
    const double second = first / (axis * roundness);

    const double radius = plain * (1 - 1.5 * second * beta * (3 * cosI * cosI - 1)) + 0.5 * first * sinI * sinI * cos2U;
    const double along = std::atan2(sinU, cosU) - 0.25 * second * (7 * cosI * cosI - 1) * sin2U;
    const double node = mean.node + 1.5 * second * cosI * sin2U;
    const double inclination = mean.inclination + 1.5 * second * cosI * sinI * cos2U;
    const Vector3 inPlane{std::cos(along), std::sin(along) * std::cos(inclination),
                          std::sin(along) * std::sin(inclination)};
    return radius >= 1 && radius < 1e4 ? std::optional(earthFixed(inPlane, -node) * (radius * earthRadius))
                                       : std::nullopt;
}

} // namespace

Sgp4::Sgp4(const Elements& elements) : epoch_(elements.epoch), start_(elements.mean), drag_(elements.drag) {
    start_.motion = brouwerMotion(elements.mean);
    const double axis = axisOf(start_.motion);
    const bool deep = fullTurn / start_.motion >= 225;
    prepareGravity(axis);
    prepareDrag(axis, deep || axis * (1 - start_.eccentricity) < 1 + 220 / earthRadius);
    if (deep) {
        deepSpace_.emplace(epoch_, start_, rates_, axis);
    }
}

void Sgp4::prepareGravity(double axis) {
    const double c = std::cos(start_.inclination);
    const double cc = c * c;
    const double roundness = 1 - start_.eccentricity * start_.eccentricity;
    const double inverse = 1 / std::pow(axis * roundness, 2);
    const double first = 1.5 * j2 * inverse * start_.motion;
    const double second = 0.5 * first * j2 * inverse;
    const double fourth = -0.46875 * j4 * inverse * inverse * start_.motion;
    nodeRateOfJ2_ = -first * c;
    rates_.anomaly = start_.motion + std::sqrt(roundness) * (0.5 * first * (3 * cc - 1) +
                                                             0.0625 * second * (13 - 78 * cc + 137 * cc * cc));
    rates_.perigee = -0.5 * first * (1 - 5 * cc) + 0.0625 * second * (7 - 114 * cc + 395 * cc * cc) +
                     fourth * (3 - 36 * cc + 49 * cc * cc);
    rates_.node = nodeRateOfJ2_ + (0.5 * second * (4 - 19 * cc) + 2 * fourth * (3 - 7 * cc)) * c;
}

/// The `simple` model, for very low and for high orbits, leaves the higher terms at 0.
void Sgp4::prepareDrag(double axis, bool simple) {
    const double e = start_.eccentricity;
    const double roundness = 1 - e * e;
    const double sinI = std::sin(start_.inclination);
    const double flatness = 2 - 3 * sinI * sinI;
    const double floorHeight = std::clamp((axis * (1 - e) - 1) * earthRadius - 78, 20.0, 78.0);
    const double s = 1 + floorHeight / earthRadius;
    const double xi = 1 / (axis - s);
    const double density = std::pow((120 - floorHeight) / earthRadius * xi, 4);
    eta_ = axis * e * xi;
    const double hh = eta_ * eta_;
    const double eh = e * eta_;
    const double psi = std::abs(1 - hh);
    const double thinned = density / std::pow(psi, 3.5);

    c1_ = drag_ * thinned * start_.motion *
          (axis * (1 + 1.5 * hh + eh * (4 + hh)) + 0.375 * j2 * xi / psi * flatness * (8 + 3 * hh * (8 + hh)));
    c4_ = 2 * start_.motion * thinned * axis * roundness *
          (eta_ * (2 + 0.5 * hh) + e * (0.5 + 2 * hh) -
           j2 * xi / (axis * psi) *
               (-3 * flatness * (1 - 2 * eh + hh * (1.5 - 0.5 * eh)) +
                0.75 * sinI * sinI * (2 * hh - eh * (1 + hh)) * std::cos(2 * start_.perigee)));
    nodeDrag_ = 3.5 * roundness * nodeRateOfJ2_ * c1_;
    longitudeGain_[0] = 1.5 * c1_;
    if (simple) {
        return;
    }
    c5_ = 2 * thinned * axis * roundness * (1 + 2.75 * (hh + eh) + eh * hh);
    if (e > 1e-4) {
        perigeeDrag_ = -2 * drag_ * density * xi * j3OverJ2 * start_.motion * sinI / e * std::cos(start_.perigee);
        anomalyDrag_ = -2.0 / 3 * density * drag_ / eh;
    }
    const double cc = c1_ * c1_;
    const double d2 = 4 * axis * xi * cc;
    const double d3 = (17 * axis + s) * d2 * xi * c1_ / 3;
    const double d4 = d2 * xi * xi * cc * axis * (221 * axis + 31 * s) / 6;
    axisDecay_ = {d2, d3, d4};
    longitudeGain_ = {1.5 * c1_, d2 + 2 * cc, 0.25 * (3 * d3 + c1_ * (12 * d2 + 10 * cc)),
                      0.2 * (3 * d4 + 12 * c1_ * d3 + 6 * d2 * d2 + 15 * cc * (2 * d2 + cc))};
}

std::optional<Vector3> Sgp4::afterMinutes(double minutes) const {
    const double t = minutes;
    MeanElements mean = start_;
    mean.anomaly += rates_.anomaly * t;
    const auto swell = [this](double anomaly) { return std::pow(1 + eta_ * std::cos(anomaly), 3); };
    const double slip = perigeeDrag_ * t + anomalyDrag_ * (swell(mean.anomaly) - swell(start_.anomaly));
    mean.anomaly += slip;
    mean.perigee += rates_.perigee * t - slip;
    mean.node += (rates_.node + nodeDrag_ * t) * t;
    const double rounding = drag_ * (c4_ * t + c5_ * (std::sin(mean.anomaly) - std::sin(start_.anomaly)));
    if (deepSpace_) {
        deepSpace_->addSecular(mean, t);
    }
    const double shrink = 1 - t * (c1_ + t * (axisDecay_[0] + t * (axisDecay_[1] + t * axisDecay_[2])));
    mean.eccentricity -= rounding;
    // Past the time when the orbit has shrunk to nothing, the formulas would have it grow again.
    if (!(mean.motion > 0 && shrink > 0 && mean.eccentricity < 1 && mean.eccentricity >= -0.001)) {
        return std::nullopt;
    }
    mean.eccentricity = std::max(mean.eccentricity, 1e-6);
    mean.anomaly += start_.motion * t * t *
                    (longitudeGain_[0] + t * (longitudeGain_[1] + t * (longitudeGain_[2] + t * longitudeGain_[3])));
    if (deepSpace_) {
        deepSpace_->addPeriodic(mean, t);
        if (mean.inclination < 0) {
            mean = {mean.eccentricity,           -mean.inclination, mean.node + fullTurn / 2,
                    mean.perigee - fullTurn / 2, mean.anomaly,      mean.motion};
        }
    }
    return mean.eccentricity < 0 || mean.eccentricity > 1 ? std::nullopt
                                                          : osculate(mean, axisOf(mean.motion) * shrink * shrink);
}

} // namespace hopscope

#pragma once

#include "core/orbits/elements.h"

#include <array>

namespace hopscope {

/// What the Sun, the Moon and the Earth's resonances add to SGP4, for periods of 225 minutes and more.
class DeepSpace {
public:
    /// `rates` are the secular ones from the Earth's oblateness, and `axis` is in Earth radii.
    DeepSpace(Utc epoch, const MeanElements& start, const MeanElements& rates, double axis);

    void addSecular(MeanElements& mean, double minutes) const;
    void addPeriodic(MeanElements& mean, double minutes) const;

private:
    /// The Sun or the Moon, as seen from the orbit.
    struct Pull {
        double anomaly = 0;
        double motion = 0;
        double eccentricity = 0;
        /// For eccentricity, inclination, anomaly, perigee and node: the weights of the three periodic functions.
        std::array<std::array<double, 3>, 5> weights{};
    };
    /// As sines and cosines, since the Sun's are published so, and are not quite of unit length.
    struct Attitude {
        double sinPerigee;
        double cosPerigee;
        double sinInclination;
        double cosInclination;
        double node; ///< Of the satellite, from the body's.
    };
    /// amplitude × sin(perigees × ω + longitudes × λ − phase)
    struct Harmonic {
        double amplitude;
        double perigees;
        double longitudes;
        double phase;
    };

    void addPull(Pull pull, double strength, const Attitude& attitude);
    void resonateDaily(double axis);
    void resonateTwiceDaily(double axis);

    MeanElements start_;
    MeanElements drift_;
    double perigeeRate_;
    double sidereal_;
    std::vector<Pull> pulls_;
    std::vector<Harmonic> harmonics_;
    bool daily_ = false;
    double longitude_ = 0;
    double longitudeDrift_ = 0;
};

} // namespace hopscope

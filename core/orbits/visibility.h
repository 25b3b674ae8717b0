#pragma once

#include "core/orbits/sgp4.h"

#include <span>

namespace hopscope {

struct SightRules {
    double minElevation = 10;       ///< Degrees, from the ground.
    double atmosphere = 80;         ///< Kilometres that a line between satellites must clear.
    std::optional<double> maxRange; ///< Kilometres, between satellites.
};

/// A satellite's Earth-fixed places, a minute apart. Between them a cubic is true to some metres.
class Track {
public:
    static constexpr double step = 60;

    /// It has a sample before the start and two after the end. None if the satellite cannot be placed at the start.
    static std::optional<Track> of(const Sgp4& orbit, Utc start, Duration span, const SightRules& rules);

    Vector3 at(double seconds) const;
    /// The seconds after which it has decayed or entered the atmosphere, and sees nothing. Infinite if it does not.
    double lasts() const { return lasts_; }
    std::size_t samples() const { return places_.size(); }

private:
    friend class SightFinder;
    std::vector<Vector3> places_;
    double lasts_ = std::numeric_limits<double>::infinity();
    /// The direction from the Earth's centre, then the cosine and sine of the angle to the horizon. Each is an array
    /// of its own, so that a pair's samples compare in vector instructions.
    std::array<std::vector<double>, 5> bearings_;
};

struct Pass {
    Interval span;
    Duration owlt; ///< At the greatest distance.
};

/// Finds when two things see each other. It holds scratch space, so each thread needs its own.
class SightFinder {
public:
    SightFinder(Duration span, const SightRules& rules) : seconds_(span.inSeconds()), rules_(rules) {}

    /// These hold until the next call.
    const std::vector<Pass>& between(const Track& a, const Track& b);
    const std::vector<Pass>& fromGround(const Site& site, const Track& satellite,
                                        std::optional<double> minElevation = {});

private:
    using Stretches = std::vector<std::pair<double, double>>;
    void findPositive(double step, Stretches& found) const;
    template <class Distance>
    const std::vector<Pass>& passesOf(const Stretches& stretches, double until, Distance distanceAt);

    double seconds_;
    SightRules rules_;
    std::vector<double> margins_;
    Stretches clear_;
    Stretches near_;
    std::vector<Pass> passes_;
};

} // namespace hopscope

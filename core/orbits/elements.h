#pragma once

#include "core/orbits/ephemeris.h"
#include "core/support/finding.h"
#include "core/support/time.h"

#include <numbers>

namespace hopscope {

inline constexpr double fullTurn = 2 * std::numbers::pi;
inline constexpr double oneDegree = std::numbers::pi / 180;

/// Mean elements, in radians and radians a minute.
struct MeanElements {
    double eccentricity = 0;
    double inclination = 0;
    double node = 0;
    double perigee = 0;
    double anomaly = 0;
    double motion = 0;
};

struct Elements {
    Utc epoch;
    MeanElements mean;
    double drag = 0; ///< B*, in inverse Earth radii.
};

/// How far from their epoch elements can be trusted, and used at all.
inline constexpr Duration staleAfter = Duration::seconds(std::int64_t{14} * 86'400);
inline constexpr Duration uselessAfter = Duration::seconds(std::int64_t{3650} * 86'400);

inline constexpr std::size_t tleWidth = 69;
char tleChecksum(std::string_view line);
/// From the two lines of a TLE, with a line break between. It leaves checksums aside. Throws InputError.
Elements parseElements(std::string_view lines);

struct Satellite {
    std::string id; ///< Its catalogue number.
    std::string name;
    std::string lines;
    Utc epoch;
    std::size_t line = 0;
};

struct Catalogue {
    std::vector<Satellite> satellites;
    std::vector<Finding> skipped;       ///< One for each satellite that is left out.
    std::vector<Ephemeris> ephemerides; ///< In place of the satellites.
};

/// A Walker delta pattern of circular orbits.
struct Walker {
    double inclination = 53; ///< Degrees.
    std::size_t satellites = 72;
    std::size_t planes = 6;
    std::size_t phasing = 1;
    double altitude = 1100; ///< Kilometres.

    /// `53:72/6/1@1100`. Throws InputError.
    static Walker parse(std::string_view text);
    Catalogue catalogue(Utc epoch) const;
};

} // namespace hopscope

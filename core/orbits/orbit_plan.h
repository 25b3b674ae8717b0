#pragma once

#include "core/orbits/visibility.h"
#include "core/plan/plan.h"
#include "core/support/progress.h"

namespace hopscope {

struct Station {
    std::string name;
    Site site;
    std::optional<double> minElevation; ///< Degrees, in place of the rules'.
};

/// The four of "Contact Multigraph Routing: Overview and Implementation".
std::vector<Station> paperStations();

struct OrbitOptions {
    std::vector<Station> stations = paperStations();
    std::optional<Utc> start; ///< The newest epoch unless given.
    Duration span = Duration::seconds(86'400);
    bool fitsSpan = false;             ///< An ephemeris that is shorter than the span shortens it.
    std::optional<std::size_t> sample; ///< Of the satellites that can be propagated.
    std::uint64_t seed = 1;
    SightRules rules;
    Rate groundRate = Rate::bitsPerSecond(100'000'000);
    Rate spaceRate = Rate::bitsPerSecond(1'000'000'000);
};

struct OrbitPlan {
    Plan plan;
    std::vector<Finding> skipped;
    std::vector<Finding> warnings;
};

/// Every contact goes both ways. It uses all cores. Throws InputError past a limit.
OrbitPlan planFromOrbits(Catalogue catalogue, const OrbitOptions& options, Progress& progress = Progress::ignored());

} // namespace hopscope

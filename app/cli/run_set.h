#pragma once

#include "core/plan/rate.h"
#include "core/traffic/latencies.h"

#include <array>
#include <string>

namespace hopscope::cli {

inline constexpr std::array countNames{"generated", "delivered", "lost", "expired", "dropped", "stored"};

/// One simulation's figures.
struct Run {
    struct Flow {
        std::array<std::uint64_t, countNames.size()> counts{};
        std::optional<LatencyFigures> latency;
        std::string fate;
    };

    std::optional<std::uint64_t> seed;
    std::uint64_t transmissions = 0;
    Bytes delivered;
    std::vector<Flow> flows;
    std::vector<Bytes> peaks;
    std::vector<Bytes> sent;
};

/// Runs of one input, as `simulate` prints them and `merge` reads them back.
struct RunSet {
    /// Throws InputError.
    static RunSet read(std::string_view json);
    /// Keeps the runs in order of seed. Throws InputError if the inputs differ, or a seed is in both.
    void merge(RunSet other);
    void writeJson() const;
    void print() const;

    std::string input; ///< A digest of all that the runs depend on, but for the seed.
    Time until;
    Bytes made;
    Bytes bound;
    std::vector<std::pair<std::string, std::string>> ends; ///< Of each flow.
    std::vector<std::string> nodes;
    std::vector<Run> runs;
};

} // namespace hopscope::cli

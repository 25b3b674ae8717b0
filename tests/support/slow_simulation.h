#pragma once

#include "core/traffic/simulation.h"

namespace hopscope::test {

struct SlowFigures {
    struct Stream {
        std::array<std::uint64_t, 5> fates{}; ///< Delivered, lost, expired, dropped and stored.
        std::vector<Duration> latencies;
    };

    std::vector<Stream> streams;
    std::vector<Bytes> peaks;
    std::vector<Bytes> sent;
};

/// The rules of the simulation, a second at a time, with every route tried for every decision. All times and
/// transmissions must be whole seconds.
SlowFigures slowSimulation(const Plan& plan, const Plan& actual, const Load& load, const SimulationOptions& options);

} // namespace hopscope::test

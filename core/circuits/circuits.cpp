#include "core/circuits/circuits.h"

namespace hopscope {

Circuits findCircuits(const Network& network, const Limits& limits, const CircuitOptions& options, Progress& progress,
                      DfpObserver* observer) {
    if (options.algorithm == CircuitAlgorithm::Rfp) {
        return randomFeasiblePaths(network, limits, options, progress);
    }
    Circuits found =
        options.algorithm == CircuitAlgorithm::Dfp  ? diverseFeasiblePaths(network, limits, options, progress, observer)
        : options.algorithm == CircuitAlgorithm::Rs ? radialSearch(network.graph, limits, options.budget, progress)
                                                    : quickTreeRadialSearch(network.graph, limits);
    std::ranges::stable_sort(found.paths, {}, &Path::length);
    return found;
}

} // namespace hopscope

#include "core/circuits/circuits.h"

#include "core/circuits/protection.h"

namespace hopscope {

Circuits findCircuits(const Network& network, const Limits& limits, const CircuitOptions& options, Progress& progress,
                      DfpObserver* observer) {
    if (options.algorithm == CircuitAlgorithm::Rfp) {
        return randomFeasiblePaths(network, limits, options, progress);
    }
    Circuits found = options.algorithm == CircuitAlgorithm::Disjoint
                         ? disjointCircuits(network, limits, options, progress)
                     : options.algorithm == CircuitAlgorithm::Qtrs ? quickTreeRadialSearch(network.graph, limits)
                     : options.algorithm == CircuitAlgorithm::Rs
                         ? radialSearch(network.graph, limits, options.budget, progress)
                         : diverseFeasiblePaths(network, limits, options, progress, observer);
    std::ranges::stable_sort(found.paths, {}, &Path::length);
    return found;
}

} // namespace hopscope

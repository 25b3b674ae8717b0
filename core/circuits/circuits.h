#pragma once

#include "core/circuits/limits.h"
#include "core/support/progress.h"

namespace hopscope {

class SinkDistances;
class StateGraph;

/// `Dfp` is the `Paper`'s DFP, and then fills the set and sees to a disjoint pair. `Disjoint` paths share no edge.
enum class CircuitAlgorithm { Dfp, Rfp, Rs, Qtrs, Paper, Disjoint };

struct CircuitOptions {
    CircuitAlgorithm algorithm = CircuitAlgorithm::Dfp;
    std::uint64_t seed = 1;
    std::uint32_t tries = 500;         ///< DFP's ntries: fruitless tries before it allows a hop more.
    std::uint32_t nodeCost = 3;        ///< DFP's weight on length: higher gives shorter paths that share more.
    std::uint64_t budget = 30'000'000; ///< Steps, for RS and for each exhaustive search.

    bool operator==(const CircuitOptions&) const = default;
};

/// What the two candidates that share least are free of. Ends and hubs do not count.
struct BestPair {
    bool edgeDisjoint = false;
    bool nodeDisjoint = false;
    bool complete = true; ///< No legal pair is free of more. Otherwise the search for one stopped at its budget.
};

struct Circuits {
    std::vector<Path> paths; ///< Shortest first, but for RFP, whose order is that of the draws.
    bool overBudget = false; ///< There may be paths that it did not get to.
    std::size_t states = 0;
    std::optional<std::uint32_t> shortest; ///< The fewest hops within the limits, if they are known.
    std::optional<BestPair> pair;          ///< For DFP, where several paths are wanted.
};

/// Whoever wants to see DFP run.
class DfpObserver {
public:
    virtual ~DfpObserver() = default;
    virtual void measured(const StateGraph& states, const SinkDistances& distances) = 0;
    /// A grown path of at most `length` hops went to `slot` of the set, which is then `members`, or was turned down.
    virtual void offered(const Path& path, std::uint32_t length, std::optional<std::size_t> slot,
                         const std::vector<Path>& members, std::int64_t score) = 0;
    /// The path took this slot as one of a pair that shares less than any did.
    virtual void paired(const Path& path, std::size_t slot) = 0;
};

/// Throws InputError if the limits need too many states. RS and QTRS heed the hop limit alone.
Circuits findCircuits(const Network& network, const Limits& limits, const CircuitOptions& options,
                      Progress& progress = Progress::ignored(), DfpObserver* observer = nullptr);

/// Why `found` has no path: the limit whose loosening would give one, and by how much.
std::string whyNoCircuit(const Network& network, const Limits& limits, const CircuitOptions& options,
                         const Circuits& found, Progress& progress = Progress::ignored());

// The algorithms behind findCircuits.
Circuits diverseFeasiblePaths(const Network& network, const Limits& limits, const CircuitOptions& options,
                              Progress& progress, DfpObserver* observer);
Circuits randomFeasiblePaths(const Network& network, const Limits& limits, const CircuitOptions& options,
                             Progress& progress);
Circuits radialSearch(const Graph& graph, const Limits& limits, std::uint64_t budget, Progress& progress);
Circuits quickTreeRadialSearch(const Graph& graph, const Limits& limits);

} // namespace hopscope

#pragma once

#include "core/circuits/circuits.h"

// Circuits that do not fail together, within any limits.
namespace hopscope {

/// Each includes the first. Ends and hubs are on every circuit, so they may be shared.
enum class Separation { InEdges, InNodes, InRisks };

/// Without `complete`, the search stopped at its budget, and there may be more or better.
struct Separated {
    std::vector<Path> paths;
    bool complete = true;
};

/// Exactly `count` legal paths that are apart in edges or in nodes, or none. A flow answers where its paths are legal
/// or too few. Otherwise the problem is NP-hard, and each legal first path is tried in turn.
Separated separatePaths(const Network& network, const Limits& limits, std::size_t count, Separation separation,
                        std::uint64_t budget, Progress& progress);

/// The shortest legal path that is apart from `working`, or none.
Separated bestProtection(const Network& network, const Limits& limits, const Path& working, Separation separation,
                         std::uint64_t budget, Progress& progress = Progress::ignored());

/// As many legal paths as are wanted and share no edge.
Circuits disjointCircuits(const Network& network, const Limits& limits, const CircuitOptions& options,
                          Progress& progress);

/// The nodes and edges whose loss parts the ends, among those that the rate and what is avoided leave. `known` paths
/// can spare the search.
Path singlePointsOfFailure(const Network& network, const Limits& limits, std::span<const Path> known,
                           Progress& progress = Progress::ignored());

/// Whether its edges have an attribute that names their shared-risk groups.
bool hasRiskGroups(const Graph& graph);
/// The edges of either path that share a risk group with another edge of the other.
std::vector<EdgeId> edgesAtOneRisk(const Graph& graph, const Path& one, const Path& other);

} // namespace hopscope

#pragma once

#include "core/graph/graph.h"

// Random graphs whose nodes are numbered from 1. Each throws InputError for options that it cannot meet.
namespace hopscope {

struct TypeMix {
    std::size_t nodeTypes = 2; ///< Besides the free type.
    std::size_t edgeTypes = 4;
    double freeNodes = 0.7; ///< The share that gets the free type.
    double freeEdges = 0.5;
};

struct BandOptions {
    std::size_t nodes = 200;
    std::size_t edges = 400;
    std::size_t distance = 6; ///< The first and last node are at least about this many hops apart.
    TypeMix mix;
};

/// Generator 1 of the paper on diverse circuits: edges join nodes whose numbers are close.
Graph generateBand(const BandOptions& options, std::uint64_t seed);

struct ClusterOptions {
    std::size_t nodes = 200;
    std::size_t shortEdges = 360;
    std::size_t longEdges = 60;
    std::size_t centres = 12;
    double width = 1000;
    double height = 600;
    double separation = 140; ///< The least distance between centres.
    double radius = 60;
    TypeMix mix;
};

/// Generator 2: groups of nodes around centres, where no two edges of one type cross. It may find fewer edges than
/// are asked for.
Graph generateClusters(const ClusterOptions& options, std::uint64_t seed);

struct PlanarOptions {
    std::size_t nodes = 200;
    double kept = 0.55; ///< The share of the triangulation's edges. A spanning tree always stays.
    double detour = 1;  ///< Above 1, each edge weighs from one to this many times its length.
};

/// The Delaunay triangulation of uniform points, less some edges.
Graph generatePlanar(const PlanarOptions& options, std::uint64_t seed);

/// A random tree, and random pairs up to this many edges, or all pairs. It has no positions.
Graph generateConnected(std::size_t nodes, std::size_t edges, std::uint64_t seed);

/// These many nodes, without positions.
Graph numberedNodes(std::size_t count);

} // namespace hopscope

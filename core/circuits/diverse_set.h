#pragma once

#include "core/graph/graph.h"

namespace hopscope {

/// How much two paths have in common. A node or edge counts once, however often they meet it.
std::size_t sharedNodes(const Path& a, const Path& b);
std::size_t sharedEdges(const Path& a, const Path& b);
/// The share of the first path's edges that lie in the second.
double overlap(const Path& first, const Path& second);
/// Its mean over ordered pairs; none for fewer than two paths.
std::optional<double> meanOverlap(std::span<const Path> paths);
std::optional<double> meanLength(std::span<const Path> paths);
/// The nodes, ends aside, and the edges that every path has: their single points of failure.
Path commonToAll(std::span<const Path> paths);

/// Part 5 of DFP: the most diverse paths so far. Its score is the sum of each member's greatest closeness to
/// another, and lower is better.
class DiverseSet {
public:
    DiverseSet(const Graph& graph, std::size_t capacity, std::uint32_t nodeCost);

    /// Where the path went, which is a new place or that of the member it replaced; none if it was turned down.
    std::optional<std::size_t> offer(const Path& path);
    const std::vector<Path>& members() const { return members_; }
    std::int64_t score() const;

private:
    /// A member's greatest closeness to another, and the next greatest, for when that other is replaced.
    struct Nearest {
        std::int64_t first = 0;
        std::int64_t second = 0;
        std::size_t member = 0;
    };

    std::vector<std::int64_t> closenessToMembers(const Path& path);
    void place(std::size_t slot, const Path& path, const std::vector<std::int64_t>& closeness);

    std::size_t capacity_;
    std::int64_t nodeCost_;
    std::vector<Path> members_;
    std::vector<std::vector<std::int64_t>> closeness_;
    std::vector<Nearest> nearest_;
    IdVector<NodeId, std::uint8_t> hasNode_;
    IdVector<EdgeId, std::uint8_t> hasEdge_;
};

} // namespace hopscope

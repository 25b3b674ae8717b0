#pragma once

#include "core/support/id.h"
#include "core/support/progress.h"

namespace hopscope {

/// Data in a unit in which any rate times any duration is whole: a thousandth of a bit per second, for a microsecond.
using Volume = __int128_t;
inline constexpr Volume volumePerByte = 8'000'000'000;
/// More than any count of bytes, with room to add a hundred million of them.
inline constexpr Volume boundless = Volume{1} << 97;

/// Dinic's algorithm. It fills the shortest paths first, so data takes no needless detour that would then have to be
/// shown to fit in time.
class MaxFlow {
public:
    using Vertex = Id<struct FlowVertexTag>;
    using ArcId = Id<struct FlowArcTag>;

    explicit MaxFlow(std::size_t vertices) : first_(vertices), level_(vertices) {}

    ArcId add(Vertex from, Vertex to, Volume capacity);
    Volume solve(Vertex source, Vertex sink, Progress& progress);
    Volume flow(ArcId arc) const { return arcs_[twinOf(arc)].spare; }
    /// Whether it is on the source's side of the least cut.
    bool reached(Vertex vertex) const { return level_[vertex] > 0; }

private:
    struct Arc {
        Volume spare = 0;
        Vertex to;
        ArcId next;
    };

    static ArcId twinOf(ArcId arc) { return ArcId(arc.value ^ 1U); }
    void findLevels(Vertex source);
    Volume fillLevels(Vertex source, Vertex sink);

    IdVector<ArcId, Arc> arcs_;
    IdVector<Vertex, ArcId> first_;
    IdVector<Vertex, std::uint32_t> level_;
};

} // namespace hopscope

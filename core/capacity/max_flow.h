#pragma once

#include "core/support/id.h"
#include "core/support/progress.h"

namespace hopscope {

/// Data in a unit in which any rate times any duration is whole: a thousandth of a bit per second, for a microsecond.
using Volume = __int128_t;
inline constexpr Volume volumePerByte = 8'000'000'000;
/// More than any count of bytes, with room to add a hundred million of them.
inline constexpr Volume boundless = Volume{1} << 97;

/// Dinic's algorithm. It fills the paths of fewest hops first, so data takes no needless detour that would then have to
/// be shown to fit in time.
class MaxFlow {
public:
    using Vertex = Id<struct FlowVertexTag>;
    using ArcId = Id<struct FlowArcTag>;

    struct Given {
        Volume capacity = 0;
        Vertex from;
        Vertex to;
        bool free = false; ///< It is no hop. Such arcs must form no cycle.
    };

    MaxFlow(std::size_t vertices, const IdVector<ArcId, Given>& given);

    void widen(ArcId arc, Volume by);
    /// What it adds to the flow so far.
    Volume solve(Vertex source, Vertex sink, Progress& progress);
    Volume flow(ArcId arc) const { return spare_[halves_[places_[arc]].twin]; }
    /// Whether it is on the sink's side of the least cut.
    bool drains(Vertex vertex) const { return level_[vertex] != unreached; }
    /// The vertices that the source could send more to.
    IdVector<Vertex, bool> fedFrom(Vertex source) const;
    /// How many arcs it has looked at.
    std::uint64_t work() const { return work_; }

private:
    using Place = Id<struct FlowPlaceTag>;
    static constexpr std::uint32_t unreached = std::numeric_limits<std::uint32_t>::max();

    /// One direction of an arc. It has what searches ask of both, so that they stay out of the wide volumes.
    struct Half {
        Vertex to;
        Place twin;
        bool open = false;
        bool twinOpen = false;
        bool free = false;
        bool twinFree = false;
    };

    void change(Place place, Volume by);
    void findLevels(Vertex source, Vertex sink);
    Volume fillLevels(Vertex source, Vertex sink);

    IdVector<Place, Half> halves_;
    IdVector<Place, Volume> spare_;
    IdVector<ArcId, Place> places_;
    IdVector<Vertex, Place> first_;
    IdVector<Vertex, std::uint32_t> level_; ///< Hops to the sink.
    std::uint64_t work_ = 0;
};

} // namespace hopscope

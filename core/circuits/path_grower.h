#pragma once

#include "core/circuits/sink_distances.h"
#include "core/support/random.h"

#include <functional>

namespace hopscope {

/// Part 4 of DFP: grows legal paths from the source, guided by the distances, backing up where it is stuck.
class PathGrower {
public:
    PathGrower(const StateGraph& states, const SinkDistances& distances, std::uint64_t seed);

    /// The length of the shortest legal walk, or SinkDistances::far.
    std::uint32_t shortest() const { return distances_.of(states_.limits().from, states_.start()); }

    /// A random legal path of at most `length` hops, or null if none turned up soon. It lasts until the next call.
    const Path* randomPath(std::uint32_t length);

    /// Every legal path of at most `length` hops, in random order, until `visit` returns false or `budget` is spent,
    /// which counts down. Says whether it saw them all. Loops that gain nothing are left out, unless `anyWalk`.
    bool everyPath(std::uint32_t length, std::uint64_t& budget, const std::function<bool(const Path&)>& visit,
                   Progress& progress, bool anyWalk = false);
    /// Of a legal path, which may be more than the distances say, since they know neither of repeats nor of capacity.
    /// None if there is none, or the budget does not settle it.
    std::optional<std::uint32_t> fewestHops(std::span<const Path> known, std::uint64_t budget, Progress& progress);

private:
    enum class Outcome { Exhausted, Stopped };

    void begin();
    Outcome extend(State state);
    bool mayTake(Adjacency::Arc arc, State next) const;
    bool repeatsNothing() const { return states_.limits().simple || (!anyWalk_ && !states_.hasLowerBounds()); }
    /// Whether the sink is still within reach, around the path so far.
    bool hasWayOn();

    const StateGraph& states_;
    const SinkDistances& distances_;
    Random random_;
    // Of the search under way:
    Path path_;
    std::vector<State> pathStates_;
    IdVector<NodeId, std::uint32_t> visits_;
    std::vector<std::uint32_t> allowance_; ///< After each hop, how far from the sink the path may be.
    std::vector<std::vector<Adjacency::Arc>> untried_;
    std::uint64_t* budget_ = nullptr;
    bool anyWalk_ = false;
    std::uint64_t fruitless_ = 0; ///< Steps since a path was last found.
    std::uint64_t patience_ = 0;  ///< After so many, each step looks ahead.
    IdVector<NodeId, bool> seen_;
    std::vector<std::pair<NodeId, std::size_t>> ahead_;
    std::function<bool(const Path&)> visit_;
    Progress* progress_ = &Progress::ignored();
};

} // namespace hopscope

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

    /// Every legal path within the hop limit, in random order, until `visit` returns false or the budget of steps
    /// is spent. Says whether it saw them all. It is meant for simple paths, which distances cannot promise.
    bool everyPath(std::uint64_t budget, const std::function<bool(const Path&)>& visit, Progress& progress);

private:
    enum class Outcome { Exhausted, Stopped };

    void begin();
    Outcome extend(State state);
    bool isOnPath(NodeId node, State state) const;

    const StateGraph& states_;
    const SinkDistances& distances_;
    Random random_;
    // Of the search under way:
    Path path_;
    std::vector<State> pathStates_;
    IdVector<NodeId, std::uint32_t> visits_;
    std::vector<std::uint32_t> allowance_; ///< After each hop, how far from the sink the path may be.
    std::vector<std::vector<Adjacency::Arc>> untried_;
    std::uint64_t budget_ = 0;
    std::function<bool(const Path&)> visit_;
    Progress* progress_ = &Progress::ignored();
};

} // namespace hopscope

#pragma once

#include "core/traffic/fate.h"
#include "widgets/base/marks.h"
#include "widgets/base/plan_data.h"

namespace hopscope {

/// All that a simulation in the window depends on.
struct TrafficInput {
    SharedPlan plan;
    SharedPlan actual; ///< Null where all goes as planned.
    ScenarioParts parts;
    Query conditions;
    std::optional<Time> until;
    std::map<std::string, Bytes> buffers; ///< By the node's identifier, so that they outlast an edit.
    bool reliable = false;
    bool asIon = false;

    bool operator==(const TrafficInput&) const = default;
};

/// A simulation, with all that the views need of it. It never changes.
struct TrafficResult {
    static std::shared_ptr<const TrafficResult> of(const TrafficInput& input, Progress& progress);

    const History& history() const { return simulation.history; }
    Bytes deliveredOf(StreamId stream) const {
        return {static_cast<std::int64_t>(simulation.streams[stream].delivered) *
                load.streams[stream].first.size.count};
    }
    /// The same flow in another result: one with its ends and its name, or else none.
    StreamId twinOf(const TrafficResult& other, StreamId stream) const;
    /// What was delivered, beside its bound.
    QString summary() const;
    /// What had been made, delivered and stored by then.
    QString sentenceAt(Time time) const;
    Time endOfStep(std::size_t step) const;

    TrafficInput input;
    QString fault; ///< Why there is no simulation.
    Load load;
    Simulation simulation;
    IdVector<StreamId, Reason> fates; ///< Of the flows, which come before the single bundles.
    IdVector<StreamId, Bytes> bounds; ///< Of each flow alone, as far as there was time for them.
    Bytes made;
    Bytes delivered;
    Bytes bound;
    std::vector<ContactLoad> loads; ///< The fullest links first.
};

using SharedTraffic = std::shared_ptr<const TrafficResult>;

} // namespace hopscope

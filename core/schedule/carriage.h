#pragma once

#include "core/capacity/max_flow.h"
#include "core/schedule/demand_groups.h"
#include "core/schedule/timetable.h"

namespace hopscope {

/// A quick maximum flow over a schedule, to steer a search. Within a stretch between two events at a node, it lets
/// data leave in any order, so it can be a little high.
struct Carriage {
    /// Where one more pass would help.
    struct Frontier {
        IdVector<NodeId, Time> spareFrom;   ///< The node has data that it cannot get rid of.
        IdVector<NodeId, Time> wantedUntil; ///< It could get more home.
    };

    Carriage(const Openings& openings, const std::vector<DemandGroup>& groups, const Chosen& chosen,
             Progress& progress);

    double bytes = 0;
    double met = 0;                  ///< Of what the demands ask for.
    std::vector<Frontier> frontiers; ///< Those of unmet demands come first.
    /// The part of each pass that the flow needs, which may be empty.
    Chosen needed;

private:
    void carry(const Openings& openings, const DemandGroup& group, const Chosen& chosen, Progress& progress);
};

} // namespace hopscope

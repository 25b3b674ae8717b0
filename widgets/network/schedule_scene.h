#pragma once

#include "core/schedule/openings.h"
#include "widgets/base/plan_data.h"

namespace hopscope {

/// A schedule laid out by antenna. It is built off the UI thread, and never changes.
struct ScheduleScene {
    /// A window, or a pass.
    struct Bar : PassSpan {
        bool locked = false;
        bool banned = false;
    };

    /// One antenna's time with one node, or with any where it has many.
    struct Lane {
        NodeId node;
        NodeId peer;
        std::vector<Bar> windows;
        std::vector<Bar> passes;
    };

    struct Antenna {
        NodeId node;
        QString detail;
        IdRange<Id<Lane>> lanes;
    };

    /// `openings` is of `visible`'s plan.
    ScheduleScene(SharedPlan visible, const Openings& openings, const Chosen& chosen);

    SharedPlan data;
    Interval horizon;
    Duration opensOn; ///< So that a usual pass is wide enough to take by its ends.
    std::vector<Antenna> antennas;
    IdVector<Id<Lane>, Lane> lanes;
    IdVector<NodeId, int> colours;
};

} // namespace hopscope

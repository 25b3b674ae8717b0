#pragma once

#include "core/plan/plan.h"
#include "core/support/progress.h"

namespace hopscope {

/// Data that comes to be at a node, evenly over a stretch of time.
struct Supply {
    NodeId node;
    Interval made;
    Bytes bytes = Bytes::unlimited();
};

struct Sink {
    NodeId node;
    Bytes most = Bytes::unlimited();
};

struct CapacityQuery {
    static CapacityQuery between(NodeId from, NodeId to, Interval time) {
        return {{{from, {time.start - tick, time.start}}}, {{to}}, time};
    }

    std::vector<Supply> supplies;
    std::vector<Sink> sinks; ///< Any of them may take any supply's data.
    Interval time;           ///< Nothing leaves before its start, or counts after its end.
    std::vector<NodeId> avoid;
    std::vector<ContactId> closed;
    /// After about this many steps it stops, however far apart its two figures are. Only a dense plan needs so many.
    std::uint64_t effort = 4'000'000'000;
};

struct Capacity {
    /// A contact of a least cut, and how much of it lies in the cut.
    struct Limit {
        ContactId contact;
        Bytes bytes;
    };

    Bytes bytes;  ///< It can be reached.
    Bytes atMost; ///< It cannot be passed.
    std::vector<Limit> bottleneck;

    bool isSettled() const { return atMost.count - bytes.count <= std::max<std::int64_t>(1, atMost.count / 1000); }
};

/// The maximum flow over time, with unlimited storage. The two figures are equal without light times, and within 0.1%
/// with them, unless the effort runs out.
Capacity capacityOf(const Plan& plan, const CapacityQuery& query, Progress& progress = Progress::ignored());

} // namespace hopscope

#pragma once

#include "core/temporal/broadcast_tables.h"
#include "core/temporal/lag_clock.h"

namespace hopscope {

/// What a child tells a parent: the initiation dates for which it is that, by emitter, on the child's clock.
using ChildNotice = std::vector<std::pair<NodeId, Interval>>;

/// One node's Algorithm 3: it watches its lag clock, and notes which neighbour first brings each initiation date.
/// All its times are by its own clock.
class ParentFinder {
public:
    /// The parent for the dates since the record before, up to `date`.
    struct Record {
        Time date;
        NodeId parent;
        bool operator==(const Record&) const = default;
    };

    /// Registers with the clock, which must outlive it. With ζ = 0 a view includes its own date.
    ParentFinder(const LagClock& clock, NodeId self, bool instantaneous);

    void observe(const LagClock::News& news, Time now);
    /// A last updateRecord for every source, without which a permanent link would give no parent.
    void finish(Time now, std::optional<Duration> period);

    const std::vector<Record>& records(NodeId source) const { return sources_[source].records; }
    /// The records as stretches of dates, once it has finished.
    std::vector<Claim> parents(NodeId source) const;
    /// What to tell each neighbour that is ever its parent.
    std::map<NodeId, std::shared_ptr<const ChildNotice>> notices() const;

private:
    struct Source {
        Level level = noLevel;
        NodeId directProxy;
        std::vector<Record> records;
        Time firstDate = Time::never();
    };

    void updateRecord(Source& source, Time now) const;

    const LagClock* clock_;
    bool instantaneous_;
    IdVector<NodeId, Source> sources_;
};

} // namespace hopscope

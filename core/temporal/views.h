#pragma once

#include "core/temporal/lag_network.h"

namespace hopscope {

/// Every node's temporal view of every other at one time: the latest that the source could have sent something
/// which the viewer has by now. It is a supremum, and "never" where nothing can have arrived.
class ViewMatrix {
public:
    ViewMatrix() = default;
    ViewMatrix(std::size_t nodes, Time time) : nodes_(nodes), time_(time), views_(nodes * nodes, Time::never()) {}

    std::size_t nodeCount() const { return nodes_; }
    Time time() const { return time_; }
    Time& of(NodeId viewer, NodeId source) { return views_[viewer.value * nodes_ + source.value]; }
    Time of(NodeId viewer, NodeId source) const { return views_[viewer.value * nodes_ + source.value]; }
    /// How stale the view is.
    Duration lag(NodeId viewer, NodeId source) const { return time_ - of(viewer, source); }
    bool operator==(const ViewMatrix&) const = default;

private:
    std::size_t nodes_ = 0;
    Time time_;
    std::vector<Time> views_;
};

ViewMatrix viewsAt(const LagNetwork& network, Time time, Progress& progress = Progress::ignored());

/// The journey that gives the viewer its view of the source, over the source plan's contacts. Where the view is a
/// supremum, it leaves a microsecond before.
std::optional<Route> journeyBehindView(const LagNetwork& network, NodeId viewer, NodeId source, Time time);

/// A stretch of time in which a view rises with the clock, carried by direct journeys, or else stands still.
struct ViewPiece {
    Interval during;
    Time first; ///< The view at its start.
    bool direct = false;
};

/// One view over time, from when it first exists to the end of the network's dates.
std::vector<ViewPiece> viewOverTime(const LagNetwork& network, NodeId viewer, NodeId source,
                                    Progress& progress = Progress::ignored());

} // namespace hopscope

#pragma once

#include "app/session/view_parts.h"
#include "app/workspaces/traffic/traffic_result.h"

namespace hopscope {

class TimePlot;

/// The stores, and one flow's delivery and latency, on one time axis.
class TrafficPlots : public QFrame {
    Q_OBJECT

public:
    explicit TrafficPlots(ViewParts& parts);

    /// `pinned` may be null. The store of `node`, if there is one, comes first.
    void present(const SharedTraffic& result, const SharedTraffic& pinned, StreamId flow, NodeId node);
    void setTime(Time cursor);
    const QList<TimePlot*>& plots() const { return plots_; }

Q_SIGNALS:
    void timeChosen(hopscope::Time time);
    void journeyClicked(const hopscope::BundleJourney& journey);

private:
    QList<TimePlot*> plots_;
    SharedTraffic result_;
    std::vector<const BundleJourney*> dots_;
};

} // namespace hopscope

#pragma once

#include "core/routing/arrival_curve.h"
#include "widgets/plots/plot.h"

class QCPItemStraightLine;
class QCPItemText;

namespace hopscope {

/// Delivery delay against sending time, with the stretches that have no route hatched.
class DelayPlot : public Plot {
    Q_OBJECT

public:
    DelayPlot();

    void setCurve(SharedPlan plan, ArrivalCurve curve, Duration ttl);
    void clear();
    void setSendingTime(Time at);

    const std::vector<Interval>& unreachable() const { return unreachable_; }
    double xOf(Time time) const;
    /// The delay for that sending time, in words.
    QString readingAt(Time sent) const;
    void zoomBy(double factor) override;
    void fit() override;

Q_SIGNALS:
    void timeClicked(hopscope::Time time);

protected:
    void restyle() override;

private:
    /// The break point within a few pixels, or else a round time.
    Time timeNear(double x) const;
    bool isUnreachable(Time sent) const;

    SharedPlan data_;
    ArrivalCurve curve_;
    std::vector<Interval> unreachable_;
    Duration longest_;
    Time at_;
    QPointF pressedAt_;
    QCPItemStraightLine* marker_;
    QCPItemText* reading_;
};

} // namespace hopscope

#pragma once

#include "widgets/plots/timeline_view.h"

namespace hopscope {

/// The whole plan in one line: how many passes are up, the stretch that the timeline shows, the route and the cursor.
/// A press or a drag moves the timeline there.
class OverviewStrip : public QWidget {
    Q_OBJECT

public:
    explicit OverviewStrip(TimelineView& timeline);
    double xOf(Time time) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* /*event*/) override { timeline_.followMarks(); }

private:
    QRectF track() const;
    void count();
    void drawLegend(QPainter& painter) const;

    TimelineView& timeline_;
    std::weak_ptr<const PlanData> counted_;
    std::vector<double> busy_; ///< Over the plan's horizon, from 0 to 1.
};

} // namespace hopscope

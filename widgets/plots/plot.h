#pragma once

#include "widgets/base/picture.h"
#include "widgets/base/plan_data.h"

class QCustomPlot;
class QCPAxis;

namespace hopscope {

/// A QCustomPlot in the theme's colours, without its header.
class Plot : public Picture {
    Q_OBJECT

public:
    Plot();
    void paintOn(QPaintDevice& device) override;
    void zoomBy(double factor) override;
    /// The widget that takes mouse events.
    QWidget* surface() const;

protected:
    QCustomPlot& plot() const { return *plot_; }
    /// Colours the plot anew. Subclasses add what they have drawn.
    virtual void restyle();
    /// Redraws once, when the event loop is next free.
    void redraw();
    void changeEvent(QEvent* event) override;

private:
    QCustomPlot* plot_;
};

/// Ticks at round times, labelled as the plan's times are everywhere else.
void tickPlanTimes(QCPAxis& axis, SharedPlan plan);
/// Ticks at round lengths of time, for an axis in seconds.
void tickDurations(QCPAxis& axis);
Time timeOfSeconds(double seconds);

} // namespace hopscope

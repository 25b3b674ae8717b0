#pragma once

#include "widgets/base/theme.h"
#include "widgets/plots/plot.h"

class QCPItemStraightLine;

namespace hopscope {

/// Amounts of data, or lengths of time, along a plan's time. It shows the cursor, and reports clicks.
class TimePlot : public Plot {
    Q_OBJECT

public:
    enum class Unit { Data, Seconds };
    enum class Style { Line, Filled, Dashed, Dots };

    struct Series {
        QString name;
        int colour = 0; ///< Among the theme's series, or grey if negative.
        Style style = Style::Line;
        QList<QPointF> points; ///< In seconds, and in order.
    };

    TimePlot(const Name& name, Unit unit);

    /// The zoom stays while the span does.
    void setSeries(SharedPlan plan, Interval span, const QString& title, QList<Series> series);
    const QList<Series>& series() const { return series_; }
    const QString& title() const { return title_; }
    void setTime(Time cursor);
    /// Has the two zoom together and line up. This one goes above, and leaves the times to the other.
    void stackOn(TimePlot& lower);
    /// On the surface.
    QPointF positionOf(QPointF point) const;
    /// With its own times and no cursor, for a page.
    QImage drawnAlone(QSize size);

    void zoomBy(double factor) override;
    void fit() override;

Q_SIGNALS:
    void timeChosen(hopscope::Time time);
    /// By its place among the points of the series of dots.
    void dotClicked(int dot);

protected:
    void restyle() override;

private:
    class Heading;

    int dotNear(QPointF position) const;
    QString valueText(double value) const;
    QString readingAt(QPointF position) const;

    Unit unit_;
    SharedPlan plan_;
    Interval span_;
    QString title_;
    QList<Series> series_;
    QCPItemStraightLine* cursor_;
    QPointF pressedAt_;
};

} // namespace hopscope

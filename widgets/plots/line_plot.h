#pragma once

#include "widgets/base/theme.h"
#include "widgets/plots/plot.h"

namespace hopscope {

/// Measured series on two logarithmic axes, told apart by marker and dash as well as colour.
class LinePlot : public Plot {
    Q_OBJECT

public:
    struct Series {
        QString name;
        Tone tone = Tone::Route;
        QList<QPointF> points;
    };

    LinePlot(const Name& name, const QString& across, const QString& up);

    /// Makes the horizontal axis a linear count, for series that fall.
    void countAcross();
    void setSeries(QList<Series> series);
    const QList<Series>& series() const { return series_; }

    void fit() override;

protected:
    void restyle() override;

private:
    QList<Series> series_;
};

} // namespace hopscope

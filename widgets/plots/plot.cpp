#include "widgets/plots/plot.h"

#include "core/plan/quantities.h"
#include "core/text/calendar.h"
#include "widgets/base/theme.h"
#include "widgets/base/time_axis.h"

#include <qcustomplot.h>

namespace hopscope {
namespace {

class TimeTicker : public QCPAxisTicker {
public:
    TimeTicker(const QCPAxis& axis, SharedPlan plan) : axis_(axis), plan_(std::move(plan)) {
        if (plan_ && plan_->plan.epoch) {
            setTickOrigin(-timeOfDay(*plan_->plan.epoch).inSeconds());
        }
    }

protected:
    double getTickStep(const QCPRange& range) override {
        const bool level = axis_.orientation() == Qt::Horizontal;
        const double labels =
            level ? axis_.axisRect()->width() / (range.size() < 10 ? 125.0 : 95.0) : axis_.axisRect()->height() / 30.0;
        return step_ = roundStep(range.size() / std::max(2.0, labels));
    }

    int getSubTickCount(double /*step*/) override { return 0; }

    QString getTickLabel(double value, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override {
        const Time time = timeOfSeconds(value);
        return plan_ ? tickLabel(plan_->words, time, step_) : qs(exactDurationText(time - Time{}));
    }

private:
    const QCPAxis& axis_;
    SharedPlan plan_;
    double step_ = 1;
};

} // namespace

Plot::Plot() : plot_(new QCustomPlot) {
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(plot_, 1);
    plot_->setAntialiasedElements(QCP::aePlottables | QCP::aeItems | QCP::aeScatters);
    plot_->setPlottingHint(QCP::phCacheLabels, false);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

QWidget* Plot::surface() const {
    return plot_;
}

void Plot::paintOn(QPaintDevice& device) {
    QCPPainter painter(&device);
    painter.fillRect(rect(), theme().canvas);
    painter.setMode(QCPPainter::pmVectorized);
    plot_->toPainter(&painter, plot_->width(), plot_->height());
}

void Plot::restyle() {
    plot_->setBackground(theme().canvas);
    for (QCPAxis* axis : plot_->axisRect()->axes()) {
        axis->setBasePen(Qt::NoPen);
        axis->setTickPen(Qt::NoPen);
        axis->setSubTickPen(Qt::NoPen);
        axis->setTickLabelFont(uiFont(12));
        axis->setTickLabelColor(theme().muted);
        axis->setLabelFont(uiFont(12));
        axis->setLabelColor(theme().muted);
        axis->grid()->setPen(QPen(withAlpha(theme().border, 0.6), 1));
        axis->grid()->setZeroLinePen(Qt::NoPen);
    }
    plot_->legend->setBrush(withAlpha(theme().canvas, 0.85));
    plot_->legend->setBorderPen(Qt::NoPen);
    plot_->legend->setTextColor(theme().muted);
    plot_->legend->setFont(uiFont(12));
    redraw();
}

void Plot::zoomBy(double factor) {
    plot_->xAxis->scaleRange(1 / factor);
    plot_->yAxis->scaleRange(1 / factor);
    redraw();
}

void Plot::redraw() {
    plot_->replot(QCustomPlot::rpQueuedReplot);
}

void Plot::changeEvent(QEvent* event) {
    if (event->type() == QEvent::StyleChange || event->type() == QEvent::PaletteChange) {
        restyle();
    }
}

void tickPlanTimes(QCPAxis& axis, SharedPlan plan) {
    axis.setTicker(QSharedPointer<TimeTicker>::create(axis, std::move(plan)));
}

void tickDurations(QCPAxis& axis) {
    axis.setTicker(QSharedPointer<TimeTicker>::create(axis, nullptr));
}

Time timeOfSeconds(double seconds) {
    return {std::llround(std::clamp(seconds, -1e12, 1e12) * Duration::perSecond)};
}

} // namespace hopscope

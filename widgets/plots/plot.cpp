#include "widgets/plots/plot.h"

#include "core/plan/quantities.h"
#include "core/text/calendar.h"
#include "widgets/base/theme.h"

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
            level ? axis_.axisRect()->width() / (range.size() > 86'400 || range.size() < 10 ? 125.0 : 95.0)
                  : axis_.axisRect()->height() / 44.0;
        const double least = std::max(1e-6, range.size() / std::max(2.0, labels));
        if (least > 0.5) {
            for (const double step :
                 {1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, 86400}) {
                if (step >= least) {
                    return step_ = step;
                }
            }
        }
        const double unit = least > 1 ? 86'400 : 1;
        const double power = std::pow(10, std::floor(std::log10(least / unit))) * unit;
        return step_ = power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    }

    int getSubTickCount(double /*step*/) override { return 0; }

    QString getTickLabel(double value, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override {
        const Time time = timeOfSeconds(value);
        return qs(!plan_       ? exactDurationText(time - Time{})
                  : step_ < 1  ? plan_->words.exact(time)
                  : step_ < 60 ? plan_->words.time(time)
                               : plan_->words.brief(time));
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
        axis->setTickLabelFont(uiFont(11));
        axis->setTickLabelColor(theme().muted);
        axis->setLabelFont(uiFont(12));
        axis->setLabelColor(theme().muted);
        axis->grid()->setPen(QPen(withAlpha(theme().border, 0.6), 1));
        axis->grid()->setZeroLinePen(Qt::NoPen);
    }
    plot_->legend->setBrush(withAlpha(theme().canvas, 0.85));
    plot_->legend->setBorderPen(Qt::NoPen);
    plot_->legend->setTextColor(theme().muted);
    plot_->legend->setFont(uiFont(11));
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

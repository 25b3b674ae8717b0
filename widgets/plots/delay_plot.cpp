#include "widgets/plots/delay_plot.h"

#include "core/plan/quantities.h"
#include "widgets/base/theme.h"

#include <qcustomplot.h>

namespace hopscope {

DelayPlot::DelayPlot() : marker_(new QCPItemStraightLine(&plot())), reading_(new QCPItemText(&plot())) {
    named(this, TR_NAME("Delay plot"));
    plot().addGraph()->setName(tr("delay"));
    plot().addGraph(plot().xAxis, plot().yAxis2)->setName(tr("no route"));
    plot().graph(1)->setLineStyle(QCPGraph::lsStepLeft);
    plot().yAxis2->setRange(0, 1);
    plot().xAxis->setLabel(tr("Sending time · click to set At"));
    plot().yAxis->setLabel(tr("Delivery delay"));
    tickDurations(*plot().yAxis);
    plot().legend->setVisible(true);
    plot().legend->setFillOrder(QCPLayoutGrid::foColumnsFirst);
    plot().axisRect()->setMinimumMargins({0, 6, 30, 0});
    plot().setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    plot().axisRect()->setRangeDrag(Qt::Horizontal);
    plot().axisRect()->setRangeZoom(Qt::Horizontal);
    plot().setCursor(Qt::CrossCursor);
    reading_->position->setTypeY(QCPItemPosition::ptAxisRectRatio);
    reading_->setPadding({6, 2, 6, 2});
    reading_->setFont(uiFont(12, true));

    connect(&plot(), &QCustomPlot::mouseDoubleClick, this, &DelayPlot::fit);
    connect(&plot(), &QCustomPlot::mousePress, this,
            [this](const QMouseEvent* event) { pressedAt_ = event->position(); });
    connect(&plot(), &QCustomPlot::mouseRelease, this, [this](const QMouseEvent* event) {
        if (data_ && event->button() == Qt::LeftButton && (event->position() - pressedAt_).manhattanLength() < 4) {
            Q_EMIT timeClicked(timeNear(event->position().x()));
        }
    });
    connect(&plot(), &QCustomPlot::mouseMove, this, [this](const QMouseEvent* event) {
        plot().setToolTip(data_ ? plainTooltip(readingAt(timeNear(event->position().x()))) : QString());
    });
    connect(plot().xAxis, qOverload<const QCPRange&>(&QCPAxis::rangeChanged), this, [this](const QCPRange& range) {
        if (data_) {
            plot().xAxis->setRange(
                range.bounded(data_->words.horizon().start.inSeconds(), data_->words.horizon().end.inSeconds()));
        }
    });
    clear();
    DelayPlot::restyle();
}

void DelayPlot::clear() {
    data_.reset();
    plot().graph(0)->data()->clear();
    plot().graph(1)->data()->clear();
    marker_->setVisible(false);
    reading_->setVisible(false);
    reading_->setText({});
    redraw();
}

bool DelayPlot::isUnreachable(Time sent) const {
    const auto gap = std::ranges::upper_bound(unreachable_, sent, {}, &Interval::end);
    return gap != unreachable_.end() && gap->contains(sent);
}

void DelayPlot::setCurve(SharedPlan plan, ArrivalCurve curve, Duration ttl) {
    data_ = std::move(plan);
    curve_ = std::move(curve);
    unreachable_ = unreachableStretches(curve_, data_->words.horizon(), ttl);
    longest_ = {};
    QVector<QCPGraphData> points;
    for (const ArrivalCurve::Piece& piece : curve_.pieces()) {
        const Time start = piece.waits ? std::max(piece.sent.start, piece.first - ttl) : piece.sent.start;
        if (isUnreachable(piece.sent.start)) {
            points.push_back({piece.sent.start.inSeconds(), qQNaN()});
        }
        if (start < piece.sent.end && !isUnreachable(start)) {
            longest_ = std::max(longest_, piece.arrival(start) - start);
            points.push_back({start.inSeconds(), (piece.arrival(start) - start).inSeconds()});
            points.push_back(
                {piece.sent.end.inSeconds(), (piece.arrival(piece.sent.end) - piece.sent.end).inSeconds()});
        }
    }
    plot().graph(0)->data()->set(points, true);
    points.clear();
    for (const Interval gap : unreachable_) {
        points << QCPGraphData(gap.start.inSeconds(), 1) << QCPGraphData(gap.end.inSeconds(), 0);
    }
    plot().graph(1)->data()->set(points, true);
    tickPlanTimes(*plot().xAxis, data_);
    fit();
    setSendingTime(at_);
}

QString DelayPlot::readingAt(Time sent) const {
    const QString when = filled(tr("Sent at %1"), data_->words.time(sent));
    if (!data_->words.horizon().contains(sent)) {
        return filled(tr("%1, outside the plan"), when);
    }
    return when + (isUnreachable(sent) ? tr(", it has no route")
                                       : filled(tr(", it takes %1"), durationText(curve_.arrival(sent) - sent)));
}

void DelayPlot::setSendingTime(Time at) {
    at_ = at;
    if (!data_) {
        return;
    }
    marker_->point1->setCoords(at.inSeconds(), 0);
    marker_->point2->setCoords(at.inSeconds(), 1);
    // It keeps clear of the legend, at the top right.
    const bool left = at.inSeconds() < plot().xAxis->range().center();
    reading_->position->setCoords(at.inSeconds(), left ? 0.01 : 0.12);
    reading_->setPositionAlignment(Qt::AlignTop | (left ? Qt::AlignLeft : Qt::AlignRight));
    reading_->setText(readingAt(at));
    marker_->setVisible(true);
    reading_->setVisible(true);
    redraw();
}

double DelayPlot::xOf(Time time) const {
    return plot().xAxis->coordToPixel(time.inSeconds());
}

Time DelayPlot::timeNear(double x) const {
    const Interval horizon = data_->words.horizon();
    const double pixel = plot().xAxis->range().size() / plot().axisRect()->width();
    const double step = std::min(1.0, std::pow(10, std::floor(std::log10(pixel))));
    Time nearest = timeOfSeconds(std::round(plot().xAxis->pixelToCoord(x) / step) * step);
    double distance = 4;
    for (const ArrivalCurve::Piece& piece : curve_.pieces()) {
        if (std::abs(xOf(piece.sent.start) - x) < distance) {
            distance = std::abs(xOf(piece.sent.start) - x);
            nearest = piece.sent.start;
        }
    }
    return std::clamp(nearest, horizon.start, horizon.end - tick);
}

void DelayPlot::restyle() {
    plot().graph(0)->setPen(QPen(theme().accent, 2));
    plot().graph(0)->setBrush(withAlpha(theme().accent, 0.1));
    plot().graph(1)->setPen(Qt::NoPen);
    plot().graph(1)->setBrush(QBrush(withAlpha(theme().alarm, 0.55), Qt::BDiagPattern));
    marker_->setPen(QPen(theme().text, 1.2, Qt::DashLine));
    reading_->setColor(theme().text);
    reading_->setBrush(withAlpha(theme().canvas, 0.85));
    Plot::restyle();
}

void DelayPlot::zoomBy(double factor) {
    plot().xAxis->scaleRange(1 / factor);
    redraw();
}

void DelayPlot::fit() {
    if (data_) {
        plot().xAxis->setRange(data_->words.horizon().start.inSeconds(), data_->words.horizon().end.inSeconds());
        plot().yAxis->setRange(0, longest_ == Duration{} ? 1 : longest_.inSeconds() * 1.25);
        redraw();
    }
}

} // namespace hopscope

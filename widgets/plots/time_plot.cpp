#include "widgets/plots/time_plot.h"

#include "core/plan/quantities.h"
#include "widgets/base/drawing.h"
#include "widgets/base/time_axis.h"

#include <qcustomplot.h>

namespace hopscope {
namespace {

constexpr int headingHeight = 28;

class AmountTicker : public QCPAxisTicker {
public:
    AmountTicker(const QCPAxis& axis, bool isData) : axis_(axis), isData_(isData) {}

protected:
    double getTickStep(const QCPRange& range) override {
        const double least = range.size() / std::max(2.5, axis_.axisRect()->height() / 26.0);
        const double decade = std::pow(10, std::floor(std::log10(std::max(least, 1.0))));
        return isData_ ? decade * (least <= decade       ? 1
                                   : least <= 2 * decade ? 2
                                   : least <= 5 * decade ? 5
                                                         : 10)
                       : roundStep(least);
    }
    int getSubTickCount(double /*step*/) override { return 0; }
    QString getTickLabel(double value, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override {
        return qs(isData_ ? sizeText({std::llround(value)}) : durationText(timeOfSeconds(value) - Time{}));
    }

private:
    const QCPAxis& axis_;
    bool isData_;
};

QPen penOf(const TimePlot::Series& series) {
    const QColor colour = series.colour < 0 ? theme().muted : theme().series(series.colour);
    return {colour, 1.6, series.style == TimePlot::Style::Dashed ? Qt::DashLine : Qt::SolidLine};
}

} // namespace

/// The title, and a legend of as many series as fit beside it.
class TimePlot::Heading : public QCPLayerable {
public:
    explicit Heading(TimePlot& owner) : QCPLayerable(&owner.plot(), "legend"), owner_(owner) {}

protected:
    void applyDefaultAntialiasingHint(QCPPainter* painter) const override { painter->setAntialiasing(true); }

    void draw(QCPPainter* painter) override {
        const double right = parentPlot()->viewport().width() - 8;
        painter->setFont(uiFont(12, true));
        painter->setPen(theme().text);
        painter->drawText(QRectF(10, 2, right - 10, 20), Qt::AlignVCenter, owner_.title_);
        double x = 24 + painter->fontMetrics().horizontalAdvance(owner_.title_);
        painter->setFont(uiFont(12));
        for (qsizetype i = 0; i < owner_.series_.size(); ++i) {
            const Series& series = owner_.series_[i];
            const qsizetype left = owner_.series_.size() - i;
            const double width = painter->fontMetrics().horizontalAdvance(series.name) + 30;
            painter->setPen(theme().muted);
            if (x + width + (left > 1 ? 28 : -10) > right) {
                return painter->drawText(QRectF(x, 2, 40, 20), Qt::AlignVCenter, QString("+%1").arg(left));
            }
            painter->drawText(QRectF(x + 19, 2, width, 20), Qt::AlignVCenter, series.name);
            const bool dot = series.style == Style::Dots;
            painter->setPen(dot ? QPen(penOf(series).color(), 6, Qt::SolidLine, Qt::RoundCap) : penOf(series));
            painter->drawLine(QLineF(x + (dot ? 10 : 0), 12, x + (dot ? 10.1 : 15), 12));
            x += width;
        }
    }

private:
    TimePlot& owner_;
};

TimePlot::TimePlot(const Name& name, Unit unit) : unit_(unit), cursor_(new QCPItemStraightLine(&plot())) {
    named(this, name);
    new Heading(*this); // NOLINT(clang-analyzer-cplusplus.NewDeleteLeaks): the plot is its parent.
    plot().yAxis->setTicker(QSharedPointer<AmountTicker>::create(*plot().yAxis, unit == Unit::Data));
    plot().axisRect()->setAutoMargins(QCP::msBottom);
    plot().axisRect()->setMargins({78, headingHeight, 30, 0});
    plot().axisRect()->setMinimumMargins({0, 0, 0, 9});
    plot().setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    plot().axisRect()->setRangeDrag(Qt::Horizontal);
    plot().axisRect()->setRangeZoom(Qt::Horizontal);
    cursor_->setLayer("overlay");
    setMinimumHeight(72);

    connect(&plot(), &QCustomPlot::mouseDoubleClick, this, &TimePlot::fit);
    connect(&plot(), &QCustomPlot::mousePress, this,
            [this](const QMouseEvent* event) { pressedAt_ = event->position(); });
    connect(&plot(), &QCustomPlot::mouseRelease, this, [this](const QMouseEvent* event) {
        if (!plan_ || event->button() != Qt::LeftButton || (event->position() - pressedAt_).manhattanLength() >= 4) {
            return;
        }
        if (const int dot = dotNear(event->position()); dot >= 0) {
            Q_EMIT dotClicked(dot);
        } else {
            Q_EMIT timeChosen(
                std::clamp(timeOfSeconds(plot().xAxis->pixelToCoord(event->position().x())), span_.start, span_.end));
        }
    });
    connect(&plot(), &QCustomPlot::mouseMove, this, [this](const QMouseEvent* event) {
        plot().setCursor(dotNear(event->position()) >= 0 ? Qt::PointingHandCursor : Qt::CrossCursor);
        plot().setToolTip(plan_ ? plainTooltip(readingAt(event->position())) : QString());
    });
    connect(plot().xAxis, qOverload<const QCPRange&>(&QCPAxis::rangeChanged), this, [this](const QCPRange& range) {
        if (plan_) {
            plot().xAxis->setRange(range.bounded(span_.start.inSeconds(), span_.end.inSeconds()));
        }
    });
    TimePlot::restyle();
}

void TimePlot::stackOn(TimePlot& lower) {
    plot().xAxis->setTickLabels(false);
    for (const auto& [one, other] : {std::pair(this, &lower), {&lower, this}}) {
        connect(one->plot().xAxis, qOverload<const QCPRange&>(&QCPAxis::rangeChanged), other,
                [leader = one, follower = other] {
                    if (follower->span_ == leader->span_ &&
                        follower->plot().xAxis->range() != leader->plot().xAxis->range()) {
                        follower->plot().xAxis->setRange(leader->plot().xAxis->range());
                        follower->redraw();
                    }
                });
    }
}

void TimePlot::setSeries(SharedPlan plan, Interval span, const QString& title, QList<Series> series) {
    plan_ = std::move(plan);
    title_ = title;
    series_ = std::move(series);
    plot().clearGraphs();
    double most = 0;
    for (const Series& one : series_) {
        QVector<QCPGraphData> points;
        points.reserve(one.points.size());
        for (const QPointF point : one.points) {
            points.push_back({point.x(), point.y()});
            most = std::max(most, point.y());
        }
        plot().addGraph()->data()->set(points, true);
    }
    // The first matters most, so it goes on top.
    for (int i = plot().graphCount(); i-- > 0;) {
        plot().graph(i)->setLayer("grid");
        plot().graph(i)->setLayer("main");
    }
    plot().yAxis->setRange(0, most > 0 ? most * 1.06 : 1);
    tickPlanTimes(*plot().xAxis, plan_);
    if (std::exchange(span_, span) != span) {
        fit();
    }
    restyle();
}

void TimePlot::setTime(Time cursor) {
    cursor_->point1->setCoords(cursor.inSeconds(), 0);
    cursor_->point2->setCoords(cursor.inSeconds(), 1);
    if (isVisible()) {
        cursor_->layer()->replot();
    }
}

QPointF TimePlot::positionOf(QPointF point) const {
    return {plot().xAxis->coordToPixel(point.x()), plot().yAxis->coordToPixel(point.y())};
}

int TimePlot::dotNear(QPointF position) const {
    const auto dots = std::ranges::find(series_, Style::Dots, &Series::style);
    int nearest = -1;
    double distance = 7;
    for (int i = 0; dots != series_.end() && i < dots->points.size(); ++i) {
        if (const double length = QLineF(positionOf(dots->points[i]), position).length(); length < distance) {
            distance = length;
            nearest = i;
        }
    }
    return nearest;
}

QString TimePlot::valueText(double value) const {
    return qs(unit_ == Unit::Data ? sizeText({std::llround(value)}) : durationText(timeOfSeconds(value) - Time{}));
}

QString TimePlot::readingAt(QPointF position) const {
    const double seconds = plot().xAxis->pixelToCoord(position.x());
    QStringList lines{qs(plan_->words.whole(timeOfSeconds(seconds)))};
    for (const Series& one : series_) {
        if (const int dot = one.style == Style::Dots ? dotNear(position) : -1; dot >= 0) {
            return filled(tr("Made %1, it took %2.\nClick to see its journey."),
                          plan_->words.time(timeOfSeconds(one.points[dot].x())), valueText(one.points[dot].y()));
        }
        if (const auto after = std::ranges::upper_bound(one.points, seconds, {}, &QPointF::x);
            one.style != Style::Dots && after != one.points.begin()) {
            lines << one.name + ": " + valueText(std::prev(after)->y());
        }
    }
    return lines.mid(0, 20).join('\n');
}

QImage TimePlot::drawnAlone(QSize size) {
    const bool labelled = plot().xAxis->tickLabels();
    plot().xAxis->setTickLabels(true);
    cursor_->setVisible(false);
    plot().toPixmap(size.width(), size.height()); // The ticks go by the size of the drawing before.
    QImage image = plot().toPixmap(size.width(), size.height(), 2).toImage();
    plot().xAxis->setTickLabels(labelled);
    cursor_->setVisible(true);
    plot().replot();
    return image;
}

void TimePlot::restyle() {
    for (int i = 0; i < plot().graphCount(); ++i) {
        QCPGraph* graph = plot().graph(i);
        const QPen pen = penOf(series_[i]);
        graph->setPen(pen);
        if (series_[i].style == Style::Filled) {
            graph->setBrush(withAlpha(pen.color(), 0.12));
        } else if (series_[i].style == Style::Dots) {
            graph->setLineStyle(QCPGraph::lsNone);
            graph->setAdaptiveSampling(false);
            graph->setScatterStyle({QCPScatterStyle::ssCircle, QPen(Qt::NoPen), withAlpha(pen.color(), 0.7),
                                    series_[i].points.size() > 200 ? 3.0 : 6.0});
        }
    }
    cursor_->setPen(QPen(theme().alarm, 1.5));
    Plot::restyle();
}

void TimePlot::zoomBy(double factor) {
    plot().xAxis->scaleRange(1 / factor);
    redraw();
}

void TimePlot::fit() {
    plot().xAxis->setRange(span_.start.inSeconds(), span_.end.inSeconds());
    redraw();
}

} // namespace hopscope

#include "widgets/plots/line_plot.h"

#include <qcustomplot.h>

namespace hopscope {
namespace {

/// Powers of ten, with twos and fives where there are few, written out in full.
class DecadeTicker : public QCPAxisTicker {
protected:
    QVector<double> createTickVector(double /*step*/, const QCPRange& range) override {
        QVector<double> ticks;
        const bool few = range.upper / range.lower < 500;
        for (int power = static_cast<int>(std::floor(std::log10(range.lower))); std::pow(10, power) <= range.upper;
             ++power) {
            for (const double digit : few ? QList<double>{1, 2, 5} : QList<double>{1}) {
                ticks.push_back(digit * std::pow(10, power));
            }
        }
        return ticks;
    }

    int getSubTickCount(double /*step*/) override { return 0; }

    QString getTickLabel(double value, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override {
        return QLocale(QLocale::English).toString(value, 'g', 10);
    }
};

} // namespace

LinePlot::LinePlot(const Name& name, const QString& across, const QString& up) {
    named(this, name);
    plot().xAxis->setLabel(across);
    plot().yAxis->setLabel(up);
    for (QCPAxis* axis : {plot().xAxis, plot().yAxis}) {
        axis->setScaleType(QCPAxis::stLogarithmic);
        axis->setTicker(QSharedPointer<DecadeTicker>::create());
        axis->setRange(1, 1000);
    }
    plot().setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    plot().axisRect()->insetLayout()->setInsetAlignment(0, Qt::AlignTop | Qt::AlignLeft);
    connect(&plot(), &QCustomPlot::mouseDoubleClick, this, &LinePlot::fit);
    LinePlot::restyle();
}

void LinePlot::countAcross() {
    const auto ticker = QSharedPointer<QCPAxisTickerFixed>::create();
    ticker->setScaleStrategy(QCPAxisTickerFixed::ssMultiples);
    plot().xAxis->setScaleType(QCPAxis::stLinear);
    plot().xAxis->setTicker(ticker);
    plot().axisRect()->insetLayout()->setInsetAlignment(0, Qt::AlignTop | Qt::AlignRight);
}

void LinePlot::setSeries(QList<Series> series) {
    series_ = std::move(series);
    plot().clearGraphs();
    for (const Series& one : series_) {
        QCPGraph* graph = plot().addGraph();
        graph->setName(one.name);
        for (const QPointF point : one.points) {
            graph->addData(point.x(), point.y());
        }
    }
    plot().legend->setVisible(!series_.empty());
    restyle();
    fit();
}

void LinePlot::restyle() {
    constexpr std::array markers{QCPScatterStyle::ssSquare, QCPScatterStyle::ssCircle, QCPScatterStyle::ssTriangle,
                                 QCPScatterStyle::ssDiamond};
    for (int i = 0; i < series_.size(); ++i) {
        QPen pen = theme().pen(series_[i].tone);
        pen.setWidthF(2);
        plot().graph(i)->setPen(pen);
        plot().graph(i)->setScatterStyle({markers.at(static_cast<std::size_t>(i) % markers.size()), pen.color(),
                                          pen.color(), series_[i].points.size() > 12 ? 4.0 : 7.0});
    }
    Plot::restyle();
}

void LinePlot::fit() {
    plot().rescaleAxes();
    for (QCPAxis* axis : series_.empty() ? QList<QCPAxis*>{} : QList{plot().xAxis, plot().yAxis}) {
        const QCPRange range = axis->range();
        axis->setRange(axis->scaleType() == QCPAxis::stLinear ? QCPRange(range.lower - 0.5, range.upper + 0.5)
                                                              : QCPRange(range.lower / 1.4, range.upper * 1.4));
    }
    redraw();
}

} // namespace hopscope

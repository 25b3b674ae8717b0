#include "widgets/plots/view_plot.h"

#include "widgets/base/theme.h"

#include <qcustomplot.h>

namespace hopscope {

ViewPlot::ViewPlot() : cursor_(new QCPItemStraightLine(&plot())) {
    named(this, TR_NAME("View over time"));
    setMinimumHeight(110);
    for (const QString& name : {tr("up to date"), tr("indirect"), tr("direct")}) {
        plot().addGraph()->setName(name);
    }
    plot().legend->setVisible(true);
    plot().legend->setRowSpacing(-3);
    plot().legend->setIconSize(20, 10);
    plot().axisRect()->insetLayout()->setInsetAlignment(0, Qt::AlignTop | Qt::AlignLeft);
    plot().axisRect()->insetLayout()->setMargins({2, 0, 0, 0});
    plot().axisRect()->setMinimumMargins({0, 6, 22, 0});
    plot().setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    connect(&plot(), &QCustomPlot::mouseDoubleClick, this, &ViewPlot::fit);
    ViewPlot::restyle();
}

void ViewPlot::setView(SharedPlan plan, std::vector<ViewPiece> pieces, Interval dates) {
    pieces_ = std::move(pieces);
    dates_ = dates;
    QVector<QCPGraphData> indirect;
    QVector<QCPGraphData> direct;
    for (const ViewPiece& piece : pieces_) {
        const double rise = piece.direct ? piece.during.length().inSeconds() : 0;
        (piece.direct ? direct : indirect) << QCPGraphData(piece.during.start.inSeconds(), piece.first.inSeconds())
                                           << QCPGraphData(piece.during.end.inSeconds(), piece.first.inSeconds() + rise)
                                           << QCPGraphData(piece.during.end.inSeconds(), qQNaN());
    }
    const QVector<double> ends{dates.start.inSeconds(), dates.end.inSeconds()};
    plot().graph(0)->setData(ends, ends, true);
    plot().graph(1)->data()->set(indirect, true);
    plot().graph(2)->data()->set(direct, true);
    tickPlanTimes(*plot().xAxis, plan);
    tickPlanTimes(*plot().yAxis, std::move(plan));
    fit();
}

void ViewPlot::setTime(Time cursor) {
    cursor_->point1->setCoords(cursor.inSeconds(), 0);
    cursor_->point2->setCoords(cursor.inSeconds(), 1);
    redraw();
}

void ViewPlot::restyle() {
    plot().graph(0)->setPen(QPen(theme().faint, 1));
    plot().graph(1)->setPen(QPen(theme().amber, 2, Qt::DotLine, Qt::FlatCap));
    plot().graph(2)->setPen(QPen(theme().accent, 2.5));
    cursor_->setPen(theme().pen(Tone::Bundle));
    Plot::restyle();
}

void ViewPlot::fit() {
    for (QCPAxis* axis : {plot().xAxis, plot().yAxis}) {
        axis->setRange(dates_.start.inSeconds(), dates_.end.inSeconds());
    }
    redraw();
}

} // namespace hopscope

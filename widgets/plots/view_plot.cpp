#include "widgets/plots/view_plot.h"

#include "widgets/base/theme.h"

#include <qcustomplot.h>

namespace hopscope {

ViewPlot::ViewPlot() : cursor_(new QCPItemStraightLine(&plot())) {
    named(this, TR_NAME("View over time"));
    setMinimumHeight(110);
    for (const QString& name : {tr("lag"), tr("news comes without waiting")}) {
        plot().addGraph()->setName(name);
    }
    plot().legend->setVisible(true);
    plot().legend->setFillOrder(QCPLayoutGrid::foColumnsFirst);
    plot().legend->setMargins({4, 0, 4, 0});
    plot().axisRect()->setRangeDrag(Qt::Horizontal);
    plot().axisRect()->setRangeZoom(Qt::Horizontal);
    tickDurations(*plot().yAxis);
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
    QVector<QCPGraphData> all;
    QVector<QCPGraphData> direct;
    longest_ = 0;
    for (const ViewPiece& piece : pieces_) {
        const double lag = (piece.during.start - piece.first).inSeconds();
        const QCPGraphData start(piece.during.start.inSeconds(), lag);
        const QCPGraphData end(piece.during.end.inSeconds(),
                               lag + (piece.direct ? 0 : piece.during.length().inSeconds()));
        all << start << end;
        if (piece.direct) {
            direct << start << end << QCPGraphData(end.key, qQNaN());
        }
        longest_ = std::max(longest_, end.value);
    }
    plot().graph(0)->data()->set(all, true);
    plot().graph(1)->data()->set(direct, true);
    tickPlanTimes(*plot().xAxis, std::move(plan));
    fit();
}

void ViewPlot::setTime(Time cursor) {
    cursor_->point1->setCoords(cursor.inSeconds(), 0);
    cursor_->point2->setCoords(cursor.inSeconds(), 1);
    redraw();
}

void ViewPlot::restyle() {
    plot().graph(0)->setPen(QPen(theme().accent, 1.3));
    plot().graph(0)->setBrush(withAlpha(theme().accent, 0.14));
    plot().graph(1)->setPen(QPen(theme().green, 3, Qt::SolidLine, Qt::FlatCap));
    cursor_->setPen(theme().pen(Tone::Bundle));
    Plot::restyle();
}

void ViewPlot::fit() {
    plot().xAxis->setRange(dates_.start.inSeconds(), dates_.end.inSeconds());
    // The top is left to the legend.
    const double top = longest_ > 0 ? longest_ * 1.35 : 1;
    plot().yAxis->setRange(-top / 50, top);
    redraw();
}

} // namespace hopscope

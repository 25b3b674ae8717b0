#include "widgets/plots/timeline_view.h"

#include <qcustomplot.h>

namespace hopscope {
namespace {

constexpr int rulerHeight = 28;
constexpr const char* overlayLayer = "overlay";

/// Draws one half of the scene. QCustomPlot's own plottables would each hold a copy of their data, and miss
/// long contacts that start left of the view.
class ScenePlottable : public QCPAbstractPlottable {
public:
    using Part = void (TimelineScene::*)(QPainter&) const;

    ScenePlottable(QCustomPlot& plot, const TimelineScene& scene, Part part)
        : QCPAbstractPlottable(plot.xAxis2, plot.yAxis), scene_(scene), part_(part) {}

    double selectTest(const QPointF& /*position*/, bool /*onlySelectable*/, QVariant* /*details*/) const override {
        return -1;
    }
    QCPRange getKeyRange(bool& found, QCP::SignDomain /*domain*/) const override { return found = false, QCPRange(); }
    QCPRange getValueRange(bool& found, QCP::SignDomain /*domain*/, const QCPRange& /*keys*/) const override {
        return found = false, QCPRange();
    }

protected:
    QRect clipRect() const override { return mParentPlot->viewport(); }
    void drawLegendIcon(QCPPainter* /*painter*/, const QRectF& /*rect*/) const override {}
    void draw(QCPPainter* painter) override { (scene_.*part_)(*painter); }

private:
    const TimelineScene& scene_;
    Part part_;
};

} // namespace

TimelineView::TimelineView() : scrollBar_(new QScrollBar(Qt::Vertical)) {
    named(this, TR_NAME("Timeline"));
    setMinimumHeight(110);
    layout()->addWidget(scrollBar_);
    named(scrollBar_, TR_NAME("Timeline rows"));
    plot().xAxis->setVisible(false);
    plot().yAxis->setVisible(false);
    plot().xAxis2->setVisible(true);
    plot().xAxis2->grid()->setVisible(true);
    plot().xAxis2->setTickLabels(false);
    plot().axisRect()->setAutoMargins(QCP::msNone);
    // The plot owns them.
    new ScenePlottable(plot(), scene_, &TimelineScene::drawRows);
    (new ScenePlottable(plot(), scene_, &TimelineScene::drawOverlay))->setLayer(overlayLayer);
    plot().installEventFilter(this);
    connect(&plot(), &QCustomPlot::afterLayout, this, [this] {
        scene_.area = plot().axisRect()->rect();
        scene_.ticks.clear();
        QVector<double> ticks;
        QVector<QString> labels;
        plot().xAxis2->ticker()->generate(plot().xAxis2->range(), {}, 'g', 6, ticks, nullptr, &labels);
        for (int i = 0; i < ticks.size(); ++i) {
            scene_.ticks.emplace_back(timeOfSeconds(ticks[i]), labels[i]);
        }
        scrollBar_->setPageStep(scene_.rowsInView());
        scrollBar_->setRange(0, std::max(0, scene_.scrollableRows() - scene_.rowsInView()));
        scrollBar_->setEnabled(scrollBar_->maximum() > 0);
    });
    connect(scrollBar_, &QScrollBar::valueChanged, this, [this](int row) {
        scene_.scroll = row;
        redraw();
    });
    Plot::restyle();
}

void TimelineView::setPlan(SharedPlan plan) {
    const bool revision = scene_.data != nullptr;
    chosen_ = chosen_ && revision;
    const Interval former = scene_.view;
    const int scroll = revision ? scene_.scroll : 0;
    drag_ = Drag::None;
    const QRectF area = scene_.area;
    scene_ = {};
    scene_.area = area;
    scene_.data = std::move(plan);
    if (!scene_.data) {
        return;
    }
    scene_.arrange({}, {});
    scrollBar_->setValue(scroll);
    scene_.scroll = std::min(scroll, std::max(0, scene_.scrollableRows() - 1));
    double widest = 0;
    const auto& rows = scene_.data->rows.all();
    for (std::size_t i = 0; i < rows.size(); i += rows.size() / 200 + 1) {
        // A link that is always up is mostly folded away, and can make do with identifiers.
        const LinkRow row = rows[RowId(i)];
        widest =
            std::max(widest, QFontMetricsF(uiFont(12, true))
                                 .horizontalAdvance(scene_.labelOf(row, scene_.data->alwaysUp(row.link) ? 200 : 1e9)));
    }
    plot().axisRect()->setMargins({static_cast<int>(std::clamp(widest + 32, 150.0, 320.0)), rulerHeight, 24, 4});
    tickPlanTimes(*plot().xAxis2, scene_.data);
    moveView(chosen_ ? former : whole());
}

void TimelineView::relayout() {
    scene_.area = plot().viewport().marginsRemoved(plot().axisRect()->margins());
    redraw();
    Q_EMIT sceneChanged();
}

Interval TimelineView::whole() const {
    const Interval horizon = scene_.data->words.horizon();
    const Interval dates = scene_.marks().band ? scene_.marks().band->dates : horizon;
    return {std::min(horizon.start, dates.start), std::max(horizon.end, dates.end)};
}

void TimelineView::setMarks(const Marks& marks, const Query& query) {
    if (!scene_.data) {
        return;
    }
    const bool reframed = marks.frame != scene_.marks().frame || (!marks.frame && scene_.view == whole());
    scene_.arrange(marks, query.from);
    scene_.initiation = query.at;
    QMargins margins = plot().axisRect()->margins();
    margins.setBottom(marks.band ? TimelineScene::bandHeight + 4 : 4);
    plot().axisRect()->setMargins(margins);
    if (reframed && !chosen_ && drag_ != Drag::Date) {
        followMarks();
    }
    if (marks.stepping) {
        scrollBar_->setValue(0);
    }
    relayout();
}

void TimelineView::redrawOverlay() {
    plot().layer(overlayLayer)->replot();
    Q_EMIT sceneChanged();
}

void TimelineView::setTime(Time cursor) {
    scene_.cursor = cursor;
    if (scene_.data && drag_ == Drag::None && (cursor < scene_.view.start || cursor > scene_.view.end)) {
        const Duration length = scene_.view.length();
        moveView({cursor - Duration{length.count / 5}, cursor - Duration{length.count / 5} + length});
    } else {
        redrawOverlay();
    }
}

void TimelineView::setSelection(const Item& item) {
    scene_.selection = item;
    if (item.link.valid()) {
        scene_.unfold(item.link);
        relayout();
        scrollBar_->setMaximum(std::max(0, scene_.scrollableRows() - scene_.rowsInView()));
        scrollBar_->setValue(scene_.scrollFor(item.link));
    }
    redrawOverlay();
}

void TimelineView::setHover(const Item& item) {
    scene_.hover = item;
    redrawOverlay();
}

void TimelineView::setMeasured(std::optional<Interval> stretch) {
    scene_.measured = stretch;
    redrawOverlay();
}

void TimelineView::setOverlaid(SharedSets sets) {
    scene_.overlaid = std::move(sets);
    relayout();
}

void TimelineView::setView(Interval view) {
    chosen_ = true;
    moveView(view);
}

void TimelineView::moveView(Interval view) {
    // Some of the plan, or the cursor, always stays in view.
    const Interval reach{std::min(whole().start, scene_.cursor), std::max(whole().end, scene_.cursor)};
    const Duration length = std::clamp(view.length(), Duration{100}, std::max(reach.length() * 2, Duration{100}));
    const Time start =
        std::clamp(view.start, reach.start - Duration{length.count / 2}, reach.end - Duration{length.count / 2});
    scene_.view = {start, start + length};
    plot().xAxis2->setRange(scene_.view.start.inSeconds(), scene_.view.end.inSeconds());
    relayout();
}

void TimelineView::followMarks() {
    chosen_ = false;
    if (const auto& frame = scene_.marks().frame) {
        const Duration margin = frame->empty() ? Duration::seconds(1) : Duration{frame->length().count / 12 + 1};
        const Interval framed{frame->start - Duration{margin.count / 2}, frame->end + margin * 2};
        moveView(framed.start <= whole().start && framed.end >= whole().end && frame->end <= whole().end ? whole()
                                                                                                         : framed);
    } else if (scene_.data) {
        moveView(whole());
    }
}

void TimelineView::fit() {
    if (scene_.data) {
        setView(whole());
    }
}

void TimelineView::zoomAt(double x, double factor) {
    const Time anchor = scene_.timeAt(x);
    const auto scaled = [&](Time time) {
        return anchor +
               Duration{std::llround(static_cast<double>((time - anchor).count) / std::clamp(factor, 0.25, 4.0))};
    };
    setView({scaled(scene_.view.start), scaled(scene_.view.end)});
}

void TimelineView::zoomBy(double factor) {
    if (scene_.data) {
        zoomAt(scene_.view.contains(scene_.cursor) ? scene_.xOf(scene_.cursor) : scene_.area.center().x(), factor);
    }
}

/// No finer than a pixel can mean, so that dragging gives round times.
Time TimelineView::roundedTimeAt(double x) const {
    const Time time = scene_.timeAt(std::clamp(x, scene_.area.left(), scene_.area.right()));
    const auto pixel = static_cast<double>(scene_.view.length().count) / scene_.area.width();
    const std::int64_t step = std::min(
        Duration::perSecond, static_cast<std::int64_t>(std::pow(10, std::floor(std::log10(std::max(1.0, pixel * 2))))));
    return {(time.count + (time.count < 0 ? -step : step) / 2) / step * step};
}

std::pair<TimelineView::Drag, Item> TimelineView::editAt(QPointF position, Qt::KeyboardModifiers modifiers) const {
    if (!scene_.marks().editable || modifiers.testFlag(Qt::ShiftModifier) || !scene_.area.contains(position)) {
        return {};
    }
    if (modifiers.testFlag(Qt::ControlModifier)) {
        const Item row = scene_.itemAt({scene_.area.left() - 1, position.y()});
        return {row.link.valid() ? Drag::Draw : Drag::None, row};
    }
    const Item item = scene_.itemAt(position);
    if (!item.contact.valid()) {
        return {};
    }
    const Interval span = scene_.data->plan.contacts[item.contact].interval();
    const double left = scene_.xOf(span.start);
    const double right = scene_.xOf(span.end);
    const double grip = std::min(6.0, (right - left) / 4);
    return {position.x() < left + grip ? Drag::Start : position.x() > right - grip ? Drag::End : Drag::Move, item};
}

Interval TimelineView::editedSpan(double x) const {
    const Time here = roundedTimeAt(x);
    const Time there = roundedTimeAt(pressedAt_.x());
    if (drag_ == Drag::Draw) {
        return {std::min(here, there), std::max(here, there)};
    }
    const Interval span = scene_.data->plan.contacts[edited_.contact].interval();
    // Most formats hold whole seconds, so finer steps need a zoom that shows them.
    const std::int64_t step = scene_.view.length() > Duration::seconds(20) ? Duration::perSecond : 1;
    const Duration shift{(here - there).count / step * step};
    return {drag_ == Drag::End ? span.start : span.start + shift, drag_ == Drag::Start ? span.end : span.end + shift};
}

void TimelineView::press(const QMouseEvent& event) {
    pressedAt_ = event.position();
    viewAtPress_ = scene_.view;
    scrollAtPress_ = scene_.scroll;
    moved_ = false;
    setMeasured({});
    const bool onCursor = pressedAt_.y() < rulerHeight || std::abs(pressedAt_.x() - scene_.xOf(scene_.cursor)) < 4;
    drag_ = event.modifiers().testFlag(Qt::ShiftModifier) ? Drag::Measure : onCursor ? Drag::Cursor : Drag::Pan;
    if (const auto [edit, item] = editAt(pressedAt_, event.modifiers()); edit != Drag::None) {
        drag_ = edit;
        edited_ = item;
    } else if (scene_.marks().band && pressedAt_.y() > scene_.area.bottom() && drag_ != Drag::Measure) {
        drag_ = Drag::Date;
        drag(event);
    } else if (drag_ == Drag::Cursor) {
        Q_EMIT cursorGrabbed();
        Q_EMIT cursorMoved(roundedTimeAt(pressedAt_.x()));
    }
}

void TimelineView::drag(const QMouseEvent& event) {
    const QPointF moved = event.position() - pressedAt_;
    moved_ = moved_ || moved.manhattanLength() > 4;
    if (drag_ == Drag::None) {
        const bool onCursor = event.position().y() < rulerHeight ||
                              (scene_.marks().band && event.position().y() > scene_.area.bottom()) ||
                              std::abs(event.position().x() - scene_.xOf(scene_.cursor)) < 4;
        const Drag edit = editAt(event.position(), event.modifiers()).first;
        plot().setCursor(edit == Drag::Move               ? Qt::OpenHandCursor
                         : edit == Drag::Draw             ? Qt::CrossCursor
                         : onCursor || edit != Drag::None ? Qt::SizeHorCursor
                                                          : Qt::ArrowCursor);
        Q_EMIT events.hovered(scene_.itemAt(event.position()));
    } else if (drag_ == Drag::Cursor) {
        Q_EMIT cursorMoved(roundedTimeAt(event.position().x()));
    } else if (drag_ == Drag::Date) {
        Q_EMIT dateChosen(roundedTimeAt(event.position().x()));
    } else if (drag_ == Drag::Measure) {
        const auto [first, last] = std::minmax({roundedTimeAt(pressedAt_.x()), roundedTimeAt(event.position().x())});
        setMeasured(Interval{first, last});
    } else if (moved_ && drag_ != Drag::Pan) {
        setMeasured(editedSpan(event.position().x()).within(scene_.view));
    } else if (moved_) {
        const Duration shift = scene_.timeAt(event.position().x()) - scene_.timeAt(pressedAt_.x());
        setView({viewAtPress_.start - shift, viewAtPress_.end - shift});
        scrollBar_->setValue(scrollAtPress_ - static_cast<int>(moved.y() / 24));
    }
}

void TimelineView::release(const QMouseEvent& event) {
    const bool edits = drag_ >= Drag::Move;
    if (const Interval span = edits && moved_ ? editedSpan(event.position().x()) : Interval{}; !span.empty()) {
        Q_EMIT contactDrawn(edited_, span);
    }
    if (edits) {
        setMeasured({});
    }
    if ((std::exchange(drag_, Drag::None) == Drag::Pan || edits) && !moved_) {
        if (scene_.toggleFoldAt(event.position())) {
            return relayout();
        }
        Q_EMIT events.clicked(scene_.itemAt(event.position()), event.modifiers());
    }
}

void TimelineView::wheel(const QWheelEvent& event) {
    if (event.position().x() < scene_.area.left() || event.modifiers().testFlag(Qt::ShiftModifier)) {
        const int turn = event.angleDelta().y();
        scrollBar_->setValue(scene_.scroll - (std::abs(turn) < 40 ? std::clamp(turn, -1, 1) : turn / 40));
    } else {
        zoomAt(event.position().x(), std::pow(1.0025, event.angleDelta().y()));
    }
}

bool TimelineView::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (!scene_.data) {
        return false;
    }
    switch (event->type()) {
    case QEvent::MouseButtonPress:
        if (const auto* mouse = static_cast<QMouseEvent*>(event); mouse->button() == Qt::LeftButton) {
            press(*mouse);
        }
        return true;
    case QEvent::MouseMove:
        drag(*static_cast<QMouseEvent*>(event));
        return true;
    case QEvent::MouseButtonRelease:
        release(*static_cast<QMouseEvent*>(event));
        return true;
    case QEvent::MouseButtonDblClick:
        fit();
        return true;
    case QEvent::Wheel:
        wheel(*static_cast<QWheelEvent*>(event));
        return true;
    case QEvent::Leave:
        Q_EMIT events.hovered({});
        return false;
    case QEvent::ContextMenu: {
        const auto* menu = static_cast<QContextMenuEvent*>(event);
        Q_EMIT events.menuRequested(menu->reason() == QContextMenuEvent::Mouse ? scene_.itemAt(menu->pos())
                                                                               : scene_.selection,
                                    menu->globalPos());
        return true;
    }
    case QEvent::ToolTip: {
        const auto* help = static_cast<QHelpEvent*>(event);
        QToolTip::showText(help->globalPos(),
                           plainTooltip(describe(*scene_.data, scene_.itemAt(help->pos()), scene_.cursor)), this);
        return true;
    }
    default:
        return false;
    }
}

} // namespace hopscope

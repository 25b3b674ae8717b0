#include "widgets/base/canvas.h"

#include "widgets/base/drawing.h"

#include <QMouseEvent>
#include <QToolTip>

#include <cmath>

namespace hopscope {
namespace {

constexpr int footerHeight = 30;

} // namespace

Canvas::Canvas() {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(240, 150);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    transition_.setStartValue(0.0);
    transition_.setEndValue(1.0);
    transition_.setDuration(280);
    transition_.setEasingCurve(QEasingCurve::OutCubic);
    connect(&transition_, &QVariantAnimation::valueChanged, this, qOverload<>(&QWidget::update));
}

void Canvas::setSelection(const Item& item) {
    selection_ = item;
    update();
}

void Canvas::setHover(const Item& item) {
    hover_ = item;
    update();
}

QRectF Canvas::stage() const {
    return QRectF(rect()).adjusted(0, 0, 0, -footerHeight);
}

void Canvas::paintOn(QPaintDevice& device) {
    QPainter painter(&device);
    painter.fillRect(rect(), theme().canvas);
    painter.setRenderHint(QPainter::Antialiasing);
    const Footer footer = draw(painter);
    footnote_ = footer.note;
    const QRectF strip(0, height() - footerHeight, width(), footerHeight);
    painter.fillRect(strip, withAlpha(theme().canvas, 0.92));
    painter.setFont(uiFont(12));
    // A note's later parts give way to the legend.
    QString note = footnote_;
    while (note.contains(" · ") && painter.fontMetrics().horizontalAdvance(note) > width() * 0.4) {
        note = note.section(" · ", 0, -2);
    }
    // What is hidden matters more than the last entries of the legend.
    const double noteWidth = std::min(QFontMetricsF(painter.font()).horizontalAdvance(note) + 4, strip.width() - 32);
    drawLegend(painter, footer.legend, {16, strip.center().y()}, strip.width() - 40 - noteWidth);
    painter.setPen(theme().muted);
    drawElided(painter, QRectF(strip.right() - 16 - noteWidth, strip.top(), noteWidth, strip.height()), note,
               Qt::AlignRight);
}

void Canvas::paintEvent(QPaintEvent* /*event*/) {
    paintOn(*this);
}

void Canvas::zoomAt(QPointF position, double factor) {
    const QPointF anchor = toStage(position);
    zoom_ = std::clamp(zoom_ * factor, 0.4, 400.0);
    pan_ = position - anchor * zoom_;
    update();
}

void Canvas::zoomBy(double factor) {
    zoomAt(stage().center(), factor);
}

void Canvas::fit() {
    zoom_ = 1;
    pan_ = {};
    update();
}

void Canvas::bringIntoView(QPointF onScreen) {
    if (!stage().contains(onScreen)) {
        pan_ += stage().center() - onScreen;
        update();
    }
}

void Canvas::startTransition() {
    transition_.stop();
    if (animates && isVisible()) {
        transition_.start();
    }
}

double Canvas::transition() const {
    return transition_.state() == QAbstractAnimation::Running ? transition_.currentValue().toDouble() : 1;
}

bool Canvas::dragItem(const Item& /*item*/, QPointF /*position*/) {
    return false;
}

void Canvas::wheelEvent(QWheelEvent* event) {
    zoomAt(event->position(), std::pow(1.0018, event->angleDelta().y()));
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) {
        press_ = {event->position(), event->position(), itemAt(event->position())};
    }
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    if (!press_) {
        const Item item = itemAt(event->position());
        setCursor(item.empty() ? Qt::ArrowCursor : Qt::PointingHandCursor);
        Q_EMIT events.hovered(item);
        return;
    }
    press_->moved = press_->moved || (event->position() - press_->start).manhattanLength() > 5;
    if (press_->moved) {
        if (!dragItem(press_->item, event->position())) {
            pan_ += event->position() - press_->last;
        }
        press_->last = event->position();
        update();
    }
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    if (const auto press = std::exchange(press_, std::nullopt); press && !press->moved) {
        Q_EMIT events.clicked(press->item, event->modifiers());
    }
}

void Canvas::mouseDoubleClickEvent(QMouseEvent* event) {
    if (itemAt(event->position()).empty()) {
        fit();
    } else {
        mousePressEvent(event);
    }
}

void Canvas::contextMenuEvent(QContextMenuEvent* event) {
    Q_EMIT events.menuRequested(event->reason() == QContextMenuEvent::Mouse ? itemAt(event->pos()) : selection_,
                                event->globalPos());
}

void Canvas::leaveEvent(QEvent* /*event*/) {
    Q_EMIT events.hovered({});
}

bool Canvas::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip) {
        const auto* help = static_cast<QHelpEvent*>(event);
        QToolTip::showText(help->globalPos(), plainTooltip(tooltipOf(itemAt(help->pos()))), this);
        return true;
    }
    return Picture::event(event);
}

} // namespace hopscope

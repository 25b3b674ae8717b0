#include "widgets/controls/focus_ring.h"

#include <QApplication>
#include <QFocusEvent>
#include <QFrame>

namespace hopscope {

FocusRing::FocusRing(QWidget* window) : QObject(window) {
    qApp->installEventFilter(this);
}

bool FocusRing::eventFilter(QObject* watched, QEvent* event) {
    const bool ringed = ring_ && ring_->parent() == watched;
    if (ringed && event->type() == QEvent::Resize) {
        ring_->setGeometry(ring_->parentWidget()->rect());
    } else if (ringed && event->type() == QEvent::FocusOut) {
        ring_->hide();
    } else if (event->type() == QEvent::FocusIn && watched->isWidgetType()) {
        auto* widget = static_cast<QWidget*>(watched);
        const Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
        if (widget->window() == parent() && (reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason)) {
            ring_ = ring_ ? ring_.get() : new QFrame;
            ring_->setParent(widget);
            ring_->setProperty("role", "ring");
            ring_->setAttribute(Qt::WA_TransparentForMouseEvents);
            ring_->setGeometry(widget->rect());
            ring_->show();
        }
    }
    return false;
}

} // namespace hopscope

#include "widgets/controls/elided_label.h"

#include "widgets/base/drawing.h"
#include "widgets/base/plain_text.h"

namespace hopscope {

ElidedLabel::ElidedLabel(const char* role) {
    setTextFormat(Qt::PlainText);
    setProperty("role", role);
    QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    policy.setHorizontalStretch(1);
    setSizePolicy(policy);
}

void ElidedLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const auto wrapped = static_cast<int>(alignment() | Qt::AlignVCenter) | Qt::TextWordWrap;
    if (fontMetrics().horizontalAdvance(text()) > width() &&
        QFontMetrics(uiFont(12)).boundingRect(contentsRect(), wrapped, text()).height() <= height()) {
        painter.setFont(uiFont(12));
        return painter.drawText(contentsRect(), wrapped, text());
    }
    drawElided(painter, contentsRect(), text(), alignment() & Qt::AlignHorizontal_Mask);
}

bool ElidedLabel::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip) {
        setToolTip(fontMetrics().horizontalAdvance(text()) > width() ? plainTooltip(text()) : QString());
    }
    return QLabel::event(event);
}

} // namespace hopscope

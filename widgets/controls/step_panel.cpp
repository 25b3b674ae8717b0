#include "widgets/controls/step_panel.h"

#include "widgets/base/drawing.h"

#include <QMouseEvent>

namespace hopscope {
namespace {

constexpr int sentenceLine = 17;
constexpr int chipLine = 27;
constexpr int counterLine = 19;
constexpr double captionWidth = 72;

} // namespace

StepPanel::StepPanel(const Name& name, int sentenceLines, int queueLines)
    : sentenceLines_(sentenceLines), queueLines_(queueLines) {
    named(this, name);
    setMouseTracking(true);
    setSummary({});
}

void StepPanel::setSummary(StepSummary summary) {
    summary_ = std::move(summary);
    setAccessibleDescription(summary_.sentence);
    setToolTip(summary_.sentence.size() > 100 ? "<p>" + summary_.sentence.toHtmlEscaped() + "</p>" : QString());
    // The height does not follow the text, so that the picture above stays still.
    setFixedHeight(sentenceLines_ * sentenceLine + 6 + queueLines_ * chipLine +
                   std::max(2, static_cast<int>(summary_.counters.size())) * counterLine);
    update();
}

void StepPanel::drawQueue(QPainter& painter, double top) {
    chips_.clear();
    painter.setFont(uiFont(12));
    painter.setPen(theme().muted);
    drawElided(painter, {0, top, captionWidth - 4, chipLine - 4}, summary_.queueName);
    QRectF chip(captionWidth - 5, top + 0.5, 0, chipLine - 5);
    int line = 1;
    for (const StepSummary::Entry& entry : summary_.queue) {
        const auto roomOn = [&](int which) {
            return width() - (which == queueLines_ && chips_.size() + 1 < static_cast<qsizetype>(summary_.queueLength)
                                  ? 84.0
                                  : 1.0);
        };
        const double wanted = painter.fontMetrics().horizontalAdvance(entry.text) + 16.0;
        QRectF next(chip.right() + 5, chip.top(), wanted, chip.height());
        if (next.right() > roomOn(line) && line < queueLines_) {
            next.moveTo(captionWidth, chip.top() + chipLine);
            ++line;
            chip = QRectF(next.left() - 5, next.top(), 0, next.height());
        }
        if (next.right() > roomOn(line)) {
            break;
        }
        chips_.push_back(chip = next);
        painter.setPen(QPen(theme().amber, 1));
        painter.setBrush(theme().amberFill);
        painter.drawRoundedRect(chip, 6, 6);
        painter.setPen(theme().text);
        drawElided(painter, chip.adjusted(4, 0, -4, 0), entry.text, Qt::AlignHCenter);
    }
    const std::size_t more = summary_.queueLength - static_cast<std::size_t>(chips_.size());
    painter.setPen(theme().muted);
    drawElided(painter, {chip.right() + 5, chip.top(), 90, chip.height()},
               summary_.queueLength == 0 ? tr("empty")
               : more > 0                ? filled(tr("+%1 more"), grouped(more))
                                         : "");
}

void StepPanel::paintEvent(QPaintEvent* /*event*/) {
    if (summary_.sentence.isEmpty()) {
        return;
    }
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme().text);
    const QRect room(0, 0, width(), sentenceLines_ * sentenceLine);
    const auto fits = [&](const QFont& font) {
        return QFontMetrics(font).boundingRect(room, Qt::TextWordWrap, summary_.sentence).height() <= room.height();
    };
    painter.setFont(fits(uiFont(13, true)) ? uiFont(13, true) : uiFont(12, fits(uiFont(12, true))));
    painter.drawText(room, Qt::TextWordWrap | Qt::AlignVCenter, summary_.sentence);
    drawQueue(painter, room.height() + 4);
    QRectF line(0, room.height() + 4 + queueLines_ * chipLine, width(), counterLine);
    for (const StepSummary::Counter& counter : summary_.counters) {
        painter.setFont(uiFont(12));
        painter.setPen(theme().muted);
        drawElided(painter, line, counter.name);
        const double length = std::clamp(width() - captionWidth - 150, 0.0, 280.0) *
                              static_cast<double>(counter.value) /
                              static_cast<double>(std::max<std::uint64_t>(1, counter.scale));
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme().pen(summary_.tone).color());
        painter.drawRoundedRect(QRectF(captionWidth, line.top() + 3.5, length, 12), 3, 3);
        painter.setFont(uiFont(12, true));
        painter.setPen(theme().text);
        drawElided(painter, line.adjusted(captionWidth + length + 7, 0, 0, 0),
                   qs(grouped(counter.value)) + counter.remark);
        line.translate(0, counterLine);
    }
}

Item StepPanel::itemAt(QPointF position) const {
    for (qsizetype i = 0; i < std::min(chips_.size(), summary_.queue.size()); ++i) {
        if (chips_[i].contains(position)) {
            return summary_.queue[i].item;
        }
    }
    return {};
}

void StepPanel::mouseMoveEvent(QMouseEvent* event) {
    Q_EMIT events.hovered(itemAt(event->position()));
}

void StepPanel::mouseReleaseEvent(QMouseEvent* event) {
    if (const Item item = itemAt(event->position()); item.contact.valid()) {
        Q_EMIT events.clicked(item, {});
    }
}

void StepPanel::leaveEvent(QEvent* /*event*/) {
    Q_EMIT events.hovered({});
}

} // namespace hopscope

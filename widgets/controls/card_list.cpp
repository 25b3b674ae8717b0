#include "widgets/controls/card_list.h"

#include "widgets/base/drawing.h"

#include <QMouseEvent>
#include <QStyledItemDelegate>

namespace hopscope {
namespace {

constexpr int cardLine = 17;

int heightOf(const Card& card) {
    return !card.legs.empty() ? 46 : 38 + cardLine * static_cast<int>(card.details.size());
}

void drawLegs(QPainter& painter, const Card& card, const QRectF& axis) {
    const auto place = [&](double share) { return QPointF(axis.left() + axis.width() * share, axis.center().y()); };
    painter.setPen(QPen(theme().link, 1.5, Qt::DotLine, Qt::FlatCap));
    painter.drawLine(place(0), place(card.legs.back().second));
    painter.setPen(QPen(theme().accent, 7, Qt::SolidLine, Qt::RoundCap));
    for (const auto& [start, end] : card.legs) {
        painter.drawLine(place(start), place(end) + QPointF(0.1, 0));
    }
}

class CardDelegate : public QStyledItemDelegate {
public:
    explicit CardDelegate(CardList* list) : QStyledItemDelegate(list), list_(list) {}

    QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& index) const override {
        return {100, heightOf(list_->cards().value(index.row()))};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const Card card = list_->cards().value(index.row());
        const bool picked = option.state.testFlag(QStyle::State_Selected);
        const bool lit = picked || index.row() == list_->hoveredRow() || option.state.testFlag(QStyle::State_HasFocus);
        const QRectF frame = QRectF(option.rect).adjusted(0.5, 0.5, -0.5, card.legs.empty() ? -5.5 : -4.5);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(lit ? theme().accent : theme().border);
        painter->setBrush(picked ? theme().accentFill : theme().canvas);
        painter->drawRoundedRect(frame, 6, 6);

        QRectF line(frame.left() + 11, frame.top() + (card.legs.empty() ? 6 : 3), frame.width() - 22, 20);
        QRectF rest = line;
        painter->setFont(uiFont(12));
        painter->setPen(theme().muted);
        drawElided(*painter, rest, card.badge, Qt::AlignRight);
        rest.setRight(rest.right() - painter->fontMetrics().horizontalAdvance(card.badge) - 6);
        painter->setFont(uiFont(card.legs.empty() ? 14 : 13, true));
        painter->setPen(theme().text);
        drawElided(*painter, rest, card.lead);
        rest.setLeft(rest.left() + painter->fontMetrics().horizontalAdvance(card.lead) +
                     (card.lead.isEmpty() ? 0 : 10));
        painter->setFont(uiFont(card.legs.empty() ? 13 : 12));
        drawElided(
            *painter, rest,
            firstFitting(QStringList{card.title} + card.shorterTitles, QFontMetricsF(painter->font()), rest.width()));

        painter->setFont(uiFont(12));
        painter->setPen(theme().muted);
        if (!card.legs.empty()) {
            line.translate(0, cardLine);
            drawLegs(*painter, card, line.adjusted(3, 0, -CardList::remarkWidth, 0));
            painter->setPen(card.remark.startsWith(u'✕') ? theme().alarm : theme().muted);
            drawElided(*painter, line, card.remark, Qt::AlignRight);
            return painter->restore();
        }
        line.translate(0, 2);
        for (const QString& detail : card.details) {
            line.translate(0, cardLine);
            const bool last = &detail == &card.details.back();
            drawElided(*painter,
                       line.adjusted(0, 0, last ? -painter->fontMetrics().horizontalAdvance(card.remark) - 4 : 0, 0),
                       detail);
        }
        painter->setPen(theme().text);
        drawElided(*painter, line, card.remark, Qt::AlignRight);
        painter->restore();
    }

private:
    CardList* list_;
};

} // namespace

CardList::CardList(const Name& name) {
    named(this, name);
    setItemDelegate(new CardDelegate(this));
    setFrameShape(QFrame::NoFrame);
    setMouseTracking(true);
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    viewport()->setCursor(Qt::PointingHandCursor);
    connect(this, &QListWidget::currentRowChanged, this, [this](int current) {
        if (current >= 0) {
            Q_EMIT picked(current);
        }
    });
    connect(this, &QListWidget::clicked, this, [this](const QModelIndex& index) {
        Q_EMIT picked(index.row());
        Q_EMIT opened(index.row());
    });
}

void CardList::setCards(QList<Card> cards) {
    const QSignalBlocker quiet(this);
    clear();
    cards_ = std::move(cards);
    for (const Card& card : cards_) {
        // The text is for screen readers and for finding a card by typing.
        const QString text =
            (QStringList{card.lead + " " + card.title + " " + card.badge + " " + card.remark} + card.details)
                .join('\n');
        (new QListWidgetItem(text, this))->setToolTip(plainTooltip(card.tooltip.isEmpty() ? text : card.tooltip));
    }
}

void CardList::markPicked(int row) {
    const QSignalBlocker quiet(this);
    setCurrentRow(row);
}

void CardList::markHovered(int row) {
    hovered_ = row;
    viewport()->update();
}

int CardList::fullHeight() const {
    int height = 0;
    for (const Card& card : cards_) {
        height += heightOf(card);
    }
    return height;
}

void CardList::mouseMoveEvent(QMouseEvent* event) {
    QListWidget::mouseMoveEvent(event);
    markHovered(indexAt(event->pos()).row());
    Q_EMIT hovered(hovered_);
}

void CardList::leaveEvent(QEvent* /*event*/) {
    markHovered(-1);
    Q_EMIT hovered(-1);
}

void CardList::keyPressEvent(QKeyEvent* event) {
    if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && currentRow() >= 0) {
        Q_EMIT opened(currentRow());
    } else {
        QListWidget::keyPressEvent(event);
    }
}

} // namespace hopscope

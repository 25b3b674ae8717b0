#pragma once

#include "widgets/base/plain_text.h"

#include <QListWidget>

namespace hopscope {

struct Card {
    QString lead; ///< In bold, before the title.
    QString title;
    QString badge;       ///< At the right of the first line.
    QStringList details; ///< A line each.
    QString tooltip;
    QString remark;            ///< At the right of the last line.
    QStringList shorterTitles; ///< For where the title does not fit, the longest first.
    /// If there are any, the second line is a bar on an axis from 0 to 1 that all cards share. It is solid along these,
    /// and dotted between.
    QList<std::pair<double, double>> legs;
};

/// A list of cards in plain text, one of which is picked.
class CardList : public QListWidget {
    Q_OBJECT

public:
    explicit CardList(const Name& name);

    /// To the right of a bar.
    static constexpr int remarkWidth = 92;

    void setCards(QList<Card> cards);
    const QList<Card>& cards() const { return cards_; }
    /// These two do not signal. -1 is none.
    void markPicked(int row);
    void markHovered(int row);
    int hoveredRow() const { return hovered_; }
    /// The height that shows every card.
    int fullHeight() const;

Q_SIGNALS:
    /// By a click or the arrow keys.
    void picked(int row);
    /// By a click or Enter.
    void opened(int row);
    void hovered(int row);

protected:
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QList<Card> cards_;
    int hovered_ = -1;
};

} // namespace hopscope

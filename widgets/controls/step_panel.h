#pragma once

#include "widgets/base/item.h"
#include "widgets/base/plain_text.h"
#include "widgets/base/theme.h"

#include <QWidget>

namespace hopscope {

/// Any algorithm's state at one step, besides its picture.
struct StepSummary {
    struct Entry {
        QString text;
        Item item;
    };
    struct Counter {
        QString name;
        std::uint64_t value = 0;
        std::uint64_t scale = 1; ///< The value that fills the bar.
        QString remark;
    };

    QString sentence;
    QString queueName = tr("Queue");
    QList<Entry> queue; ///< Its head, in order.
    std::size_t queueLength = 0;
    QList<Counter> counters;
    Tone tone = Tone::Route; ///< Of the bars.
};

/// A step's sentence, the queue as chips, and counters as bars.
class StepPanel : public QWidget {
    Q_OBJECT

public:
    StepPanel(const Name& name, int sentenceLines, int queueLines);

    ItemEvents events;

    void setSummary(StepSummary summary);
    const StepSummary& summary() const { return summary_; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    void drawQueue(QPainter& painter, double top);
    Item itemAt(QPointF position) const;

    int sentenceLines_;
    int queueLines_;
    StepSummary summary_;
    QList<QRectF> chips_;
};

} // namespace hopscope

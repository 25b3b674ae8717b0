#pragma once

#include "widgets/base/canvas.h"
#include "widgets/base/drawing.h"

namespace hopscope {

/// A broadcast tree in time: nodes down in tree order, time across, and each branch at its hand-over.
class SpreadView : public Canvas {
    Q_OBJECT

public:
    SpreadView();

    /// `hops` are in order of arrival. A null plan empties the view.
    void setSpread(SharedPlan plan, const Query& query, const std::vector<Hop>& hops);
    void setTime(Time cursor);
    /// Where and when the node gets the message. It must be one that does.
    QPointF placeOf(NodeId node) const;
    Item itemAt(QPointF position) const override;

protected:
    Footer draw(QPainter& painter) override;
    QString tooltipOf(const Item& item) const override;

private:
    struct Row {
        NodeId node;
        NodeId parent;
        Hop hop;
        Time lastSent; ///< Its last hand-over, or else its arrival.
        std::size_t below = 0;
    };

    QRectF field() const;
    double pitch() const { return field().height() / static_cast<double>(rows_.size()); }
    /// Whether every row has room for a name at the left.
    bool isRoomy() const { return stage().height() / static_cast<double>(rows_.size() + 3) >= 15; }
    double xOf(Time time) const;
    void drawAxis(QPainter& painter) const;
    void drawBranches(QPainter& painter) const;
    std::size_t drawLabels(QPainter& painter) const;

    SharedPlan data_;
    std::vector<Row> rows_;
    std::map<NodeId, std::size_t> rowOf_;
    Interval span_;
    NodeId viewer_;
    NodeId last_;
    Time cursor_;
    double nameWidth_ = 0;
};

} // namespace hopscope

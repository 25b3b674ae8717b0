#pragma once

#include "widgets/base/canvas.h"

namespace hopscope {

/// A square table of values, drawn as shades. A cell is an Item whose node is its column and whose peer is its row.
class HeatMap : public Canvas {
    Q_OBJECT

public:
    struct Content {
        QStringList names;
        /// By row: from 0 to 1, or negative where a cell has no value.
        std::vector<float> shades;
        std::function<QString(NodeId row, NodeId column)> cellText;
        std::function<QString(NodeId row, NodeId column)> tooltip;
        QString note;
        std::vector<LegendEntry> legend;
        QString title;
        std::pair<QString, QString> scale; ///< What the palest and the strongest shade stand for.
    };

    explicit HeatMap(const Name& name);

    void setContent(Content content);
    void markCell(NodeId row, NodeId column);
    const Content& content() const { return content_; }
    QRectF cellRect(NodeId row, NodeId column) const;
    Item itemAt(QPointF position) const override;

protected:
    Footer draw(QPainter& painter) override;
    QString tooltipOf(const Item& item) const override;

private:
    /// The room for cells before any zoom.
    QRectF frame() const;
    bool staggersNames() const;
    void drawScale(QPainter& painter) const;
    QRectF grid() const;
    void drawCells(QPainter& painter) const;
    void drawNames(QPainter& painter) const;

    Content content_;
    double nameWidth_ = 0;
    Item marked_;
};

} // namespace hopscope

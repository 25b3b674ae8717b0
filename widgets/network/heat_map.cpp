#include "widgets/network/heat_map.h"

#include "widgets/base/drawing.h"

namespace hopscope {
namespace {

constexpr double headingHeight = 20;

/// One hue from pale to strong, which reads the same without colour vision.
QColor shadeColour(float shade) {
    const QColor low = theme().accentFill;
    const QColor high = theme().accent;
    const auto mix = [shade](int a, int b) { return a + static_cast<int>(static_cast<float>(b - a) * shade); };
    return shade < 0 ? theme().alarmFill
                     : QColor(mix(low.red(), high.red()), mix(low.green(), high.green()), mix(low.blue(), high.blue()));
}

} // namespace

HeatMap::HeatMap(const Name& name) {
    named(this, name);
}

void HeatMap::setContent(Content content) {
    if (content.names != content_.names) {
        nameWidth_ = 0;
        for (const QString& name : content.names) {
            nameWidth_ = std::max(nameWidth_, std::min(96.0, QFontMetricsF(uiFont(12)).horizontalAdvance(name) + 12));
        }
        fit();
    }
    content_ = std::move(content);
    update();
}

void HeatMap::markCell(NodeId row, NodeId column) {
    marked_ = {.node = column, .peer = row};
    update();
}

QRectF HeatMap::grid() const {
    const QRectF area = stage().adjusted(nameWidth_, headingHeight, -2, 0);
    return {toScreen(area.topLeft()), area.size() * zoom()};
}

QRectF HeatMap::cellRect(NodeId row, NodeId column) const {
    const QSizeF cell = grid().size() / static_cast<double>(content_.names.size());
    return {grid().topLeft() + QPointF(cell.width() * column.value, cell.height() * row.value), cell};
}

Item HeatMap::itemAt(QPointF position) const {
    if (content_.names.empty() || !(grid() & stage().adjusted(nameWidth_, headingHeight, 0, 0)).contains(position)) {
        return {};
    }
    const auto count = static_cast<double>(content_.names.size());
    const auto index = [count](double share) {
        return NodeId(static_cast<std::size_t>(std::clamp(share * count, 0.0, count - 1)));
    };
    return {.node = index((position.x() - grid().left()) / grid().width()),
            .peer = index((position.y() - grid().top()) / grid().height())};
}

QString HeatMap::tooltipOf(const Item& item) const {
    return item.peer.valid() ? content_.tooltip(item.peer, item.node) : QString();
}

void HeatMap::drawCells(QPainter& painter) const {
    const auto count = static_cast<int>(content_.names.size());
    const auto shadeAt = [&](int row, int column) {
        return content_
            .shades[static_cast<std::size_t>(row) * static_cast<std::size_t>(count) + static_cast<std::size_t>(column)];
    };
    const QSizeF cell = cellRect(NodeId(0), NodeId(0)).size();
    if (cell.height() < 13) {
        QImage shades(count, count, QImage::Format_RGB32);
        for (int row = 0; row < count; ++row) {
            for (int column = 0; column < count; ++column) {
                shades.setPixel(column, row, shadeColour(shadeAt(row, column)).rgb());
            }
        }
        painter.drawImage(grid(), shades);
        return;
    }
    const Item first =
        itemAt((grid() & stage().adjusted(nameWidth_, headingHeight, 0, 0)).topLeft() + QPointF(0.1, 0.1));
    painter.setFont(uiFont(cell.width() > 70 ? 12 : 10));
    for (NodeId row = first.peer;
         row < NodeId(static_cast<std::size_t>(count)) && cellRect(row, first.node).top() < height();
         row = row.next()) {
        for (NodeId column = first.node;
             column < NodeId(static_cast<std::size_t>(count)) && cellRect(row, column).left() < width();
             column = column.next()) {
            const float shade = shadeAt(static_cast<int>(row.value), static_cast<int>(column.value));
            const QRectF box = cellRect(row, column).adjusted(0.5, 0.5, -0.5, -0.5);
            painter.fillRect(box, shadeColour(shade));
            painter.setPen(shade > 0.62F ? theme().canvas : theme().text);
            if (const QString text = content_.cellText(row, column);
                painter.fontMetrics().horizontalAdvance(text) < box.width()) {
                painter.drawText(box, Qt::AlignCenter, text);
            }
        }
    }
}

void HeatMap::drawNames(QPainter& painter) const {
    painter.fillRect(QRectF(0, 0, nameWidth_, height()), theme().canvas);
    painter.fillRect(QRectF(0, 0, width(), headingHeight), theme().canvas);
    Occupancy room;
    const auto name = [&](NodeId node, bool isRow, bool strong) {
        if (node.value >= content_.names.size()) {
            return;
        }
        painter.setFont(uiFont(12, strong));
        painter.setPen(strong ? theme().text : theme().muted);
        const QRectF cell = cellRect(node, node);
        const double length = std::min(painter.fontMetrics().horizontalAdvance(content_.names[node.value]) + 8.0,
                                       std::max(cell.width(), 40.0) - 0.5);
        QRectF box = isRow ? QRectF(0, cell.center().y() - 6.5, nameWidth_ - 5, 13)
                           : QRectF(cell.center().x() - length / 2, 0, length, headingHeight - 2);
        const bool inView = isRow ? cell.center().y() > headingHeight && cell.center().y() < stage().bottom()
                                  : cell.center().x() > nameWidth_ && cell.center().x() < width();
        box.moveRight(std::min<double>(box.right(), width()));
        box.moveBottom(std::min(box.bottom(), stage().bottom()));
        if (inView && room.isFree(box)) {
            room.take(box);
            drawElided(painter, box,
                       painter.fontMetrics().elidedText(content_.names[node.value], Qt::ElideMiddle,
                                                        static_cast<int>(box.width()) - (isRow ? 0 : 5)),
                       isRow ? Qt::AlignRight : Qt::AlignHCenter);
        }
    };
    for (const Item& item : {hover(), marked_}) {
        name(item.peer, true, true);
        name(item.node, false, true);
    }
    for (const NodeId node : IdRange<NodeId>{NodeId(0), NodeId(static_cast<std::size_t>(content_.names.size()))}) {
        name(node, true, false);
        name(node, false, false);
    }
}

Canvas::Footer HeatMap::draw(QPainter& painter) {
    if (content_.names.empty()) {
        return {{}, content_.note};
    }
    drawCells(painter);
    painter.setBrush(Qt::NoBrush);
    for (const Item& item : {marked_, hover()}) {
        if (std::max(item.peer.value, item.node.value) < content_.names.size()) {
            painter.setPen(QPen(item == marked_ ? theme().text : theme().amber, 2));
            const double grow = cellRect(item.peer, item.node).height() < 8 ? 3 : -1;
            painter.drawRect(cellRect(item.peer, item.node).adjusted(-grow, -grow, grow, grow));
        }
    }
    drawNames(painter);
    return {content_.legend, content_.note};
}

} // namespace hopscope

#include "widgets/network/heat_map.h"

#include "widgets/base/drawing.h"

namespace hopscope {
namespace {

constexpr double headingHeight = 20;
constexpr double scaleHeight = 20;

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
            nameWidth_ =
                std::max(nameWidth_, std::min(120.0, QFontMetricsF(uiFont(12, true)).horizontalAdvance(name) + 9));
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

/// Where the columns' names all fit in two lines, but not in one.
bool HeatMap::staggersNames() const {
    const double column = (width() - nameWidth_) / static_cast<double>(content_.names.size());
    return column < nameWidth_ && 2 * column > nameWidth_;
}

QRectF HeatMap::frame() const {
    return stage().adjusted(nameWidth_,
                            (content_.title.isEmpty() ? 0 : headingHeight) + headingHeight + (staggersNames() ? 12 : 0),
                            -2, content_.scale.first.isEmpty() ? 0 : -scaleHeight);
}

void HeatMap::drawScale(QPainter& painter) const {
    const auto& [least, most] = content_.scale;
    painter.setFont(uiFont(12));
    painter.setPen(theme().muted);
    const double left = std::max(frame().left(), painter.fontMetrics().horizontalAdvance(least) + 8.0);
    const QRectF bar(QPointF(left, frame().bottom() + 8),
                     QPointF(width() - painter.fontMetrics().horizontalAdvance(most) - 10, frame().bottom() + 16));
    QLinearGradient shades(bar.topLeft(), bar.topRight());
    shades.setStops({{0, shadeColour(0.15F)}, {1, shadeColour(1)}});
    painter.fillRect(bar, shades);
    painter.drawText(QRectF(0, bar.top() - 4, left - 5, 16), Qt::AlignRight | Qt::AlignVCenter, least);
    painter.drawText(QRectF(bar.right() + 5, bar.top() - 4, 100, 16), Qt::AlignVCenter, most);
}

QRectF HeatMap::grid() const {
    const QRectF area = frame();
    return {toScreen(area.topLeft()), area.size() * zoom()};
}

QRectF HeatMap::cellRect(NodeId row, NodeId column) const {
    const QSizeF cell = grid().size() / static_cast<double>(content_.names.size());
    return {grid().topLeft() + QPointF(cell.width() * column.value, cell.height() * row.value), cell};
}

Item HeatMap::itemAt(QPointF position) const {
    if (content_.names.empty() || !(grid() & frame()).contains(position)) {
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
    if (cell.height() < 9) {
        QImage shades(count, count, QImage::Format_RGB32);
        for (int row = 0; row < count; ++row) {
            for (int column = 0; column < count; ++column) {
                shades.setPixel(column, row, shadeColour(shadeAt(row, column)).rgb());
            }
        }
        painter.drawImage(grid(), shades);
        return;
    }
    const Item first = itemAt((grid() & frame()).topLeft() + QPointF(0.1, 0.1));
    painter.setFont(uiFont(12));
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
                box.height() >= 11 && painter.fontMetrics().horizontalAdvance(text) + 3 < box.width() &&
                frame().contains(box)) {
                painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
            }
        }
    }
}

void HeatMap::drawNames(QPainter& painter) const {
    Occupancy room;
    const auto name = [&](NodeId node, bool isRow, bool strong) {
        if (node.value >= content_.names.size()) {
            return;
        }
        painter.setFont(uiFont(12, strong));
        painter.setPen(strong ? theme().text : theme().muted);
        const QRectF cell = cellRect(node, node);
        const QString& text = content_.names[node.value];
        const double length = painter.fontMetrics().horizontalAdvance(text) + 6.0;
        const double raised = staggersNames() && node.value % 2 == 1 ? 13 : 0;
        QRectF box = isRow ? QRectF(nameWidth_ - length - 1, cell.center().y() - 6.5, length, 13)
                           : QRectF(cell.center().x() - length / 2, frame().top() - 16 - raised, length, 13);
        const bool inView = frame().contains(isRow ? QPointF(frame().center().x(), cell.center().y())
                                                   : QPointF(cell.center().x(), frame().center().y()));
        box.moveRight(std::min<double>(box.right(), width()));
        box.moveBottom(std::min(box.bottom(), frame().bottom()));
        if (inView && box.left() >= 0 && room.isFree(box)) {
            room.take(box);
            painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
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
    painter.setClipRect(frame().adjusted(-4, -4, 2, 4));
    drawCells(painter);
    painter.setBrush(Qt::NoBrush);
    for (const Item& item : {marked_, hover()}) {
        if (std::max(item.peer.value, item.node.value) < content_.names.size()) {
            painter.setPen(QPen(item == marked_ ? theme().text : theme().amber, 2));
            const double grow = cellRect(item.peer, item.node).height() < 8 ? 3 : -1;
            painter.drawRect(cellRect(item.peer, item.node).adjusted(-grow, -grow, grow, grow));
        }
    }
    painter.setClipping(false);
    drawNames(painter);
    if (!content_.scale.first.isEmpty()) {
        drawScale(painter);
    }
    painter.setFont(uiFont(12, true));
    painter.setPen(theme().text);
    drawElided(painter, {0, 0, stage().width(), headingHeight - 2}, content_.title);
    return {content_.legend, content_.note};
}

} // namespace hopscope

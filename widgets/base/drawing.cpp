#include "widgets/base/drawing.h"

#include <QPainterPath>

#include <array>
#include <cmath>
#include <numbers>

namespace hopscope {
namespace {

double distanceToSegment(QPointF point, QPointF a, QPointF b) {
    const double along =
        std::clamp(QPointF::dotProduct(point - a, b - a) / std::max(1e-9, QPointF::dotProduct(b - a, b - a)), 0.0, 1.0);
    return QLineF(point, a + (b - a) * along).length();
}

/// How far along the arc it leaves a circle around its start.
double leavesCircle(const Arc& arc, double radius) {
    double inside = 0;
    double outside = 0.5;
    for (int i = 0; i < 14; ++i) {
        const double middle = (inside + outside) / 2;
        (QLineF(arc.from, arc.at(middle)).length() < radius ? inside : outside) = middle;
    }
    return inside;
}

} // namespace

QPointF Arc::at(double along) const {
    const QPointF straight = from + (to - from) * along;
    if (bow == 0) {
        return straight;
    }
    const QPointF side = QPointF(from.y() - to.y(), to.x() - from.x()) / std::max(1e-9, length());
    return straight + side * (4 * bow * along * (1 - along));
}

double Arc::distanceTo(QPointF point) const {
    const int pieces = bow == 0 ? 1 : 12;
    double nearest = std::numeric_limits<double>::infinity();
    for (int i = 0; i < pieces; ++i) {
        nearest =
            std::min(nearest, distanceToSegment(point, at(static_cast<double>(i) / pieces), at((i + 1.0) / pieces)));
    }
    return nearest;
}

void drawArc(QPainter& painter, const Arc& arc, const QPen& pen, double gap, bool arrow, double grown) {
    const double first = gap > 0 ? leavesCircle(arc, gap) : 0;
    const double tip = first + (1 - 2 * first) * grown;
    const double head = arrow ? 5.5 + 1.9 * pen.widthF() : 0;
    const double last = std::max(first, tip - 0.8 * head / std::max(1.0, std::hypot(arc.length(), 4 * arc.bow)));
    QPainterPath path(arc.at(first));
    // The control point of the part of a parabola between two of its points.
    const QPointF control = 2 * arc.at((first + last) / 2) - (arc.at(first) + arc.at(last)) / 2;
    if (arc.bow == 0) {
        path.lineTo(arc.at(last));
    } else {
        path.quadTo(control, arc.at(last));
    }
    painter.strokePath(path, pen);
    if (const QLineF toTip(arc.at(last), arc.at(tip)); arrow && toTip.length() > 0.1) {
        const QPointF forward = (toTip.p2() - toTip.p1()) / toTip.length() * head;
        const QPointF side = QPointF(-forward.y(), forward.x()) * 0.42;
        painter.setPen(Qt::NoPen);
        painter.setBrush(pen.color());
        painter.drawPolygon(QPolygonF{toTip.p2(), toTip.p2() - forward + side, toTip.p2() - forward - side});
    }
}

void drawTypeShape(QPainter& painter, std::uint32_t type, QPointF centre, double radius) {
    if (type == 0) {
        return painter.drawEllipse(centre, radius, radius);
    }
    // Corners, and the turn of the first: a square, a diamond, two triangles, a hexagon and a pentagon.
    constexpr std::array<std::pair<int, double>, 6> shapes{{{4, 0.125}, {4, 0}, {3, 0}, {3, 0.5}, {6, 0}, {5, 0}}};
    const auto [corners, turn] = shapes.at((type - 1) % shapes.size());
    QPolygonF outline;
    for (int corner = 0; corner < corners; ++corner) {
        const double angle = 2 * std::numbers::pi * (turn + static_cast<double>(corner) / corners);
        outline << centre + QPointF(std::sin(angle), -std::cos(angle)) * radius *
                                (corners == 3   ? 1.25
                                 : corners == 4 ? 1.2
                                                : 1.1);
    }
    painter.drawPolygon(outline);
}

QPen typePen(std::uint32_t type, const QColor& colour, double width) {
    const std::array<QList<qreal>, 6> dashes{
        {{20, 3}, {7, 5}, {2, 3.5}, {10, 3, 2, 3}, {10, 3, 2, 3, 2, 3}, {3, 9}}}; // In pixels.
    QPen pen(colour, width, Qt::SolidLine, Qt::FlatCap);
    if (type > 0) {
        QList<qreal> pattern = dashes.at((type - 1) % dashes.size());
        std::ranges::for_each(pattern, [width](qreal& length) { length /= width; });
        pen.setDashPattern(pattern);
    }
    return pen;
}

void drawVisibleMark(QPainter& painter, const QRectF& bar) {
    painter.setPen(bar.width() < 6 ? QPen(Qt::NoPen) : QPen(theme().faint, 1, Qt::DotLine));
    painter.setBrush(withAlpha(theme().bar, 0.2));
    painter.drawRect(bar);
}

void drawLostMark(QPainter& painter, const QRectF& bar) {
    painter.setPen(QPen(theme().alarm, 1));
    painter.setBrush(theme().alarmFill);
    painter.drawRect(bar);
    painter.setPen(QPen(theme().alarm, 1.8, Qt::SolidLine, Qt::RoundCap));
    for (const double rise : {-4.0, 4.0}) {
        painter.drawLine(bar.center() - QPointF(4, rise), bar.center() + QPointF(4, rise));
    }
}

QRectF pillRect(const QString& text, QPointF centre) {
    const QSizeF size(QFontMetricsF(uiFont(12, true)).horizontalAdvance(text) + 16, 20);
    return {centre - QPointF(size.width(), size.height()) / 2, size};
}

void drawPill(QPainter& painter, const QRectF& rect, const QString& text, const QColor& ink, const QColor& fill) {
    painter.setPen(QPen(ink, 1));
    painter.setBrush(fill);
    painter.drawRoundedRect(rect, rect.height() / 2, rect.height() / 2);
    painter.setFont(uiFont(12, true));
    painter.drawText(rect, Qt::AlignCenter, text);
}

double drawLegend(QPainter& painter, const std::vector<LegendEntry>& entries, QPointF start, double width) {
    painter.setFont(uiFont(12));
    double used = 0;
    for (const LegendEntry& entry : entries) {
        const double symbol = entry.dot ? 11 : entry.type > 0 ? 32 : 22;
        const double text = QFontMetricsF(painter.font()).horizontalAdvance(entry.text);
        if (used + symbol + 6 + text > width) {
            break;
        }
        const QPointF left = start + QPointF(used, 0);
        QPen pen = entry.type > 0 && !entry.dot ? typePen(entry.type, theme().link, 1.6) : theme().pen(entry.tone);
        if (entry.dot) {
            pen.setWidthF(std::min(pen.widthF(), 2.0));
            pen.setStyle(entry.type > 0 ? Qt::SolidLine : pen.style()); // Dashes would hide so small a shape.
            painter.setPen(pen);
            painter.setBrush(theme().fill(entry.tone));
            drawTypeShape(painter, entry.type, left + QPointF(symbol / 2, 0), 4.5);
        } else {
            painter.setPen(pen);
            painter.drawLine(left, left + QPointF(symbol, 0));
        }
        painter.setPen(theme().muted);
        painter.drawText(QRectF(left.x() + symbol + 6, left.y() - 10, text + 2, 20), Qt::AlignVCenter, entry.text);
        used += symbol + 6 + text + 14;
    }
    return used;
}

void drawElided(QPainter& painter, const QRectF& rect, const QString& text, Qt::Alignment alignment) {
    painter.drawText(rect, static_cast<int>(alignment | Qt::AlignVCenter),
                     QFontMetricsF(painter.font()).elidedText(text, Qt::ElideRight, rect.width()));
}

QString firstFitting(const QStringList& texts, const QFontMetricsF& metrics, double width) {
    const auto found =
        std::ranges::find_if(texts, [&](const QString& text) { return metrics.horizontalAdvance(text) <= width; });
    return found != texts.end() ? *found : texts.value(texts.size() - 1);
}

bool Occupancy::isFreeOfText(const QRectF& rect) const {
    return std::ranges::none_of(texts_, [&rect](const QRectF& other) { return other.intersects(rect); });
}

double Occupancy::covered(const QRectF& rect) const {
    double area = 0;
    for (const QRectF& other : taken_) {
        const QRectF shared = other & rect;
        area += shared.width() * shared.height();
    }
    return area;
}

bool Occupancy::isFree(const QRectF& rect) const {
    return std::ranges::none_of(taken_, [&rect](const QRectF& other) { return other.intersects(rect); });
}

} // namespace hopscope

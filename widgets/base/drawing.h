#pragma once

#include "widgets/base/marks.h"

#include <QPainter>

// Shapes that every canvas draws alike.
namespace hopscope {

/// A straight or bowed line. `bow` is how far its middle lies to the side.
struct Arc {
    QPointF from;
    QPointF to;
    double bow = 0;

    QPointF at(double along) const;
    Arc reversed() const { return {to, from, -bow}; }
    double length() const { return QLineF(from, to).length(); }
    double distanceTo(QPointF point) const;
};

/// Draws the arc without its first and last `gap` pixels, up to `grown` of the way, with an arrowhead if asked.
void drawArc(QPainter& painter, const Arc& arc, const QPen& pen, double gap, bool arrow, double grown = 1);

/// A circle for the free type, and a polygon for each other.
void drawTypeShape(QPainter& painter, std::uint32_t type, QPointF centre, double radius);
/// Solid for the free type, and a dash for each other.
QPen typePen(std::uint32_t type, const QColor& colour, double width);

/// For a stretch in which two nodes see each other, and one that was planned and did not happen.
void drawVisibleMark(QPainter& painter, const QRectF& bar);
void drawLostMark(QPainter& painter, const QRectF& bar);

QRectF pillRect(const QString& text, QPointF centre);
void drawPill(QPainter& painter, const QRectF& rect, const QString& text, const QColor& ink, const QColor& fill);

/// Draws as many entries as fit from `start` rightward within `width`, and returns the width used.
double drawLegend(QPainter& painter, const std::vector<LegendEntry>& entries, QPointF start, double width);

/// One line of text, cut with an ellipsis to fit.
void drawElided(QPainter& painter, const QRectF& rect, const QString& text, Qt::Alignment alignment = Qt::AlignLeft);

/// The first that fits, or else the last.
QString firstFitting(const QStringList& texts, const QFontMetricsF& metrics, double width);

/// Keeps labels from covering each other.
class Occupancy {
public:
    bool isFree(const QRectF& rect) const;
    /// How many square pixels of it are taken.
    double covered(const QRectF& rect) const;
    bool isFreeOfText(const QRectF& rect) const;
    void take(const QRectF& rect) {
        taken_.push_back(rect);
        texts_.push_back(rect);
    }
    /// For a shape, which an important label may cover.
    void takeShape(const QRectF& rect) { taken_.push_back(rect); }

private:
    std::vector<QRectF> taken_;
    std::vector<QRectF> texts_;
};

} // namespace hopscope

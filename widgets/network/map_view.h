#pragma once

#include "core/orbits/sgp4.h"
#include "widgets/base/canvas.h"
#include "widgets/base/drawing.h"

namespace hopscope {

/// Stations and satellites on a flat map at the time cursor, with live links and the route.
class MapView : public Canvas {
    Q_OBJECT

public:
    MapView();

    /// Whether any node has a site or an orbit.
    static bool suits(const Plan& plan);
    void setPlan(SharedPlan plan);
    void setMarks(Marks marks);
    void setTime(Time cursor);

    /// None for a node that is nowhere on Earth.
    std::optional<QPointF> placeOf(NodeId node) const;
    /// The great circle between two nodes, in two pieces where it crosses the date line.
    QList<QPolygonF> lineBetween(NodeId from, NodeId to) const;
    Item itemAt(QPointF position) const override;

protected:
    Footer draw(QPainter& painter) override;
    QString tooltipOf(const Item& item) const override;

private:
    QRectF world() const;
    QPointF project(Vector3 place) const;
    void locate();
    void drawEarth(QPainter& painter) const;
    void drawLine(QPainter& painter, NodeId from, NodeId to) const;
    /// Returns what it left out.
    QString drawLinks(QPainter& painter) const;
    void drawRoute(QPainter& painter) const;
    void drawNodes(QPainter& painter) const;

    SharedPlan data_;
    Marks marks_;
    Time cursor_;
    IdVector<NodeId, std::optional<Sgp4>> orbits_;
    IdVector<NodeId, std::optional<Vector3>> directions_; ///< From the Earth's centre, as last drawn.
};

} // namespace hopscope

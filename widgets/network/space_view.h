#pragma once

#include "core/orbits/geometry.h"
#include "widgets/base/canvas.h"
#include "widgets/base/drawing.h"
#include "widgets/base/plan_data.h"

namespace hopscope {

/// A mission's bodies side by side at the time cursor, with their sites and orbits, live links and the route.
class SpaceView : public Canvas {
    Q_OBJECT

public:
    SpaceView();

    /// `geometry` may be null.
    void setPlan(SharedPlan plan, std::shared_ptr<const Geometry> geometry);
    void setMarks(Marks marks);
    void setTime(Time cursor);

    /// As last drawn. None for a node that is nowhere.
    std::optional<QPointF> placeOf(NodeId node) const;
    bool isBehind(NodeId node) const { return spots_[node] && spots_[node]->behind; }
    /// Of the last frame.
    const std::vector<LinkId>& liveLinks() const { return live_; }
    std::optional<QPointF> bundlePlace() const;

    Item itemAt(QPointF position) const override;
    void fit() override;

protected:
    Footer draw(QPainter& painter) override;
    QString tooltipOf(const Item& item) const override;
    bool dragItem(const Item& item, QPointF position) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    struct Spot {
        QPointF place;
        bool behind = false;
        Body body = Body::Earth;
    };

    /// A body's share of the view. That of the Sun holds what is in cruise.
    struct Panel {
        Body body = Body::Earth;
        double farthest = 1; ///< Of its orbits, in radii.
        double tilt = 0;     ///< That shows its sites.
        QRectF box;
        double radius = 0;
        double squeeze = 1; ///< The power that shortens heights.
        Rotation view;
    };

    double seconds() const;
    void survey();
    void layOut();
    const Panel* panelOf(Body body) const;
    Spot project(const Panel& panel, Vector3 offset) const;
    void drawBodies(QPainter& painter, Occupancy& room) const;
    void drawOrbit(QPainter& painter, MissionNodeId node) const;
    void drawLinks(QPainter& painter);
    void drawNodes(QPainter& painter, Occupancy& room) const;

    SharedPlan data_;
    std::shared_ptr<const Geometry> geometry_;
    IdVector<NodeId, MissionNodeId> twins_;
    std::vector<Panel> panels_;
    IdVector<NodeId, std::optional<Spot>> spots_;
    std::vector<LinkId> live_;
    Marks marks_;
    Time cursor_;
    QPointF turn_; ///< In radians.
    QPointF grabbed_;
    bool pans_ = false;
};

} // namespace hopscope

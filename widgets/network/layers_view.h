#pragma once

#include "core/layers/layer_search.h"
#include "widgets/base/canvas.h"
#include "widgets/base/graph_data.h"

namespace hopscope {

/// Layers, with the graph that they were built from.
struct LayeredGraph {
    SharedGraph source;
    SparseLayers layers;
};
using SharedLayers = std::shared_ptr<const LayeredGraph>;

struct LayerMarks {
    std::vector<NodeId> ends;
    std::vector<Leg> legs;
    std::vector<NodeId> settled;
    std::vector<std::pair<LayerId, CellId>> lit; ///< In order.
    QString litMeaning;
    // While the shown layer is being built:
    std::vector<NodeId> pending; ///< In order: nodes that it has yet to contract.
    NodeId contracting;
};

/// Hexagon layers, one at a time or stacked in perspective, in as much detail as the zoom can show.
class LayersView : public Canvas {
    Q_OBJECT

public:
    struct Look {
        LayerId layer{0};
        bool stacked = false;
        bool transition = false;
        bool bare = false; ///< Nodes and marks only.

        bool operator==(const Look&) const = default;
    };

    explicit LayersView(const Name& name);

    void setLayers(SharedLayers layers);
    void setLook(const Look& look);
    void setMarks(LayerMarks marks);
    const Look& look() const { return look_; }
    const LayerMarks& marks() const { return marks_; }

    /// On the chosen layer.
    QPointF placeOf(NodeId node) const { return place(planeOf(look_.layer), node); }
    Item itemAt(QPointF position) const override;
    /// The figures of the cell under this point, or nothing.
    QString describeCellAt(QPointF position) const;

protected:
    Footer draw(QPainter& painter) override;
    QString tooltipOf(const Item& item) const override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    struct Plane {
        LayerId layer;
        QTransform toScreen;
    };
    struct Spot {
        CellId cell;
        Seat seat;
        QPointF place;
    };

    /// From the bottom up.
    std::vector<Plane> planes() const;
    /// The highest that is not above this layer, or else the lowest.
    Plane planeOf(LayerId layer) const;
    std::optional<std::pair<Plane, CellId>> cellAt(QPointF position) const;
    QPointF place(const Plane& plane, NodeId node) const;
    QPolygonF outlineOf(const Plane& plane, LayerId layer, CellId cell) const;
    /// All that does not depend on the query. Returns the nodes in view on the last plane.
    std::vector<Spot> drawPlanes(QPainter& painter);
    std::vector<Spot> drawCells(QPainter& painter, const Plane& plane) const;
    /// Says whether there were few enough to point at.
    bool drawEdges(QPainter& painter, const Plane& plane, const std::vector<Spot>& spots) const;
    void drawSpots(QPainter& painter, const Plane& plane, const std::vector<Spot>& spots) const;
    void drawLit(QPainter& painter) const;
    void drawBuilding(QPainter& painter, const Plane& plane) const;
    void drawSettled(QPainter& painter) const;
    void drawLegs(QPainter& painter) const;
    void drawNames(QPainter& painter, const std::vector<Spot>& spots) const;
    std::vector<LegendEntry> legend() const;

    SharedLayers data_;
    Box frame_;
    Look look_;
    LayerMarks marks_;
    QPointF pointer_;
    bool edgesDrawn_ = false;
    double mapStretch_ = 0; ///< Places over degrees of latitude, or 0 where there is no map.
    /// The planes of a large graph take too long to draw at each move of the pointer.
    struct Backdrop {
        std::tuple<Look, QPointF, double, QSize, bool> key;
        QImage image;
        std::vector<Spot> spots;
    } backdrop_;
};

} // namespace hopscope

#pragma once

#include "core/graph/route_layout.h"
#include "widgets/base/canvas.h"
#include "widgets/base/drawing.h"
#include "widgets/base/node_names.h"

#include <map>

namespace hopscope {

/// A canvas of nodes that can be dragged, with as many labels as fit. Subclasses draw what joins them.
class NodeCanvas : public Canvas {
    Q_OBJECT

public:
    QPointF placeOf(NodeId node) const;
    /// Takes the place of the nodes' own positions. An empty one brings those back.
    void arrange(const RouteLayout& layout);
    const Positions& positions() const { return positions_; }
    /// The names that the last frame drew.
    const std::map<NodeId, QString>& labels() const { return labels_; }
    /// Where a user has dragged a node, in the layout's units.
    void moveNode(NodeId node, Point position);
    void reveal(NodeId node) {
        if (node.value < positions_.size()) {
            bringIntoView(placeOf(node));
        }
    }

Q_SIGNALS:
    void nodeDragged(hopscope::NodeId node, hopscope::Point position);

protected:
    NodeCanvas();

    void leaveEvent(QEvent* event) override;
    /// `nodes` must live until the next call.
    void setNodes(const Nodes& nodes, Positions positions);
    /// Keeps the proportions near those of a map, and the nodes small enough for neighbours this many degrees apart. 0
    /// is no map.
    void setMapSpacing(double degrees) { mapSpacing_ = degrees; }
    bool isMap() const { return mapSpacing_ > 0; }
    QTransform toScreenTransform() const;
    /// The same nodes, at another address.
    void renameNodes(const Nodes& nodes) { names_ = NodeNames(nodes); }
    /// Labels are identifiers, as the sentences beside the view then have them.
    void setTerse(bool terse) { terse_ = terse; }
    bool isAside(NodeId node) const { return std::ranges::binary_search(layout_.aside, node); }
    std::size_t asideCount() const { return layout_.aside.size(); }
    /// Gives the nodes their shapes. It must live until the next call.
    void setTyping(const Typing* typing) { typing_ = typing; }
    /// A line break and the last note on the node, or nothing.
    static QString noteOn(NodeId node, const std::vector<NodeMark>& marks);
    double radius() const;
    bool crowded() const { return positions_.size() - asideCount() > crowdedNodes; }
    NodeId nodeAt(QPointF position) const;

    /// Tells labels that a line joins two nodes, so that they keep off it.
    void noteLine(NodeId from, NodeId to, const Arc& arc);
    /// Draws the discs, and takes their room.
    void drawNodes(QPainter& painter, const std::vector<NodeMark>& marks, Tone unmarked, Occupancy& room);
    /// As a dart that points its way, or with a label, as a pill.
    void drawToken(QPainter& painter, const Token& token, const Arc& arc) const;
    /// Draws the labels of the marked, selected and hovered nodes.
    void drawKeyLabels(QPainter& painter, const std::vector<NodeMark>& marks, Occupancy& room);
    /// Draws the other labels that still fit, and returns how many in view did not.
    std::size_t drawOtherLabels(QPainter& painter, Occupancy& room);

    bool dragItem(const Item& item, QPointF position) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void setPlaces(Positions positions);
    void refit();
    double radiusOf(NodeId node) const;
    void drawAside(QPainter& painter, Occupancy& room);
    /// The widest that a label can be without reaching the next column.
    double labelWidth() const;
    std::optional<QRectF> placeLabel(NodeId node, QSizeF size, bool strong, bool always, const Occupancy& room) const;
    bool drawLabel(QPainter& painter, NodeId node, const NodeMark* mark, bool always, Occupancy& room);

    NodeNames names_;
    bool terse_ = false;
    double mapSpacing_ = 0;
    RouteLayout layout_;
    bool awaitsTo_ = false; ///< From was just clicked, so nodes stay put for the click on To.
    std::optional<RouteLayout> heldBack_;
    QList<QPointF> formerPlaces_; ///< On the stage, while the nodes move to a new layout.
    const Typing* typing_ = nullptr;
    Positions ownPositions_;
    Positions positions_;
    QRectF bounds_;
    QTransform toStage_;
    // For one frame:
    std::vector<std::pair<NodeId, Arc>> lines_;
    std::vector<NodeId> inView_;
    std::map<NodeId, QString> labels_;
    IdVector<NodeId, Tone> tones_;
};

} // namespace hopscope

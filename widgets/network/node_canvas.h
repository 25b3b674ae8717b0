#pragma once

#include "widgets/base/canvas.h"
#include "widgets/base/drawing.h"

namespace hopscope {

/// A canvas of nodes that can be dragged, with as many labels as fit. Subclasses draw what joins them.
class NodeCanvas : public Canvas {
    Q_OBJECT

public:
    QPointF placeOf(NodeId node) const;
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
    /// `nodes` must live until the next call.
    void setNodes(const Nodes& nodes, Positions positions);
    /// The same nodes, at another address.
    void renameNodes(const Nodes& nodes) { nodes_ = &nodes; }
    /// Gives the nodes their shapes. It must live until the next call.
    void setTyping(const Typing* typing) { typing_ = typing; }
    /// A line break and the last note on the node, or nothing.
    static QString noteOn(NodeId node, const std::vector<NodeMark>& marks);
    double radius() const;
    bool crowded() const { return positions_.size() > crowdedNodes; }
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
    void refit();
    double radiusOf(NodeId node) const;
    bool drawLabel(QPainter& painter, NodeId node, const NodeMark* mark, bool always, Occupancy& room);

    const Nodes* nodes_ = nullptr;
    const Typing* typing_ = nullptr;
    Positions positions_;
    QRectF bounds_;
    QTransform toStage_;
    // For one frame:
    std::vector<std::pair<NodeId, Arc>> lines_;
    std::vector<NodeId> inView_;
    IdVector<NodeId, bool> labelled_;
    IdVector<NodeId, Tone> tones_;
};

} // namespace hopscope

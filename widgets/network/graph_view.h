#pragma once

#include "widgets/base/graph_data.h"
#include "widgets/network/node_canvas.h"

namespace hopscope {

struct EdgeMark {
    EdgeId edge;
    Tone tone = Tone::Plain;
    NodeId from; ///< If given, the mark is an arrow that leaves it.
    bool fresh = false;
};

/// One of several paths, each with its own colour and number.
struct PathMark {
    Path path;
    int number = 0; ///< From 0. It is the Item's route.
    QString label;
    bool faint = false;
};

struct GraphMarks {
    std::vector<NodeMark> nodes;
    std::vector<EdgeMark> edges;
    std::vector<PathMark> paths;
    std::vector<Token> tokens;
    std::vector<LegendEntry> legend;
    QString note;
    bool showsTypes = true; ///< In the legend.
};

/// A static graph, with types told by shape and dash, and paths side by side like the lines of a metro map.
class GraphView : public NodeCanvas {
    Q_OBJECT

public:
    explicit GraphView(const Name& name);

    void setGraph(SharedGraph graph);
    void setMarks(GraphMarks marks);
    void setReservations(std::vector<Reservation> reservations) { reservations_ = std::move(reservations); }
    const GraphMarks& marks() const { return marks_; }

    Arc arcOf(EdgeId edge) const;
    /// Where one of the marked paths runs along its `hop`th edge.
    Arc laneOf(std::size_t path, std::size_t hop) const;
    Item itemAt(QPointF position) const override;

protected:
    Footer draw(QPainter& painter) override;
    QString tooltipOf(const Item& item) const override;

private:
    double laneWidth() const { return crowded() ? 2.6 : 4; }
    QString drawEdges(QPainter& painter);
    void drawPaths(QPainter& painter) const;
    void drawPathLabels(QPainter& painter, Occupancy& room) const;

    SharedGraph data_;
    GraphMarks marks_;
    std::vector<Reservation> reservations_;
    std::map<EdgeId, std::vector<int>> riders_; ///< The paths on each edge, by number.
    std::vector<EdgeId> drawn_;
};

} // namespace hopscope

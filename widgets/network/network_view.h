#pragma once

#include "widgets/network/node_canvas.h"
#include "widgets/network/strands.h"

namespace hopscope {

/// The contact multigraph: nodes as vertices, and contacts as edges that light up at the time cursor.
class NetworkView : public NodeCanvas {
    Q_OBJECT

public:
    NetworkView();

    void setPlan(SharedPlan plan);
    void setMarks(Marks marks);
    void setTime(Time cursor);

    const Marks& marks() const { return marks_; }
    /// The pairs of the last frame.
    const std::vector<DrawnPair>& drawnPairs() const { return drawn_; }
    bool isUp(NodePair pair) const;
    /// The line along which the last frame would draw a contact.
    Arc arcOf(ContactId contact) const;
    std::optional<QPointF> bundlePlace() const;
    Item itemAt(QPointF position) const override;

protected:
    Footer draw(QPainter& painter) override;
    QString tooltipOf(const Item& item) const override;

private:
    /// How much of the links a plan of this density can show.
    enum class Detail { All, UpOnly, OneNode };
    Detail detail() const;
    NodeId focusNode() const;
    const Strand* strandOf(ContactId contact) const;

    /// Straight, unless it would then seem to end at a node on its way.
    Arc lineBetween(NodeId from, NodeId to) const;
    void choosePairs();
    void drawLinks(QPainter& painter);
    void drawHalo(QPainter& painter, const Item& item) const;
    void drawContactMarks(QPainter& painter);
    void drawStrandLabels(QPainter& painter, Occupancy& room) const;
    void drawPills(QPainter& painter, Occupancy& room) const;
    void drawCounts(QPainter& painter, Occupancy& room) const;
    Footer footer(std::size_t hiddenLabels) const;

    SharedPlan data_;
    Marks marks_;
    Time cursor_;
    std::vector<DrawnPair> drawn_;
    std::vector<const Strand*> strands_;
};

} // namespace hopscope

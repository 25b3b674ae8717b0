#pragma once

#include "core/explain/contact_graph_layout.h"
#include "widgets/base/canvas.h"
#include "widgets/base/drawing.h"

#include <map>

namespace hopscope {

/// The contact graph: contacts as vertices between a root and a terminal, from left to right in time.
class ContactGraphView : public Canvas {
    Q_OBJECT

public:
    ContactGraphView();

    /// Shows a step of a CGR trace, and a route if there is one to stress. Without a trace it shows nothing.
    void showStep(SharedPlan plan, std::shared_ptr<const SearchTrace> search, std::size_t step,
                  std::optional<Route> route);
    void clear() { showStep({}, {}, 0, {}); }

    const ContactGraphLayout& graph() const { return graph_; }
    QRectF boxOf(std::size_t vertex) const;
    Tone toneOf(std::size_t vertex) const;
    /// Its name, then its label.
    QStringList linesOf(std::size_t vertex) const;
    Item itemAt(QPointF position) const override;

protected:
    Footer draw(QPainter& painter) override;
    QString tooltipOf(const Item& item) const override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void arrange();
    void place(const QRectF& area);
    void drawOverview(QPainter& painter) const;
    Item itemOf(std::size_t vertex) const;
    bool isWasted(VertexId vertex) const;
    Arc arcOf(const ContactGraphLayout::Edge& edge) const;
    void drawEdges(QPainter& painter) const;
    void drawVertex(QPainter& painter, std::size_t vertex) const;

    SharedPlan data_;
    std::shared_ptr<const SearchTrace> search_;
    std::optional<TraceState> state_;
    std::optional<Route> route_;
    IdVector<VertexId, bool> wasted_;
    ContactGraphLayout graph_;
    QSizeF box_;
    std::vector<VertexId> labelled_;            ///< So far, by label.
    std::vector<QRectF> boxes_;                 ///< On the stage.
    std::map<ContactId, QPointF> formerPlaces_; ///< For the transition.
};

} // namespace hopscope

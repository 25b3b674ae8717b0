#include "app/session/document.h"

namespace hopscope {

namespace {

/// Undoing and redoing are the same swap.
class SwapCommand : public QUndoCommand {
public:
    SwapCommand(const QString& text, std::function<void()> swap) : QUndoCommand(text), swap_(std::move(swap)) {}
    void undo() override { swap_(); }
    void redo() override { swap_(); }

private:
    std::function<void()> swap_;
};

} // namespace

void Document::open(QString path, std::string format, SharedPlan plan, SharedGraph graph, Query query) {
    format_ = std::move(format);
    graph_ = std::move(graph);
    isGraphFile_ = graph_ != nullptr;
    closedEdges_.clear();
    reservations_ = graph_ ? graph_->graph.reservations : std::vector<Reservation>{};
    path_ = std::move(path);
    plan_ = std::move(plan);
    query_ = std::move(query);
    cursor_ = query_.at;
    selection_ = hover_ = {};
    marks_ = {};
    Q_EMIT selectionChanged(selection_);
    Q_EMIT hoverChanged(hover_);
    undoStack_.clear();
    Q_EMIT opened();
    Q_EMIT graphChanged();
    Q_EMIT cursorChanged(cursor_);
    Q_EMIT queryChanged();
}

void Document::markSaved(QString path, std::string format) {
    path_ = std::move(path);
    format_ = std::move(format);
    undoStack_.setClean();
    Q_EMIT saved();
}

void Document::setGraph(SharedGraph graph) {
    if (graph == graph_) {
        return;
    }
    if (!isGraphFile_) {
        // Snapshots number their edges anew. One that is off stays off for as long as it is there.
        for (const EdgeId closed : std::exchange(closedEdges_, {})) {
            for (const Adjacency::Arc arc : graph->adjacency.arcs(graph_->graph.edges[closed].a)) {
                arc.to == graph_->graph.edges[closed].b ? closedEdges_.push_back(arc.edge) : void();
            }
        }
        select(selection_.edge.valid() ? Item{} : selection_);
    }
    graph_ = std::move(graph);
    Q_EMIT graphChanged();
}

void Document::closeEdges(std::vector<EdgeId> edges) {
    if (edges != closedEdges_) {
        closedEdges_ = std::move(edges);
        Q_EMIT queryChanged();
    }
}

void Document::editReservations(const QString& verb, std::vector<Reservation> reservations) {
    undoStack_.push(new SwapCommand(verb, [this, other = std::move(reservations)]() mutable {
        std::swap(reservations_, other);
        Q_EMIT reservationsChanged();
    }));
}

void Document::setQuery(Query query) {
    if (query != query_) {
        const bool moved = query.at != query_.at;
        query_ = std::move(query);
        setCursor(moved ? query_.at : cursor_);
        Q_EMIT queryChanged();
    }
}

void Document::switchEverythingOn() {
    closeEdges({});
    changeQuery([](Query& query) {
        query.avoid.clear();
        query.closed.clear();
    });
}

void Document::setCursor(Time cursor) {
    if (std::exchange(cursor_, cursor) != cursor) {
        Q_EMIT cursorChanged(cursor_);
    }
}

void Document::select(const Item& item) {
    if (std::exchange(selection_, item) != item) {
        Q_EMIT selectionChanged(selection_);
    }
}

void Document::setHover(const Item& item) {
    if (std::exchange(hover_, item) != item) {
        Q_EMIT hoverChanged(hover_);
    }
}

void Document::setMarks(Marks marks) {
    marks_ = std::move(marks);
    Q_EMIT marksChanged();
}

} // namespace hopscope

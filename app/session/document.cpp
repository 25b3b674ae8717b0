#include "app/session/document.h"

#include "core/formats/graph_file.h"
#include "core/formats/text_file.h"

#include <QFile>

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

void Document::open(QString path, std::string format, PlanVersion version, SharedGraph graph, Query query) {
    format_ = std::move(format);
    graph_ = std::move(graph);
    isGraphFile_ = graph_ != nullptr;
    reservations_ = graph_ ? graph_->graph.reservations : std::vector<Reservation>{};
    path_ = std::move(path);
    written_ = std::move(version);
    plan_ = written_.data;
    loadedAs_.reset();
    query_ = std::move(query);
    cursor_ = query_.at;
    undoStack_.clear();
    // Each step holds a whole plan with its text.
    undoStack_.setUndoLimit(static_cast<int>(std::max<std::size_t>(8, 5'000'000 / (plan_->plan.contacts.size() + 1))));
    announce();
}

void Document::announce() {
    closedEdges_.clear();
    selection_ = hover_ = {};
    marks_ = {};
    Q_EMIT selectionChanged(selection_);
    Q_EMIT hoverChanged(hover_);
    Q_EMIT opened();
    Q_EMIT graphChanged();
    Q_EMIT cursorChanged(cursor_);
    Q_EMIT queryChanged();
}

/// The query keeps its nodes where they are still there, and its instant. Contacts are numbered anew, so all are on.
void Document::revise(SharedPlan plan, std::optional<Target> target) {
    const SharedPlan former = std::exchange(plan_, std::move(plan));
    const Nodes& nodes = plan_->plan.nodes;
    const auto twinOf = [&](NodeId node) {
        return node.valid() ? nodeWithIdentifier(nodes, former->plan.nodes[node].id) : NodeId{};
    };
    const NodeId from = twinOf(query_.from);
    const NodeId to = twinOf(query_.to);
    // Where an end is gone, the first contact gives a direction that has a route.
    const Contact first = plan_->plan.contacts.empty() ? Contact{} : plan_->plan.contacts.front();
    const NodeId any = nodes.empty() ? NodeId{} : NodeId(0);
    query_.from = from.valid() ? from : !first.from.valid() ? any : first.from == to ? first.to : first.from;
    query_.to = to.valid() ? to : !first.to.valid() ? any : first.to == query_.from ? first.from : first.to;
    std::ranges::transform(query_.avoid, query_.avoid.begin(), twinOf);
    std::erase(query_.avoid, NodeId{});
    query_.closed.clear();
    const Duration shift =
        former->plan.epoch && plan_->plan.epoch ? *former->plan.epoch - *plan_->plan.epoch : Duration{};
    query_.at = query_.at + shift;
    cursor_ = cursor_ + shift;
    graph_.reset();
    loadedAs_ = target;
    revising_ = true;
    announce();
    revising_ = false;
}

void Document::editPlan(const QString& verb, PlanVersion version) {
    undoStack_.push(new SwapCommand(verb, [this, other = std::move(version)]() mutable {
        std::swap(written_, other);
        revise(written_.data, {});
    }));
}

void Document::replacePlan(PlanVersion version) {
    written_ = std::move(version);
    format_ = workingFormat();
    undoStack_.clear();
    revise(written_.data, {});
}

void Document::showAsLoaded(const Target& target, SharedPlan loaded) {
    revise(std::move(loaded), target);
}

void Document::showAsWritten() {
    if (loadedAs_) {
        revise(written_.data, {});
    }
}

std::function<void()> Document::writerTo(const QString& path) const {
    return [file = QFile::encodeName(path).toStdString(), text = source(), network = graph_, reserved = reservations_] {
        inFile(file, [&] {
            text ? writeTextFile(file, text->bytes()) : writeTextFile(file, networkText(network->graph, reserved));
        });
    };
}

void Document::markSaved(QString path) {
    path_ = std::move(path);
    format_ = workingFormat();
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

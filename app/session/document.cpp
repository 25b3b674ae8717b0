#include "app/session/document.h"

#include "core/editing/conversion.h"
#include "core/formats/graphs/graph_writers.h"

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

void Document::open(Origin origin, Content content, Query query) {
    origin_ = std::move(origin);
    const Content former = std::exchange(content_, std::move(content));
    ++revision_;
    query_ = std::move(query);
    cursor_ = query_.at;
    undoStack_.clear();
    // Each step holds a whole plan with its text.
    undoStack_.setUndoLimit(
        static_cast<int>(std::max<std::size_t>(8, 5'000'000 / (plan() ? plan()->plan.contacts.size() + 1 : 1))));
    announce(true);
}

void Document::announce(bool isNew) {
    followed_.reset();
    moved_.clear();
    arrangement_.clear();
    closedEdges_.clear();
    selection_ = hover_ = {};
    marks_ = {};
    Q_EMIT selectionChanged(selection_);
    Q_EMIT hoverChanged(hover_);
    if (isNew) {
        Q_EMIT opened();
    }
    Q_EMIT planChanged();
    Q_EMIT graphChanged();
    Q_EMIT cursorChanged(cursor_);
    Q_EMIT queryChanged();
}

/// The query keeps its nodes where they are still there, and its instant. If the contacts have changed, all are on.
void Document::revise(const SharedPlan& plan, std::optional<Target> target) {
    auto& open = std::get<OpenScenario>(content_);
    const SharedPlan former = std::exchange(open.shown, plan);
    const Nodes& nodes = plan->plan.nodes;
    const auto twinOf = [&](NodeId node) {
        return node.valid() ? nodeWithIdentifier(nodes, former->plan.nodes[node].id) : NodeId{};
    };
    const NodeId from = twinOf(query_.from);
    const NodeId to = twinOf(query_.to);
    // Where an end is gone, the first contact gives a direction that has a route.
    const Contact first = plan->plan.contacts.empty() ? Contact{} : plan->plan.contacts.front();
    const NodeId any = nodes.empty() ? NodeId{} : NodeId(0);
    query_.from = from.valid() ? from : !first.from.valid() ? any : first.from == to ? first.to : first.from;
    query_.to = to.valid() ? to : !first.to.valid() ? any : first.to == query_.from ? first.from : first.to;
    std::ranges::transform(query_.avoid, query_.avoid.begin(), twinOf);
    std::erase(query_.avoid, NodeId{});
    const auto keyOf = [](const Plan& whole) {
        return [&whole](const Contact& one) {
            return std::tie(whole.nodes[one.from].id, whole.nodes[one.to].id, one.start, one.end);
        };
    };
    if (!query_.closed.empty() &&
        !std::ranges::equal(former->plan.contacts, plan->plan.contacts, {}, keyOf(former->plan), keyOf(plan->plan))) {
        query_.closed.clear();
    }
    const Duration shift =
        former->plan.epoch && plan->plan.epoch ? *former->plan.epoch - *plan->plan.epoch : Duration{};
    query_.at = query_.at + shift;
    cursor_ = cursor_ + shift;
    open.snapshot.reset();
    open.loadedAs = target;
    announce(false);
}

void Document::push(const QString& verb, std::function<void()> swap) {
    undoStack_.push(new SwapCommand(verb, [this, exchange = std::move(swap)] {
        ++revision_;
        exchange();
    }));
}

void Document::editPlan(const QString& verb, PlanVersion version) {
    push(verb, [this, other = std::move(version)]() mutable {
        auto& open = std::get<OpenScenario>(content_);
        std::swap(open.written, other);
        // A fix may change flows and policies. The bundles and the rules have steps of their own.
        const ScenarioParts former = std::exchange(open.parts, open.written.source->parts);
        open.parts.bundles = former.bundles;
        open.parts.rules = former.rules && former.rules != other.source->parts.rules ? former.rules : open.parts.rules;
        revise(scenario()->written.data, {});
    });
}

void Document::editParts(const QString& verb, ScenarioParts parts) {
    push(verb, [this, other = std::move(parts)]() mutable {
        std::swap(std::get<OpenScenario>(content_).parts, other);
        Q_EMIT partsChanged();
    });
}

void Document::replacePlan(PlanVersion version, ScenarioParts parts, const FileStamp& stamp) {
    content_ = OpenScenario{std::move(version), std::move(parts), plan()};
    origin_ = {path(), workingFormat(), stamp};
    ++revision_;
    undoStack_.clear();
    revise(scenario()->written.data, {});
}

void Document::showAsWritten() {
    if (loadedAs()) {
        revise(scenario()->written.data, {});
    }
}

void Document::showContacts(ContactSet set) {
    if (const SharedPlan wanted = scenario() != nullptr ? scenario()->written.sets->of(set) : nullptr;
        wanted && set != shownContacts()) {
        revise(wanted, {});
    }
}

ContactSet Document::shownContacts() const {
    const SharedSets sets = scenario() != nullptr ? scenario()->written.sets : nullptr;
    return sets && plan() == sets->actual    ? ContactSet::Actual
           : sets && plan() == sets->visible ? ContactSet::Visible
                                             : ContactSet::Planned;
}

std::string Document::workingFormat() const {
    return network() != nullptr ? "network" : source()->formatWith(scenario()->parts);
}

std::function<Origin(Progress&)> Document::writerTo(const QString& path) const {
    return [path, content = content_, format = workingFormat()](Progress& progress) {
        const auto save = [&](std::string_view bytes) { return Origin{path, format, saveFile(path, bytes, progress)}; };
        if (const auto* network = std::get_if<OpenNetwork>(&content)) {
            return save(networkText(network->graph->graph, network->reservations));
        }
        const auto& open = std::get<OpenScenario>(content);
        const PlanSource& source = *open.written.source;
        return open.parts == source.parts && format == source.file.format
                   ? save(source.bytes())
                   : save(convertPlan(source, format, &open.parts).bytes);
    };
}

void Document::markSaved(Origin origin, std::uint64_t savedRevision) {
    origin_ = std::move(origin);
    // An edit that came in meanwhile is not in the file.
    if (savedRevision == revision_) {
        undoStack_.setClean();
    } else {
        undoStack_.resetClean();
    }
    Q_EMIT saved();
}

SharedGraph Document::graph() const {
    return network() != nullptr ? network()->graph : scenario() != nullptr ? scenario()->snapshot : nullptr;
}

void Document::setGraph(SharedGraph graph) {
    const SharedGraph former = this->graph();
    if (graph == former) {
        return;
    }
    if (scenario() != nullptr) {
        // Snapshots number their edges anew. One that is off stays off for as long as it is there.
        for (const EdgeId closed : std::exchange(closedEdges_, {})) {
            for (const Adjacency::Arc arc : graph->adjacency.arcs(former->graph.edges[closed].a)) {
                if (arc.to == former->graph.edges[closed].b) {
                    closedEdges_.push_back(arc.edge);
                }
            }
        }
        select(selection_.edge.valid() ? Item{} : selection_);
    }
    (network() != nullptr ? std::get<OpenNetwork>(content_).graph : std::get<OpenScenario>(content_).snapshot) =
        std::move(graph);
    Q_EMIT graphChanged();
}

void Document::closeEdges(std::vector<EdgeId> edges) {
    if (edges != closedEdges_) {
        closedEdges_ = std::move(edges);
        Q_EMIT queryChanged();
    }
}

void Document::editReservations(const QString& verb, std::vector<Reservation> reservations) {
    push(verb, [this, other = std::move(reservations)]() mutable {
        std::swap(std::get<OpenNetwork>(content_).reservations, other);
        Q_EMIT reservationsChanged();
    });
}

void Document::setQuery(Query query) {
    if (query != query_) {
        const bool moved = query.at != query_.at;
        followed_.reset();
        query_ = std::move(query);
        setCursor(moved ? query_.at : cursor_);
        Q_EMIT queryChanged();
    }
}

void Document::follow(Query query, FollowedBundle bundle) {
    setQuery(std::move(query));
    followed_ = std::move(bundle);
    Q_EMIT bundleFollowed();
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

void Document::moveNode(NodeId node, Point position) {
    moved_[node] = position;
    Q_EMIT nodeMoved(node, position);
}

void Document::setMarks(Marks marks) {
    marks_ = std::move(marks);
    Q_EMIT marksChanged();
}

} // namespace hopscope

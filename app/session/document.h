#pragma once

#include "app/session/disk_file.h"
#include "app/session/plan_version.h"
#include "core/checking/target.h"
#include "core/routing/query.h"
#include "widgets/base/graph_data.h"
#include "widgets/base/marks.h"

#include <QUndoStack>
#include <variant>

namespace hopscope {

struct OpenScenario {
    PlanVersion written;
    ScenarioParts parts = written.source->parts; ///< As edited.
    SharedPlan shown = written.data;
    std::optional<Target> loadedAs;
    SharedGraph snapshot;
};

struct OpenNetwork {
    SharedGraph graph;
    std::vector<Reservation> reservations = graph->graph.reservations;
};

/// The way that one bundle of a simulation went.
struct FollowedBundle {
    Route route;
    QString title;
};

/// A file as it was last read or saved.
struct Origin {
    QString path;
    std::string format;
    FileStamp stamp;
};

/// The open file and the state that all views share. Views follow its signals, never each other.
class Document : public QObject {
    Q_OBJECT

public:
    using Content = std::variant<std::monostate, OpenScenario, OpenNetwork>;

    /// Replaces everything at once, so that no view sees one plan with another's nodes.
    void open(Origin origin, Content content, Query query);

    bool isOpen() const { return content_.index() > 0; }
    /// Each is null unless that is what is open.
    const OpenScenario* scenario() const { return std::get_if<OpenScenario>(&content_); }
    const OpenNetwork* network() const { return std::get_if<OpenNetwork>(&content_); }
    const Nodes& nodes() const { return network() != nullptr ? graph()->graph.nodes : plan()->plan.nodes; }

    const Origin& origin() const { return origin_; }
    const QString& path() const { return origin_.path; }
    /// Not an example, a new plan or standard input.
    bool isOnDisk() const { return path().startsWith('/'); }
    /// The one that Save would write.
    std::string workingFormat() const;
    /// Saves what the document now is, on any thread. It throws InputError.
    std::function<Origin(Progress&)> writerTo(const QString& path) const;
    /// It grows with each change to what would be saved.
    std::uint64_t revision() const { return revision_; }
    void markSaved(Origin origin, std::uint64_t savedRevision);

    /// Both are null for a network.
    SharedPlan plan() const { return scenario() != nullptr ? scenario()->shown : nullptr; }
    SharedSource source() const { return scenario() != nullptr ? scenario()->written.source : nullptr; }
    /// Each edit is a step that can be undone, named by `verb`.
    void editPlan(const QString& verb, PlanVersion version);
    void editParts(const QString& verb, ScenarioParts parts);
    /// The same file, read anew. Its edits are forgotten.
    void replacePlan(PlanVersion version, ScenarioParts parts, const FileStamp& stamp);
    /// Has every view show what the target would load, until showAsWritten.
    void showAsLoaded(const Target& target, const SharedPlan& loaded) { revise(loaded, target); }
    void showAsWritten();
    /// Has every view show these contacts, if the scenario has them. Only the planned ones can be edited.
    void showContacts(ContactSet set);
    ContactSet shownContacts() const;
    std::optional<Target> loadedAs() const { return scenario() != nullptr ? scenario()->loadedAs : std::nullopt; }

    /// The file's graph, or the plan's latest snapshot, or null.
    SharedGraph graph() const;
    void setGraph(SharedGraph graph);
    /// The graph's edges that are switched off. A change is signalled as one of the query.
    const std::vector<EdgeId>& closedEdges() const { return closedEdges_; }
    void closeEdges(std::vector<EdgeId> edges);
    std::vector<Reservation> reservations() const {
        return network() != nullptr ? network()->reservations : std::vector<Reservation>{};
    }
    void editReservations(const QString& verb, std::vector<Reservation> reservations);
    QUndoStack& undoStack() { return undoStack_; }

    const Query& query() const { return query_; }
    /// Moves the cursor along with At.
    void setQuery(Query query);
    template <class Change>
    void changeQuery(const Change& change) {
        Query changed = query_;
        change(changed);
        setQuery(std::move(changed));
    }

    void switchEverythingOn();

    /// Sets the query to the bundle's, and has Routes show this way in place of the best, until the query changes.
    void follow(Query query, FollowedBundle bundle);
    const std::optional<FollowedBundle>& followed() const { return followed_; }

    Time cursor() const { return cursor_; }
    void setCursor(Time cursor);
    const Item& selection() const { return selection_; }
    void select(const Item& item);
    const Item& hover() const { return hover_; }
    void setHover(const Item& item);

    /// The nodes that the user has dragged.
    const std::map<NodeId, Point>& movedNodes() const { return moved_; }
    void moveNode(NodeId node, Point position);
    /// Where a view that lays the nodes out by itself last had them, or nothing.
    const Positions& arrangement() const { return arrangement_; }
    void noteArrangement(Positions positions) { arrangement_ = std::move(positions); }

    /// What the current workspace wants the timeline to show.
    const Marks& marks() const { return marks_; }
    void setMarks(Marks marks);

Q_SIGNALS:
    /// Another file is open. The plan, the graph, the cursor and the query are signalled next, in that order.
    void opened();
    /// By opening, an edit or a reload. Nodes and contacts are numbered anew, and a network has no plan.
    void planChanged();
    void partsChanged();
    void graphChanged();
    void reservationsChanged();
    void saved();
    void queryChanged();
    void bundleFollowed();
    void cursorChanged(hopscope::Time cursor);
    void selectionChanged(const hopscope::Item& item);
    void hoverChanged(const hopscope::Item& item);
    void marksChanged();

    void nodeMoved(hopscope::NodeId node, hopscope::Point position);

private:
    void announce(bool isNew);
    void push(const QString& verb, std::function<void()> swap);
    void revise(const SharedPlan& plan, std::optional<Target> target);

    Origin origin_;
    Content content_;
    std::uint64_t revision_ = 0;
    std::vector<EdgeId> closedEdges_;
    std::map<NodeId, Point> moved_;
    Positions arrangement_;
    QUndoStack undoStack_;
    Query query_;
    std::optional<FollowedBundle> followed_;
    Time cursor_;
    Item selection_;
    Item hover_;
    Marks marks_;
};

} // namespace hopscope

#pragma once

#include "app/session/plan_version.h"
#include "core/checking/target.h"
#include "core/routing/query.h"
#include "core/support/finding.h"
#include "widgets/base/graph_data.h"
#include "widgets/base/marks.h"

#include <QUndoStack>

namespace hopscope {

/// The open file and the state that all views share. Views follow its signals, never each other.
class Document : public QObject {
    Q_OBJECT

public:
    /// Replaces everything at once, so that no view sees one plan with another's nodes.
    /// A graph file comes with a plan that has its nodes and no contacts.
    void open(QString path, std::string format, PlanVersion version, SharedGraph graph, Query query);

    bool isOpen() const { return plan_ != nullptr; }
    const QString& path() const { return path_; }
    /// Not an example, a new plan or standard input.
    bool isOnDisk() const { return path_.startsWith('/'); }
    const SharedPlan& plan() const { return plan_; }

    /// The file's, as it is on disk.
    const std::string& format() const { return format_; }
    /// The one that Save would write.
    std::string workingFormat() const { return isGraphFile_ ? "network" : written_.source->file.format; }
    /// Writes what the document now is, on any thread. It throws InputError.
    std::function<void()> writerTo(const QString& path) const;
    void markSaved(QString path);

    /// Null for a graph file.
    const SharedSource& source() const { return written_.source; }
    /// As a step that can be undone, named by `verb`.
    void editPlan(const QString& verb, PlanVersion version);
    /// The same file, read anew. Its edits are forgotten.
    void replacePlan(PlanVersion version);
    /// Has every view show what the target would load, until showAsWritten.
    void showAsLoaded(const Target& target, SharedPlan loaded);
    void showAsWritten();
    const std::optional<Target>& loadedAs() const { return loadedAs_; }
    /// Whether `opened` is being signalled for another state of the same file.
    bool isRevising() const { return revising_; }

    bool isGraphFile() const { return isGraphFile_; }
    /// The file's graph, or the plan's latest snapshot, or null.
    const SharedGraph& graph() const { return graph_; }
    void setGraph(SharedGraph graph);
    /// The graph's edges that are switched off. A change is signalled as one of the query.
    const std::vector<EdgeId>& closedEdges() const { return closedEdges_; }
    void closeEdges(std::vector<EdgeId> edges);
    const std::vector<Reservation>& reservations() const { return reservations_; }
    /// As a step that can be undone, named by `verb`.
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

    Time cursor() const { return cursor_; }
    void setCursor(Time cursor);
    const Item& selection() const { return selection_; }
    void select(const Item& item);
    const Item& hover() const { return hover_; }
    void setHover(const Item& item);

    /// What the current workspace wants the timeline to show.
    const Marks& marks() const { return marks_; }
    void setMarks(Marks marks);

Q_SIGNALS:
    /// Follows the clearing of selection and hover, and comes before the new cursor and query.
    void opened();
    void graphChanged();
    void reservationsChanged();
    void saved();
    void queryChanged();
    void cursorChanged(hopscope::Time cursor);
    void selectionChanged(const hopscope::Item& item);
    void hoverChanged(const hopscope::Item& item);
    void marksChanged();
    /// Requests that pass from one view to the others.
    void nodeMoved(hopscope::NodeId node, hopscope::Point position);
    void contactDrawn(const hopscope::Item& item, hopscope::Interval span);
    void notice(hopscope::Severity severity, const QString& text);
    /// What is being done, or just was. It needs no answer, so it goes in the status line.
    void remark(const QString& text);
    /// What is wrong with a field's text, or nothing once it is put right.
    void complaint(const QString& text);

private:
    void announce();
    void revise(SharedPlan plan, std::optional<Target> target);

    PlanVersion written_;
    std::optional<Target> loadedAs_;
    bool revising_ = false;
    QString path_;
    std::string format_;
    SharedPlan plan_;
    SharedGraph graph_;
    bool isGraphFile_ = false;
    std::vector<EdgeId> closedEdges_;
    std::vector<Reservation> reservations_;
    QUndoStack undoStack_;
    Query query_;
    Time cursor_;
    Item selection_;
    Item hover_;
    Marks marks_;
};

} // namespace hopscope

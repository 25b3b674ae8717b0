#pragma once

#include "core/routing/query.h"
#include "core/support/finding.h"
#include "widgets/base/item.h"
#include "widgets/base/marks.h"

namespace hopscope {

/// The open file and the state that all views share. Views follow its signals, never each other.
class Document : public QObject {
    Q_OBJECT

public:
    /// Replaces everything at once, so that no view sees one plan with another's nodes.
    void open(QString path, SharedPlan plan, Query query);

    bool isOpen() const { return plan_ != nullptr; }
    const QString& path() const { return path_; }
    const SharedPlan& plan() const { return plan_; }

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
    void queryChanged();
    void cursorChanged(hopscope::Time cursor);
    void selectionChanged(const hopscope::Item& item);
    void hoverChanged(const hopscope::Item& item);
    void marksChanged();
    /// Requests that pass from one view to the others.
    void nodeMoved(hopscope::NodeId node, hopscope::Point position);
    void notice(hopscope::Severity severity, const QString& text);
    /// What is wrong with a field's text, or nothing once it is put right.
    void complaint(const QString& text);

private:
    QString path_;
    SharedPlan plan_;
    Query query_;
    Time cursor_;
    Item selection_;
    Item hover_;
    Marks marks_;
};

} // namespace hopscope

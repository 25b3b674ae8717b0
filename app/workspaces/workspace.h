#pragma once

#include "app/session/workbench.h"

namespace hopscope {

/// A canvas and an inspector that answer one question about the document. Only the current one works,
/// drives the player and marks the timeline. Its QActions join the Edit menu.
class Workspace : public QFrame {
    Q_OBJECT

public:
    /// `title` is shown in the rail; its key in lower case is the value of --workspace.
    Workspace(Workbench& bench, Name title, QString hint);

    const Name name;
    ViewParts parts;

    const QString& hint() const { return hint_; }
    void setCurrent(bool current);
    /// Makes the player run through steps, where it can also run through time.
    virtual void preferSteps() {}
    /// Presses the button of this name among its views. Says whether there is one.
    virtual bool showView(const QString& key);
    /// Whether it works on contacts in time, and so has the timeline, or on a static graph.
    virtual bool needsPlan() const { return true; }
    virtual bool hasTimeline() const { return needsPlan(); }
    bool takesDocument() const { return !needsPlan() || document().network() == nullptr; }
    /// Whether it has nothing to show of an empty file.
    virtual bool needsNodes() const { return true; }
    /// Whether the bundle's size and time to live bear on it.
    virtual bool usesBundle() const { return true; }
    /// Fields for the query bar, or null.
    virtual QWidget* ownFields() const { return nullptr; }

protected:
    /// Puts its fields back as they were at the start, for another file.
    virtual void startOver() {}
    /// Forgets all results, since they belong to another plan.
    virtual void reset() = 0;
    /// Starts whatever the document's query now calls for.
    virtual void refresh() = 0;
    /// Drops running work, since another workspace has the player.
    virtual void leave() = 0;

    bool isCurrent() const { return current_; }
    Workbench& bench() const { return bench_; }
    Document& document() const { return bench_.document; }
    Messages& messages() const { return bench_.messages; }
    /// Puts the canvas and the inspector side by side.
    void setPanes(QWidget* canvas, QWidget* inspector, int inspectorWidth);

private:
    Workbench& bench_;
    QString hint_;
    bool current_ = false;
};

} // namespace hopscope

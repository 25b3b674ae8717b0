#pragma once

#include "app/workspaces/workspace.h"

namespace hopscope {

/// A workspace on a static graph: the open file's, or the open plan's snapshot, which it keeps up to date.
class GraphWorkspace : public Workspace {
    Q_OBJECT

public:
    GraphWorkspace(Workbench& bench, const Name& title, QString hint);

    bool needsPlan() const override { return false; }
    bool usesBundle() const override { return false; }

protected:
    /// Starts whatever the graph and the query now call for. The graph has nodes.
    virtual void solve() = 0;
    /// Drops all work and results, since they belong to another graph.
    virtual void forget() = 0;

    void refresh() final;
    void leave() final;
    SharedGraph graph() const { return document().graph(); }
    /// Chooses the snapshot, and shows only for a plan. The subclass gives it a place.
    QWidget* snapshotSwitch() const;
    /// Gives the player the time, with a sentence on the snapshot.
    void playTime();
    /// Takes this workspace's steps away from the player.
    void stopStepping();

private:
    void followCursor();

    Job snapshotJob_;
    Choices<bool>* atCursor_;
    std::optional<std::optional<Time>> snapshotTime_;
    SharedGraph solved_;
};

} // namespace hopscope

#include "app/workspaces/graph_workspace.h"

#include "core/graph/snapshot.h"

namespace hopscope {

GraphWorkspace::GraphWorkspace(Workbench& bench, const Name& title, QString hint)
    : Workspace(bench, title, std::move(hint)), snapshotJob_(bench.jobs, tr("Taking the snapshot")),
      atCursor_(parts.add(
          new Choices<bool>(TR_NAME("Snapshot"), {{true, TR_NAME("At the cursor")}, {false, TR_NAME("Any time")}}))) {
    atCursor_->setToolTip(tr("The plan's pairs that have a contact up in both directions at once"));
    connect(atCursor_, &ChoiceBar::chosen, this, &GraphWorkspace::followCursor);
    connect(&document(), &Document::cursorChanged, this, &GraphWorkspace::followCursor);
    connect(&document(), &Document::opened, this, [this] { atCursor_->setVisible(document().network() == nullptr); });
    connect(&document(), &Document::graphChanged, this, &GraphWorkspace::refresh);
}

QWidget* GraphWorkspace::snapshotSwitch() const {
    return atCursor_;
}

void GraphWorkspace::leave() {
    snapshotJob_.drop();
    snapshotTime_.reset();
    solved_.reset();
    forget();
}

/// A running job is left to finish, or a cursor that moves without a pause would never get a snapshot.
void GraphWorkspace::followCursor() {
    const auto time = atCursor_->current() ? std::optional(document().cursor()) : std::nullopt;
    if (!isCurrent() || !document().isOpen() || document().network() != nullptr || snapshotJob_.running() ||
        (snapshotTime_ && *snapshotTime_ == time)) {
        return;
    }
    snapshotTime_.emplace(time);
    snapshotJob_.start(
        [source = document().plan(), time, former = graph()](Progress& progress) {
            Graph snapshot = snapshotOf(source->index, time);
            return former && former->graph.edges == snapshot.edges
                       ? former
                       : std::make_shared<const GraphData>(std::move(snapshot), progress, source->positions);
        },
        [this](SharedGraph snapshot) {
            document().setGraph(std::move(snapshot));
            followCursor();
        });
}

void GraphWorkspace::refresh() {
    if (!isCurrent()) {
        return;
    }
    followCursor();
    if (std::exchange(solved_, graph()) != graph()) {
        forget();
    }
    if (graph() && document().query().from.valid()) {
        solve();
    }
}

void GraphWorkspace::playTime() {
    QString sentence;
    if (const Query& query = document().query(); document().network() == nullptr) {
        const bool apart = graph()->adjacency.hopsFrom(query.from)[query.to] == Adjacency::unreached;
        sentence =
            filled(!apart ? tr("The snapshot has %1.")
                   : atCursor_->current()
                       ? tr("The snapshot has %1, which do not join From and To. Move the cursor, or choose Any time.")
                       : tr("The snapshot has %1, which do not join From and To."),
                   counted(graph()->graph.edges.size(), tr("edge"), tr("edges")));
    }
    bench().player.follow(TimeScript::saying(sentence));
}

void GraphWorkspace::stopStepping() {
    if (isCurrent() && bench().player.stepping()) {
        bench().player.idle({});
    }
}

} // namespace hopscope

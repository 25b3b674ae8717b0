#include "app/workspaces/graph_workspace.h"

#include "core/graph/snapshot.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/choice_bar.h"

namespace hopscope {

GraphWorkspace::GraphWorkspace(Workbench& bench, const QString& name, QString hint)
    : Workspace(bench, name, std::move(hint)), snapshotJob_(bench.jobs, "Taking the snapshot"),
      snapshotMode_(new ChoiceBar("Snapshot", {"At the cursor", "Any time"})) {
    snapshotMode_->setToolTip("The plan's pairs that have a contact up in both directions at once");
    connect(snapshotMode_, &ChoiceBar::chosen, this, &GraphWorkspace::followCursor);
    connect(&document(), &Document::cursorChanged, this, &GraphWorkspace::followCursor);
    connect(&document(), &Document::opened, this, [this] { snapshotMode_->setVisible(!document().isGraphFile()); });
    connect(&document(), &Document::graphChanged, this, &GraphWorkspace::refresh);
}

QWidget* GraphWorkspace::snapshotSwitch() const {
    return snapshotMode_;
}

void GraphWorkspace::leave() {
    snapshotJob_.drop();
    snapshotTime_.reset();
    solved_.reset();
    forget();
}

/// A running job is left to finish, or a cursor that moves without a pause would never get a snapshot.
void GraphWorkspace::followCursor() {
    const auto time = snapshotMode_->current() == 0 ? std::optional(document().cursor()) : std::nullopt;
    if (!isCurrent() || !document().isOpen() || document().isGraphFile() || snapshotJob_.running() ||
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
    std::string sentence;
    if (const Query& query = document().query(); !document().isGraphFile()) {
        const bool apart = graph()->adjacency.hopsFrom(query.from)[query.to] == Adjacency::unreached;
        sentence =
            "The snapshot has " + counted(graph()->graph.edges.size(), "edge") +
            (!apart                          ? "."
             : snapshotMode_->current() == 0 ? ", which do not join From and To. Move the cursor, or choose Any time."
                                             : ", which do not join From and To.");
    }
    bench().player.follow(TimeScript{{}, [text = qs(sentence)](Time) { return QString(text); }});
}

void GraphWorkspace::stopStepping() {
    if (isCurrent() && bench().player.stepping()) {
        bench().player.idle({});
    }
}

} // namespace hopscope

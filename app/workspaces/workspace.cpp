#include "app/workspaces/workspace.h"

namespace hopscope {

Workspace::Workspace(Workbench& bench, Name title, QString hint)
    : name(std::move(title)), parts{bench.messages}, bench_(bench), hint_(std::move(hint)) {
    named(this, name);
    setProperty("role", "sheet");
    connect(&bench.document, &Document::opened, this, &Workspace::startOver);
    connect(&bench.document, &Document::planChanged, this, [this] {
        leave();
        reset();
    });
    connect(&bench.document, &Document::queryChanged, this, [this] {
        if (current_ && takesDocument()) {
            refresh();
        }
    });
}

bool Workspace::showView(const QString& key) {
    return std::ranges::any_of(parts.bars, [&key](ChoiceBar* bar) { return bar->chooseKey(key); });
}

void Workspace::setCurrent(bool current) {
    for (QAction* action : actions()) {
        action->setEnabled(current);
    }
    if (std::exchange(current_, current) == current || !document().isOpen()) {
        return;
    }
    if (current) {
        bench_.player.idle({});
        document().setMarks({});
        refresh();
    } else {
        leave();
    }
}

void Workspace::setPanes(QWidget* canvas, QWidget* inspector, int inspectorWidth) {
    QSplitter* splitter = panesOf(Qt::Horizontal, canvas, inspector);
    parts.panes.prepend(splitter);
    splitter->setStretchFactor(0, 1);
    splitter->setSizes({1, inspectorWidth});
    inspector->setMinimumWidth(inspectorWidth);
    arrange(this, QBoxLayout::LeftToRight, {splitter}, {}, 0);
}

} // namespace hopscope

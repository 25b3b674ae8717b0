#include "app/workspaces/workspace.h"

#include "widgets/controls/choice_bar.h"
#include "widgets/controls/layouts.h"

#include <QSplitter>

namespace hopscope {

Workspace::Workspace(Workbench& bench, const QString& name, QString hint) : bench_(bench), hint_(std::move(hint)) {
    setAccessibleName(name);
    setProperty("role", "sheet");
    connect(&bench.document, &Document::opened, this, [this] {
        leave();
        reset();
    });
    connect(&bench.document, &Document::queryChanged, this, [this] {
        if (current_ && !(needsPlan() && document().isGraphFile())) {
            refresh();
        }
    });
}

bool Workspace::showView(const QString& name) {
    return std::ranges::any_of(findChildren<ChoiceBar*>(), [&name](ChoiceBar* bar) { return bar->choose(name); });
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
    auto* splitter = new QSplitter;
    splitter->setHandleWidth(1);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(canvas);
    splitter->addWidget(inspector);
    splitter->setStretchFactor(0, 1);
    splitter->setSizes({1, inspectorWidth});
    inspector->setMinimumWidth(inspectorWidth);
    arrange(this, QBoxLayout::LeftToRight, {splitter}, {}, 0);
}

} // namespace hopscope

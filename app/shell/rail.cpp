#include "app/shell/rail.h"

#include "widgets/controls/layouts.h"

#include <QMenu>

namespace hopscope {

Rail::Rail(const QList<Workspace*>& workspaces, const Document& document)
    : Choices(TR_NAME("Workspaces"), {}, Qt::Vertical), document_(document), more_(toolButton(TR_NAME("Snapshot"))) {
    auto* menu = new QMenu(this);
    for (const auto& [title, names] : {std::pair(tr("PLAN"), QStringList{"Plan", "Schedule"}),
                                       {tr("ANALYSE"), {"Routes", "Traffic", "Circuits"}},
                                       {tr("STUDY"), {"Compare", "Lags", "Layers", "Multipath"}}}) {
        Group& group = groups_.emplace_back(Group{addHeading(title), {}});
        for (const QString& name : names) {
            Workspace* workspace =
                *std::ranges::find(workspaces, name, [](const Workspace* one) { return one->name.key; });
            group.members.push_back(workspace);
            add({workspace, workspace->name});
            if (!workspace->needsPlan()) {
                menu->addAction(workspace->name.text, this,
                                [this, workspace] { chooseWorkspace(workspace->name.key); });
            }
        }
    }
    choose(workspaces.front());
    more_->setToolTip(tr("Workspaces for static graphs, on the links that are up at one instant"));
    connect(more_, &QToolButton::clicked, menu,
            [this, menu] { menu->popup(more_->mapToGlobal(more_->rect().topRight())); });
    layout()->addWidget(more_);
}

void Rail::showSuitable() {
    const bool isGraph = document_.network() != nullptr;
    for (const Group& group : groups_) {
        bool any = false;
        for (Workspace* workspace : group.members) {
            const bool suits = workspace->needsPlan() != isGraph || workspace == current();
            button(workspace)->setVisible(suits);
            any = any || suits;
        }
        group.heading->setVisible(any);
    }
    more_->setVisible(!isGraph);
}

bool Rail::chooseWorkspace(const QString& name) {
    for (const Group& group : groups_) {
        for (Workspace* workspace : group.members) {
            if (workspace->name.key.compare(name, Qt::CaseInsensitive) == 0 && workspace->takesDocument()) {
                choose(workspace);
                return true;
            }
        }
    }
    return false;
}

} // namespace hopscope

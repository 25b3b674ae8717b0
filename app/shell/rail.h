#pragma once

#include "app/workspaces/workspace.h"
#include "widgets/controls/choice_bar.h"

namespace hopscope {

/// The workspaces by what people do, without those that do not suit the open file.
class Rail : public Choices<Workspace*> {
public:
    Rail(const QList<Workspace*>& workspaces, const Document& document);

    /// For a new file, or another current workspace.
    void showSuitable();
    /// By its key, also where it is folded away. Says whether it can be shown.
    bool chooseWorkspace(const QString& name);

private:
    struct Group {
        QWidget* heading;
        QList<Workspace*> members;
    };

    const Document& document_;
    QList<Group> groups_;
    QToolButton* more_;
};

} // namespace hopscope

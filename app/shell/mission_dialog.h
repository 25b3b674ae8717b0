#pragma once

#include "app/shell/mission_forms.h"

#include <QCheckBox>

namespace hopscope {

class FileOpener;
class PlanEditor;
class RowTable;
struct Workbench;

/// Edits a mission: its span, its nodes and its links.
class MissionDialog : public FormDialog {
    Q_OBJECT

public:
    /// Has the opener make a new scenario.
    static void askForNew(QWidget* owner, FileOpener& opener);
    /// For the open scenario's mission. Making it again is one step that can be undone.
    static void askForChange(QWidget* owner, Workbench& bench, PlanEditor& editor);

private:
    using Make = std::function<void(const JsonTree& mission)>;

    MissionDialog(QWidget* owner, const Name& title, JsonTree mission, Make make);
    QWidget* buildPresets();
    QWidget* buildTables();
    /// With what the fields say. Throws InputError.
    JsonTree typed(JsonTree mission) const;
    /// Keeps it, unless its reader throws.
    void adopt(JsonTree mission);
    void askForNode(NodeKind kind, int row);
    void askForLink(int row);
    void remove(const char* key, int row);

    JsonTree mission_;
    RowTable* nodes_;
    RowTable* links_;
    QCheckBox* atArrival_;
    QCheckBox* greatest_;
};

} // namespace hopscope

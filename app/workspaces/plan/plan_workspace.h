#pragma once

#include "app/workspaces/plan/plan_editor.h"
#include "app/workspaces/workspace.h"
#include "core/routing/route.h"

class QComboBox;
class QLineEdit;
class QToolButton;

namespace hopscope {

class ChoiceBar;
class ContactTable;
class FindingsPage;
class NodesPage;

/// What is in my file, and what is wrong with it?
class PlanWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit PlanWorkspace(Workbench& bench);

    bool showView(const QString& name) override;
    bool needsNodes() const override { return false; }

protected:
    void reset() override;
    void refresh() override;
    void leave() override;

private:
    QWidget* buildReadingBar();
    void showReading();
    void loadAs();
    void showFinding(const std::vector<ContactId>& contacts);
    void mark();

    PlanEditor editor_;
    ContactTable* table_;
    FindingsPage* findings_;
    NodesPage* nodes_;
    ChoiceBar* pages_;
    ChoiceBar* loading_;
    QComboBox* format_;
    QComboBox* host_;
    QToolButton* tableOptions_;
    QToolButton* showAll_;
    QLineEdit* filter_;
    Job routeJob_;
    Job loadJob_;
    std::optional<Route> route_;
    std::vector<ContactId> pointedAt_;
};

} // namespace hopscope

#pragma once

#include "app/workspaces/plan_editor.h"
#include "app/workspaces/workspace.h"
#include "core/routing/route.h"

class QComboBox;

namespace hopscope {

class TimelineView;
class ContactTable;
class FindingsPage;
class LinkTable;
class NodesPage;

/// What is in my file, and what is wrong with it?
class PlanWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit PlanWorkspace(Workbench& bench, const TimelineView& timeline);

    bool showView(const QString& key) override;
    bool needsNodes() const override { return false; }

protected:
    void startOver() override;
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
    LinkTable* links_;
    NodesPage* nodes_;
    Pages* pages_;
    Choices<Target::Software>* loading_;
    QComboBox* format_;
    QComboBox* host_;
    QToolButton* tableOptions_;
    QToolButton* columns_;
    QToolButton* showAll_;
    QLineEdit* filter_;
    Job routeJob_;
    Job loadJob_;
    std::optional<Route> route_;
    std::vector<ContactId> pointedAt_;
};

} // namespace hopscope

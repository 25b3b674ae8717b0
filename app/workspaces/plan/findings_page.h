#pragma once

#include "app/workspaces/plan_editor.h"
#include "core/checking/check.h"

class QComboBox;

namespace hopscope {

/// What is wrong with the plan for a chosen target, with each finding's line and its fix.
class FindingsPage : public QFrame {
    Q_OBJECT

public:
    FindingsPage(Workbench& bench, PlanEditor& editor, ViewParts& parts);

    /// With none, it stops.
    /// `rules` may be null.
    void setSource(SharedSource source, std::shared_ptr<const JsonTree> rules = {});
    void chooseTarget(const Target& target);
    Target target() const;
    /// Says whether there is such a finding.
    bool pickCode(const QString& code);

Q_SIGNALS:
    /// The picked finding's contacts, or none.
    void picked(const std::vector<hopscope::ContactId>& contacts);
    void targetChanged();

private:
    void check();
    void pick(int row);

    PlanEditor& editor_;
    Job job_;
    QComboBox* target_;
    RowTable* table_;
    QLabel* message_;
    QLabel* excerpt_;
    QToolButton* fix_;
    SharedSource source_;
    std::shared_ptr<const JsonTree> rules_;
    std::vector<PlanFinding> findings_;
    QStringList excerpts_;
    int picked_ = -1;
};

} // namespace hopscope

#pragma once

#include "app/workspaces/plan_editor.h"
#include "app/workspaces/schedule/schedule_result.h"
#include "app/workspaces/workspace.h"

#include <atomic>
#include <deque>

namespace hopscope {

class RulesPage;
class ScheduleView;

/// Which passes should the antennas take?
class ScheduleWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit ScheduleWorkspace(Workbench& bench);

    bool hasTimeline() const override { return false; }
    bool usesBundle() const override { return false; }

protected:
    void startOver() override;
    void reset() override;
    void refresh() override;
    void leave() override;

private:
    std::shared_ptr<const JsonTree> rules();
    void editRules(const QString& verb, const JsonTree& changed);
    /// Takes out the passes that `drops`, and adds `added` if it has nodes.
    void editPasses(JsonTree& changed, const char* key, const std::function<bool(const PassSpan&)>& drops,
                    const PassSpan& added = {});
    void lock(PassSpan pass, const PassSpan& former);
    void toggleBan(const PassSpan& window);
    void search(Duration limit);
    void present(const QString& message = {});
    void showHint();
    void accept();

    PlanEditor editor_;
    Job job_;
    ScheduleView* view_;
    Choices<Goal>* goals_;
    Pages* pages_;
    RulesPage* rulesPage_;
    QLabel* verdict_;
    QLabel* warnings_;
    QLabel* caption_;
    RowTable* totals_;
    RowTable* nodes_;
    QToolButton* longer_;
    QToolButton* accept_;
    std::shared_ptr<const JsonTree> usual_; ///< While the scenario has no rules of its own.
    std::shared_ptr<const JsonTree> asked_;
    SharedSchedule result_;
    bool rulesEdited_ = false; ///< Since the plan last changed.

    /// So that undoing a change of the rules brings back the very same schedule.
    std::deque<std::pair<std::shared_ptr<const JsonTree>, SharedSchedule>> earlier_;

    std::shared_ptr<std::atomic<bool>> stop_;
};

} // namespace hopscope

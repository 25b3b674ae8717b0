#pragma once

#include "core/schedule/figures.h"
#include "core/schedule/scheduler.h"
#include "widgets/controls/table_rows.h"
#include "widgets/network/schedule_scene.h"

namespace hopscope {

/// A schedule beside the plan before it. It never changes, and is shared with jobs.
struct ScheduleResult {
    /// `visible` and `planned` are on the same nodes. With `keepsPlanned`, the planned passes are the schedule if they
    /// keep the rules, and the search only gives the bound. Throws InputError.
    ScheduleResult(const SharedPlan& visible, const Plan& planned, const JsonTree& rules,
                   const ScheduleOptions& options, bool keepsPlanned, Progress& progress);

    std::vector<PassSpan> passes() const;
    QString verdict() const;
    /// What is unmet or doubtful, a sentence each.
    QString warnings() const;
    TableRows totals() const;
    TableRows byNode() const;

    FindingLog log;
    Openings openings;
    bool plannedKeepsRules;
    std::optional<Chosen> accepted; ///< The planned passes, where they are the schedule.
    Schedule schedule;
    Plan plan;
    ScheduleFigures before;
    ScheduleFigures now;
    ScheduleScene scene;
};

using SharedSchedule = std::shared_ptr<const ScheduleResult>;

} // namespace hopscope

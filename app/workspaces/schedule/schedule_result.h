#pragma once

#include "core/schedule/figures.h"
#include "core/schedule/scheduler.h"
#include "widgets/controls/table_rows.h"
#include "widgets/network/schedule_scene.h"

namespace hopscope {

/// A schedule beside the plan before it. It never changes, and is shared with jobs.
struct ScheduleResult {
    /// `visible` and `planned` are on the same nodes. Throws InputError.
    ScheduleResult(const SharedPlan& visible, const Plan& planned, const JsonTree& rules,
                   const ScheduleOptions& options, Progress& progress);

    std::vector<PassSpan> passes() const;
    QString verdict() const;
    /// What is unmet or doubtful, a sentence each.
    QString warnings() const;
    TableRows totals() const;
    TableRows byNode() const;

    FindingLog log;
    Openings openings;
    Schedule schedule;
    Plan plan;
    ScheduleFigures before;
    ScheduleFigures now;
    ScheduleScene scene;
};

using SharedSchedule = std::shared_ptr<const ScheduleResult>;

} // namespace hopscope

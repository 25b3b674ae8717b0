#pragma once

#include "core/explain/yen_trace.h"
#include "core/trace/trace_state.h"
#include "widgets/base/marks.h"
#include "widgets/controls/step_panel.h"
#include "widgets/controls/table_rows.h"

namespace hopscope {

/// Turns the steps of Yen's algorithm into what the views show.
class YenPlayback {
public:
    YenPlayback(SharedPlan data, Query query, std::shared_ptr<const YenTrace> yen)
        : data_(std::move(data)), query_(std::move(query)), yen_(std::move(yen)), state_(yen_->trace) {}

    void goTo(std::size_t step) { state_.goTo(step); }
    Marks marks() const;
    StepSummary summary() const;
    /// The routes taken so far.
    TableRows taken() const;

private:
    SharedPlan data_;
    Query query_;
    std::shared_ptr<const YenTrace> yen_;
    TraceState state_;
};

} // namespace hopscope

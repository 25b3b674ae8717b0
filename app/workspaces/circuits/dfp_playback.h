#pragma once

#include "core/circuits/dfp_trace.h"
#include "core/trace/trace_state.h"
#include "widgets/controls/step_panel.h"
#include "widgets/network/graph_view.h"

namespace hopscope {

/// Turns DFP's steps into what the views show.
class DfpPlayback {
public:
    DfpPlayback(Limits limits, DfpTrace record)
        : limits_(std::move(limits)), record_(std::move(record)), state_(record_.trace) {}
    DfpPlayback(const DfpPlayback&) = delete;
    DfpPlayback& operator=(const DfpPlayback&) = delete;

    const Trace& trace() const { return record_.trace; }
    void goTo(std::size_t step) { state_.goTo(step); }
    GraphMarks marks(const Graph& graph) const;
    StepSummary summary() const;

private:
    Limits limits_;
    DfpTrace record_;
    TraceState state_;
};

} // namespace hopscope

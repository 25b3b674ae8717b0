#pragma once

#include "core/explain/search_trace.h"
#include "core/trace/trace_state.h"
#include "widgets/base/marks.h"
#include "widgets/controls/step_panel.h"
#include "widgets/controls/table_rows.h"

namespace hopscope {

/// Turns the steps of a search's trace into what the views show.
class SearchPlayback {
public:
    SearchPlayback(SharedPlan data, std::shared_ptr<const SearchTrace> search)
        : data_(std::move(data)), search_(std::move(search)), state_(search_->trace) {}

    void goTo(std::size_t step) { state_.goTo(step); }
    const std::shared_ptr<const SearchTrace>& search() const { return search_; }
    const TraceStep& step() const { return state_.current(); }
    /// The route, once the last step has found it.
    std::optional<Route> route() const;

    /// For the multigraph and the timeline. A search that is not `moving` shows its state without the step's tries.
    Marks marks(bool moving = true) const;
    /// How many vertices have a label by now.
    std::size_t labelled() const {
        return static_cast<std::size_t>(std::ranges::count_if(state_.vertices(), &VertexState::seen));
    }
    /// Bars are drawn against the totals of `scale`.
    StepSummary summary(const TraceStep& scale) const;
    /// The edges that the step tried.
    TableRows tries() const;
    std::optional<std::size_t> stepSettling(const Item& item) const;

private:
    void markTree(Marks& marks) const;

    SharedPlan data_;
    std::shared_ptr<const SearchTrace> search_;
    TraceState state_;
};

} // namespace hopscope

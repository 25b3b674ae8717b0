#pragma once

#include "app/session/view_parts.h"
#include "app/workspaces/lags/lag_model.h"
#include "core/temporal/lag_trace.h"
#include "widgets/base/marks.h"

namespace hopscope {

class StepPanel;

/// One step of the lag clocks: its sentence, the messages in flight, and the vector clocks.
class ProtocolPage : public QFrame {
public:
    explicit ProtocolPage(ViewParts& parts);

    void setTrace(SharedLags model, std::shared_ptr<const LagTrace> trace);
    /// Shows the step, and returns what the canvas should. On a small plan the table has every clock; on a larger
    /// one, the clock of `query.to`.
    Marks showStep(std::size_t step, const Query& query);

private:
    QString entryText(NodeId viewer, NodeId source) const;
    void fillClocks(NodeId viewer);

    StepPanel* panel_;
    RowTable* clocks_;
    SharedLags model_;
    std::shared_ptr<const LagTrace> trace_;
    std::optional<TraceState> state_;
};

} // namespace hopscope

#pragma once

#include "app/session/workbench.h"
#include "app/workspaces/lags/lag_model.h"

namespace hopscope {

class HeatMap;
class ViewPlot;

/// Who is how stale at the cursor, and To's view of From over time. It works only while it is shown.
class StalenessPage : public QFrame {
    Q_OBJECT

public:
    explicit StalenessPage(Workbench& bench, ViewParts& parts);
    /// Null for none.
    void setModel(SharedLags model);
    void refresh();

Q_SIGNALS:
    void cellPicked();

protected:
    void showEvent(QShowEvent* event) override;

private:
    void followCursor();

    Document& document_;
    Job matrixJob_;
    Job curveJob_;
    HeatMap* heatMap_;
    ViewPlot* plot_;
    QLabel* caption_;
    SharedLags model_;
    std::optional<Time> shownTime_; ///< The cursor that the map is for.
    Time mappedTime_;
    std::pair<NodeId, NodeId> plotted_;
};

} // namespace hopscope

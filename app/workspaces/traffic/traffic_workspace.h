#pragma once

#include "app/workspaces/traffic/flow_editor.h"
#include "app/workspaces/workspace.h"
#include "core/capacity/capacity.h"

namespace hopscope {

class BundlePage;
class Exporter;
class TrafficPlots;

/// Does the data get home, how late, and how much must each node store?
class TrafficWorkspace : public Workspace {
    Q_OBJECT

public:
    TrafficWorkspace(Workbench& bench, Exporter& exporter);

    QWidget* ownFields() const override { return untilBox_; }

protected:
    void startOver() override;
    void reset() override;
    void refresh() override;
    void leave() override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QWidget* buildFlowPage();
    QWidget* buildNodePage();
    TrafficInput input() const;
    void findCapacity();
    /// Shows all that there is so far.
    void present();
    void showMarks();
    void pickFlow(int row);
    void setBuffer(int row, const QString& text);
    void follow(const BundleJourney& journey);

    FlowEditor editor_;
    Job job_;
    Job capacityJob_;
    Pages* pages_;
    RowTable* flows_;
    RowTable* nodes_;
    QWidget* nodePage_ = nullptr;
    BundlePage* bundles_;
    TrafficPlots* plots_;
    QStackedWidget* beside_ = nullptr;
    QLabel* summary_;
    QLabel* waiting_;
    QLabel* fate_;
    QLabel* capacityText_;
    QToolButton* showLosses_;
    QToolButton* showLimits_;
    QToolButton* actual_;
    QToolButton* reliable_;
    QToolButton* asIon_;
    QToolButton* pin_;
    QAction* report_;
    ValueField* untilField_;
    QWidget* untilBox_;

    std::optional<Time> until_;
    std::map<std::string, Bytes> buffers_;
    std::optional<TrafficInput> asked_; ///< What is being simulated, or has been.
    SharedTraffic result_;
    SharedTraffic pinned_;
    QString status_; ///< Why there is no result.
    std::vector<ContactId> limits_;
    int picked_ = -1;
    bool starting_ = false; ///< Another file is open, and the views have yet to hear of its plan.
    NodeId pickedNode_;
};

} // namespace hopscope

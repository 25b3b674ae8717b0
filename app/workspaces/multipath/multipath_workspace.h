#pragma once

#include "app/workspaces/graph_workspace.h"
#include "app/workspaces/multipath/discovery_report.h"

namespace hopscope {

class LinePlot;
class MessageLog;

/// Which neighbours lead to the destination, and at what cost in messages?
class MultipathWorkspace : public GraphWorkspace {
    Q_OBJECT

public:
    explicit MultipathWorkspace(Workbench& bench);

    void preferSteps() override;
    bool showView(const QString& key) override;
    QWidget* ownFields() const override { return fields_; }

protected:
    void reset() override { forget(); }
    void solve() override;
    void forget() override;

private:
    QWidget* buildFields();
    QWidget* buildInspector();
    void present();
    void playRounds();
    void plotGrowth();
    void toggleFailure(NodeId node);

    enum class Mode { Shortest, Disjoint, Levels, Rounds, Messages };
    Choices<DiscoveryAlgorithm>* algorithm_;
    Choices<Mode>* mode_;
    Pages* pages_;
    QToolButton* prune_;
    QToolButton* bound_;
    QToolButton* failing_;
    GraphView* view_;
    QLabel* verdict_;
    RowTable* paths_;
    RowTable* disjoint_;
    RowTable* levels_;
    RowTable* counts_;
    MessageLog* log_;
    LinePlot* growth_;
    QWidget* fields_ = nullptr;
    ValueField* seedField_ = nullptr;
    Job job_;
    Job growthJob_;
    std::optional<std::uint64_t> seed_;
    std::size_t round_ = 0; ///< The last that was shown, so that a finer or coarser step starts there.
    std::shared_ptr<const DiscoveryReport> report_;
};

} // namespace hopscope

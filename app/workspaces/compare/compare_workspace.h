#pragma once

#include "app/workspaces/search_playback.h"
#include "app/workspaces/workspace.h"
#include "core/explain/comparison.h"

namespace hopscope {

class ContactGraphView;
class NetworkView;

/// What do CGR and CMR each do?
class CompareWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit CompareWorkspace(Workbench& bench);
    bool showView(const QString& key) override;

protected:
    void reset() override;
    void refresh() override;
    void leave() override;

private:
    QWidget* buildStepsPage(QWidget* toScaling);
    void present(std::shared_ptr<const Comparison> comparison);
    void showStep(std::size_t step);
    void fillVerdict();
    std::optional<int> stepSettling(const Item& item) const;

    ContactGraphView* contactGraph_;
    NetworkView* multigraph_;
    StepPanel* cgrPanel_;
    StepPanel* cmrPanel_;
    QLabel* cgrTally_;
    QLabel* cmrTally_;
    QLabel* verdictText_;
    RowTable* verdict_;
    QWidget* verdictBox_ = nullptr;
    QWidget* steps_ = nullptr;
    QWidget* scaling_ = nullptr;
    Job job_;
    std::shared_ptr<const Comparison> comparison_;
    std::optional<SearchPlayback> cgr_;
    std::optional<SearchPlayback> cmr_;
    std::size_t step_ = 0;
};

} // namespace hopscope

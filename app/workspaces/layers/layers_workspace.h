#pragma once

#include "app/workspaces/graph_workspace.h"
#include "app/workspaces/layers/layer_steps.h"

class QSlider;

namespace hopscope {

class RatioPlots;

/// How does the hierarchy answer a query?
class LayersWorkspace : public GraphWorkspace {
    Q_OBJECT

public:
    explicit LayersWorkspace(Workbench& bench);

    void preferSteps() override;
    QWidget* ownFields() const override { return fields_; }

protected:
    void reset() override;
    void solve() override;
    void forget() override;

private:
    QWidget* buildFields();
    QWidget* buildInspector();
    void build();
    void adopt(SharedLayers layers);
    void ask();
    void present();
    void showStep(const LayerStep& step);
    void applyLook();
    void showWeight();
    void changeWeight(const std::string& text);

    enum class Mode { Result, Query, Building };
    Choices<Mode>* mode_;
    Choices<bool>* stacked_;
    Choices<bool>* transition_;
    Choices<LayerQuery>* query_;
    Pages* pages_;
    QSlider* layer_;
    QSlider* cells_;
    QSlider* ratio_;
    QLabel* cellsText_;
    QLabel* ratioText_;
    LayersView* view_;
    LayersView* dijkstra_;
    RowTable* costs_;
    RowTable* openings_;
    RowTable* figures_;
    QLabel* answer_;
    QLabel* edgeText_;
    ValueField* weight_;
    RatioPlots* plots_;
    QWidget* fields_ = nullptr;
    Job buildJob_;
    Job queryJob_;
    LayerOptions options_;
    SharedLayers layers_;
    std::shared_ptr<const QueryStory> story_;
    bool opening_ = true; ///< The layer to show is yet to be chosen.
};

} // namespace hopscope

#pragma once

#include "app/session/workbench.h"
#include "widgets/network/layers_view.h"

namespace hopscope {

class LinePlot;

/// Figures 6 to 9 of the layers paper: the size of each layer, for several ratios. It works only while it is shown.
class RatioPlots : public QFrame {
    Q_OBJECT

public:
    explicit RatioPlots(JobBoard& jobs, ViewParts& parts);
    /// With no graph, it stops and clears.
    void setSource(SharedGraph graph, std::optional<std::size_t> cells);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void measure();
    void present();

    Choices<bool>* kind_;
    LinePlot* nodes_;
    LinePlot* edges_;
    Job job_;
    SharedGraph graph_;
    std::optional<std::size_t> cells_;
    std::vector<std::vector<LayerFigures>> figures_; ///< For each ratio.
};

} // namespace hopscope

#pragma once

#include "app/session/workbench.h"

namespace hopscope {

class DelayPlot;

/// The delay for every sending time. It works only while it is shown.
class DelayPage : public QFrame {
    Q_OBJECT

public:
    explicit DelayPage(Workbench& bench, ViewParts& parts);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void refresh();

    Document& document_;
    Job job_;
    DelayPlot* plot_;
    std::optional<Query> plotted_; ///< Without its time, on which the curve does not depend.
};

} // namespace hopscope

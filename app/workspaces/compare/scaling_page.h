#pragma once

#include "app/session/workbench.h"

namespace hopscope {

class LinePlot;

/// Both searches timed on growing parts of the open plan. It measures when it is first shown.
class ScalingPage : public QFrame {
    Q_OBJECT

public:
    explicit ScalingPage(Workbench& bench, ViewParts& parts);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void measure();

    Workbench& bench_;
    Job job_;
    LinePlot* plot_;
    RowTable* table_;
    QLabel* note_;
};

} // namespace hopscope

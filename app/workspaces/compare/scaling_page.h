#pragma once

#include "app/session/workbench.h"

#include <QLabel>

namespace hopscope {

class LinePlot;
class TextTable;

/// Both searches timed on growing parts of the open plan. It measures when it is first shown.
class ScalingPage : public QFrame {
    Q_OBJECT

public:
    explicit ScalingPage(Workbench& bench);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void measure();

    Workbench& bench_;
    Job job_;
    LinePlot* plot_;
    TextTable* table_;
    QLabel* note_;
};

} // namespace hopscope

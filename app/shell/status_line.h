#pragma once

#include "app/session/workbench.h"

#include <QProgressBar>

namespace hopscope {

/// What is open, what the pointer is on, and work that is taking a while, with Cancel.
class StatusLine : public QFrame {
    Q_OBJECT

public:
    explicit StatusLine(Workbench& bench);
    void setHint(const QString& hint);

private:
    void showDocument();
    void showHover();
    void showWork();

    Workbench& bench_;
    QString hint_;
    bool hintIsNewer_ = false; ///< Than the selection.
    QLabel* summary_;
    QLabel* detail_;
    QLabel* workTitle_;
    QProgressBar* progress_;
    QWidget* work_;
    QTimer poll_;
    QTimer fading_; ///< Of a remark.
};

} // namespace hopscope

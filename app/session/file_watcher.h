#pragma once

#include "app/session/workbench.h"

#include <QDateTime>
#include <QFileSystemWatcher>
#include <QPointer>
#include <QTimer>

class QMessageBox;

namespace hopscope {

/// Reloads an open plan when its file changes, or asks first if there are unsaved edits.
class FileWatcher : public QObject {
    Q_OBJECT

public:
    FileWatcher(QWidget& window, Workbench& bench);

private:
    using Stamp = std::pair<QDateTime, qint64>;
    Stamp stamp() const;
    void watch();
    void look();
    void reload();

    QWidget& window_;
    Document& document_;
    Job job_;
    QFileSystemWatcher watcher_;
    QTimer quiet_;
    Stamp known_;
    QPointer<QMessageBox> question_;
};

} // namespace hopscope

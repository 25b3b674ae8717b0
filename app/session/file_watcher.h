#pragma once

#include "app/session/file_opener.h"

#include <QDateTime>
#include <QFileSystemWatcher>
#include <QPointer>
#include <QTimer>

class QMessageBox;

namespace hopscope {

/// Reloads the open file when it changes, or asks first if there are unsaved edits.
class FileWatcher : public QObject {
    Q_OBJECT

public:
    FileWatcher(QWidget& window, Workbench& bench, FileOpener& opener);

    /// Whether another program has written the file since it was read or saved.
    bool changedOnDisk() const;

private:
    using Stamp = std::pair<QDateTime, qint64>;
    Stamp stamp() const;
    void watch();
    void look();
    void reload();

    QWidget& window_;
    Document& document_;
    FileOpener& opener_;
    Job job_;
    QFileSystemWatcher watcher_;
    QTimer quiet_;
    Stamp known_; ///< As last seen.
    Stamp read_;  ///< As last read or saved.
    QPointer<QMessageBox> question_;
};

} // namespace hopscope

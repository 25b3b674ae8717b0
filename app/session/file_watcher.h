#pragma once

#include "app/session/file_opener.h"
#include "app/session/saver.h"

#include <QFileSystemWatcher>
#include <QPointer>
#include <QTimer>

class QMessageBox;

namespace hopscope {

/// Reloads the open file when it changes, or asks first if there are unsaved edits.
class FileWatcher : public QObject {
    Q_OBJECT

public:
    FileWatcher(QWidget& window, Workbench& bench, FileOpener& opener, const Saver& saver);

private:
    void watch();
    void look();
    void reload();

    QWidget& window_;
    Document& document_;
    FileOpener& opener_;
    Messages& messages_;
    const Saver& saver_;
    Job job_;
    QFileSystemWatcher watcher_;
    QTimer quiet_;
    FileStamp known_; ///< As last seen.
    QPointer<QMessageBox> question_;
};

} // namespace hopscope

#pragma once

#include "app/session/file_opener.h"

#include <QLockFile>
#include <QTimer>

namespace hopscope {

/// Keeps a draft of unsaved work beside the settings, and finds the drafts that a crash left.
class Recovery : public QObject {
    Q_OBJECT

public:
    explicit Recovery(Workbench& bench);
    ~Recovery() override;

    static QString folder();
    /// The drafts that no running window owns, newest first.
    static QStringList leftDrafts();
    /// Asks about the newest, if there is one. A draft is deleted only once it is discarded, or is open and kept again.
    void offer(QWidget& window, FileOpener& opener);

private:
    void keep();
    static void discard(const QString& draft);

    Document& document_;
    Job job_;
    QString draft_;
    QString recovered_;
    QLockFile lock_;
    QTimer quiet_;
};

} // namespace hopscope

#include "app/session/file_watcher.h"

#include "core/formats/text_file.h"

#include <QFileInfo>
#include <QMessageBox>

namespace hopscope {

FileWatcher::FileWatcher(QWidget& window, Workbench& bench)
    : window_(window), document_(bench.document), job_(bench.jobs, "Reloading") {
    // Writers take several steps, and many replace the file, which only its folder reports.
    quiet_.setSingleShot(true);
    quiet_.setInterval(250);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &quiet_, qOverload<>(&QTimer::start));
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, this,
            [this] { quiet_.isActive() ? void() : quiet_.start(); });
    connect(&quiet_, &QTimer::timeout, this, &FileWatcher::look);
    connect(&document_, &Document::saved, this, &FileWatcher::watch);
    connect(&document_, &Document::opened, this, [this] {
        job_.drop();
        document_.isRevising() ? void() : watch();
    });
}

FileWatcher::Stamp FileWatcher::stamp() const {
    const QFileInfo file(document_.path());
    return {file.lastModified(), file.size()};
}

void FileWatcher::watch() {
    delete question_;
    if (const QStringList watched = watcher_.files() + watcher_.directories(); !watched.empty()) {
        watcher_.removePaths(watched);
    }
    known_ = stamp();
    if (const QFileInfo file(document_.path()); document_.source() && document_.isOnDisk() && file.isFile()) {
        watcher_.addPaths({file.filePath(), file.path()});
    }
}

void FileWatcher::look() {
    if (!document_.source() || !QFileInfo::exists(document_.path()) || stamp() == known_) {
        return;
    }
    watch();
    if (document_.undoStack().isClean()) {
        return reload();
    }
    question_ = new QMessageBox(QMessageBox::Question, "The file has changed",
                                "Another program has changed the file. Reload it, and lose your edits?",
                                QMessageBox::Yes | QMessageBox::No, &window_);
    question_->setAttribute(Qt::WA_DeleteOnClose);
    question_->setDefaultButton(QMessageBox::No);
    connect(question_, &QDialog::finished, this,
            [this](int answer) { answer == QMessageBox::Yes ? reload() : void(); });
    question_->open();
}

void FileWatcher::reload() {
    ReadOptions options = document_.source()->options;
    options.format = document_.format() == document_.source()->file.format ? options.format : "";
    job_.start(
        [path = QFile::encodeName(document_.path()).toStdString(), options,
         former = document_.plan()](Progress& progress) {
            return inFile(path, [&] {
                return PlanVersion::of(PlanSource::read(readFileBytes(path, progress), options, progress), former.get(),
                                       progress);
            });
        },
        [this](PlanVersion version) {
            document_.replacePlan(std::move(version));
            Q_EMIT document_.notice(Severity::Note, "The file changed on disk, and was reloaded.");
        });
}

} // namespace hopscope

#include "app/session/file_watcher.h"

#include "core/formats/text_file.h"

#include <QFileInfo>
#include <QMessageBox>

namespace hopscope {
namespace {

constexpr const char* reloadedText = "The file changed on disk, and was reloaded.";

} // namespace

FileWatcher::FileWatcher(QWidget& window, Workbench& bench, FileOpener& opener)
    : window_(window), document_(bench.document), opener_(opener), job_(bench.jobs, "Reloading") {
    // Writers take several steps, and many replace the file, which only its folder reports.
    quiet_.setSingleShot(true);
    quiet_.setInterval(250);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &quiet_, qOverload<>(&QTimer::start));
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, this,
            [this] { quiet_.isActive() ? void() : quiet_.start(); });
    connect(&quiet_, &QTimer::timeout, this, &FileWatcher::look);
    const auto adopt = [this] {
        watch();
        read_ = known_;
    };
    connect(&document_, &Document::saved, this, adopt);
    connect(&document_, &Document::opened, this, [this, adopt] {
        job_.drop();
        document_.isRevising() ? void() : adopt();
    });
    connect(&opener, &FileOpener::opened, this, [this](const OpenRequest& request) {
        request.reloads ? Q_EMIT document_.notice(Severity::Note, reloadedText) : void();
    });
}

bool FileWatcher::changedOnDisk() const {
    return document_.isOnDisk() && QFileInfo(document_.path()).isFile() && stamp() != read_;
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
    if (const QFileInfo file(document_.path()); document_.isOnDisk() && file.isFile()) {
        watcher_.addPaths({file.filePath(), file.path()});
    }
}

void FileWatcher::look() {
    if (!document_.isOnDisk() || !QFileInfo::exists(document_.path()) || stamp() == known_) {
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
    if (document_.isGraphFile()) {
        return opener_.open({.path = document_.path(), .reloads = true});
    }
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
        [this, seen = known_](PlanVersion version) {
            read_ = seen;
            document_.replacePlan(std::move(version));
            Q_EMIT document_.notice(Severity::Note, reloadedText);
        });
}

} // namespace hopscope

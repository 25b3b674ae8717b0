#include "app/session/file_watcher.h"

#include "core/formats/open.h"

#include <QFileInfo>
#include <QMessageBox>

namespace hopscope {

FileWatcher::FileWatcher(QWidget& window, Workbench& bench, FileOpener& opener, const Saver& saver)
    : window_(window), document_(bench.document), opener_(opener), messages_(bench.messages), saver_(saver),
      job_(bench.jobs, tr("Reloading")) {
    // Writers take several steps, and many replace the file, which only its folder reports.
    quiet_.setSingleShot(true);
    quiet_.setInterval(250);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &quiet_, qOverload<>(&QTimer::start));
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, [this] {
        if (!quiet_.isActive()) {
            quiet_.start();
        }
    });
    connect(&quiet_, &QTimer::timeout, this, &FileWatcher::look);
    const auto adopt = [this] {
        watch();
        known_ = document_.origin().stamp;
        quiet_.start(); // It may have changed again while it was read or saved.
    };
    connect(&document_, &Document::saved, this, adopt);
    connect(&document_, &Document::opened, this, adopt);
    connect(&document_, &Document::planChanged, &job_, &Job::drop);
    connect(&document_, &Document::partsChanged, &job_, &Job::drop);
}

void FileWatcher::watch() {
    delete question_;
    if (const QStringList watched = watcher_.files() + watcher_.directories(); !watched.empty()) {
        watcher_.removePaths(watched);
    }
    known_ = stampOf(document_.path());
    if (const QStringList files = filesAt(document_.path()); document_.isOnDisk() && !files.empty()) {
        watcher_.addPaths(files + QStringList{QFileInfo(files.front()).path()});
    }
}

void FileWatcher::look() {
    if (saver_.busy() || !document_.isOnDisk() || filesAt(document_.path()).empty() ||
        stampOf(document_.path()) == known_) {
        return;
    }
    watch();
    if (document_.undoStack().isClean()) {
        return reload();
    }
    question_ = new QMessageBox(QMessageBox::Question, tr("The file has changed"),
                                tr("Another program has changed the file. Reload it, and lose your edits?"),
                                QMessageBox::Yes | QMessageBox::No, &window_);
    question_->setAttribute(Qt::WA_DeleteOnClose);
    question_->setDefaultButton(QMessageBox::No);
    connect(question_, &QDialog::finished, this, [this](int answer) {
        if (answer == QMessageBox::Yes) {
            reload();
        }
    });
    question_->open();
}

void FileWatcher::reload() {
    if (document_.network() != nullptr) {
        return opener_.open({.path = document_.path(), .reloads = true});
    }
    ReadOptions options = document_.source()->options;
    options.format = document_.origin().format == document_.source()->file.format ? options.format : "";
    job_.start(
        [path = QFile::encodeName(document_.path()).toStdString(), options,
         former = document_.plan()](Progress& progress) {
            return PlanVersion::of(std::get<PlanSource>(open(path, options, {}, OriginalBytes::Keep, progress)),
                                   former.get(), progress);
        },
        [this, seen = known_](const PlanVersion& version) {
            document_.replacePlan(version, version.source->parts, seen);
            messages_.notice(Severity::Note, FileOpener::reloadedText());
        });
}

} // namespace hopscope

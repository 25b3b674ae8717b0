// A draft is the bytes that Save would write. Its .origin file names the file, and how to read it.
#include "app/session/recovery.h"

#include <QDir>
#include <QMessageBox>
#include <QSettings>
#include <QUuid>

namespace hopscope {

Recovery::Recovery(Workbench& bench)
    : document_(bench.document), job_(bench.jobs, tr("Keeping a draft")),
      draft_(folder() + "/" + QUuid::createUuid().toString(QUuid::Id128) + ".draft"), lock_(draft_ + ".lock") {
    quiet_.setSingleShot(true);
    quiet_.setInterval(500);
    connect(&quiet_, &QTimer::timeout, this, &Recovery::keep);
    connect(&document_.undoStack(), &QUndoStack::indexChanged, &quiet_, qOverload<>(&QTimer::start));
    connect(&document_.undoStack(), &QUndoStack::cleanChanged, &quiet_, qOverload<>(&QTimer::start));
}

Recovery::~Recovery() {
    job_.drop();
    discard(draft_);
}

QString Recovery::folder() {
    return QFileInfo(QSettings().fileName()).path() + "/Hopscope drafts";
}

void Recovery::discard(const QString& draft) {
    QFile::remove(draft + ".origin");
    QFile::remove(draft);
}

void Recovery::keep() {
    if (job_.running()) {
        return quiet_.start();
    }
    if (document_.undoStack().isClean()) {
        return discard(draft_);
    }
    QDir().mkpath(folder());
    if (!lock_.isLocked()) {
        lock_.tryLock();
    }
    QSettings origin(draft_ + ".origin", QSettings::IniFormat);
    origin.setValue("path", document_.path());
    origin.setValue("savedFormat", qs(document_.origin().format));
    origin.setValue("format", qs(document_.workingFormat()));
    const ReadOptions options = document_.source() ? document_.source()->options : ReadOptions{};
    if (options.loadTime) {
        origin.setValue("loadTime", qint64{options.loadTime->count});
    } else {
        origin.remove("loadTime");
    }
    if (options.host) {
        origin.setValue("host", qs(*options.host));
    } else {
        origin.remove("host");
    }
    origin.setValue("codePage", qs(options.codePage));
    origin.setValue("skipBadLines", options.skipBadLines);
    job_.start(document_.writerTo(draft_), [this](const Origin& /*kept*/) {
        if (!recovered_.isEmpty()) {
            discard(std::exchange(recovered_, {}));
        }
    });
}

QStringList Recovery::leftDrafts() {
    QStringList drafts;
    for (const QFileInfo& file : QDir(folder()).entryInfoList({"*.draft"}, QDir::Files, QDir::Time)) {
        QLockFile lock(file.filePath() + ".lock");
        lock.setStaleLockTime(0); // Stale only once its process is gone.
        if (QFile::exists(file.filePath() + ".origin") && lock.tryLock()) {
            drafts.push_back(file.filePath());
        }
    }
    return drafts;
}

void Recovery::offer(QWidget& window, FileOpener& opener) {
    const QString draft = leftDrafts().value(0);
    if (draft.isEmpty()) {
        return;
    }
    const QSettings origin(draft + ".origin", QSettings::IniFormat);
    OpenRequest request{.path = origin.value("path").toString(),
                        .options = {origin.value("format").toString().toStdString()},
                        .draft = draft,
                        .savedFormat = origin.value("savedFormat").toString().toStdString()};
    if (origin.contains("loadTime")) {
        request.options.loadTime = Utc{origin.value("loadTime").toLongLong()};
    }
    if (origin.contains("host")) {
        request.options.host = origin.value("host").toString().toStdString();
    }
    request.options.codePage = origin.value("codePage").toString().toStdString();
    request.options.skipBadLines = origin.value("skipBadLines").toBool();
    auto* question = new QMessageBox(
        QMessageBox::Question, tr("Unsaved work"),
        filled(tr("Hopscope stopped with unsaved work on %1. Open it?"), QFileInfo(request.path).fileName()),
        QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel, &window);
    question->setTextFormat(Qt::PlainText);
    question->setAttribute(Qt::WA_DeleteOnClose);
    connect(&opener, &FileOpener::opened, this, [this](const OpenRequest& opened) { recovered_ = opened.draft; });
    connect(question, &QDialog::finished, this, [&opener, request](int answer) {
        if (answer == QMessageBox::Open) {
            opener.open(request);
        } else if (answer == QMessageBox::Discard) {
            discard(request.draft);
        }
    });
    question->open();
}

} // namespace hopscope

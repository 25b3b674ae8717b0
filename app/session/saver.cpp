#include "app/session/saver.h"

#include "app/session/save_dialog.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>

namespace hopscope {

Saver::Saver(QWidget& window, Workbench& bench)
    : window_(window), document_(bench.document), messages_(bench.messages), job_(bench.jobs, tr("Saving")) {}

void Saver::save(const Then& then) {
    // A file of another format is never written over.
    if (document_.origin().format != document_.workingFormat() || !document_.isOnDisk()) {
        return saveAs(then);
    }
    if (busy() || !QFileInfo(document_.path()).isFile() || stampOf(document_.path()) == document_.origin().stamp) {
        return saveTo(document_.path(), then);
    }
    QMessageBox question(
        QMessageBox::Warning, tr("The file has changed"),
        tr("Another program has changed the file since it was opened. Saving would lose those changes."),
        QMessageBox::Cancel, &window_);
    const QAbstractButton* overwrite = question.addButton(tr("Overwrite"), QMessageBox::DestructiveRole);
    question.setDefaultButton(question.addButton(tr("Save as…"), QMessageBox::AcceptRole));
    question.exec();
    if (question.clickedButton() == overwrite) {
        saveTo(document_.path(), then);
    } else if (question.clickedButton() == question.defaultButton()) {
        saveAs(then);
    }
}

void Saver::saveAs(const Then& then) {
    const std::string format = document_.workingFormat();
    const std::uint64_t asked = document_.revision();
    const std::unique_ptr<QFileDialog> dialog(
        saveDialog(window_, document_, filled(tr("Save as %1"), formatTitle(format)),
                   format == document_.origin().format ? QString() : "-" + qs(format), suffixOf(format, document_)));
    // Another file may finish opening while the dialog is up.
    if (dialog->exec() == QDialog::Accepted && document_.revision() == asked) {
        saveTo(dialog->selectedFiles().constFirst(), then);
    }
}

void Saver::saveTo(const QString& path, const Then& then) {
    if (busy()) { // Two writers could finish in either order.
        then_ = [this, path, then] { saveTo(path, then); };
        return;
    }
    then_ = then;
    job_.start(document_.writerTo(path), [this, revision = document_.revision()](const Origin& origin) {
        messages_.remark(filled(tr("Saved %1."), origin.path));
        document_.markSaved(origin, revision);
        if (const Then next = std::exchange(then_, {})) {
            next();
        }
    });
}

bool Saver::mayDiscard(const Then& retry) {
    then_ = retry;
    if (busy() || document_.undoStack().isClean()) {
        return !busy();
    }
    const auto answer = QMessageBox::question(
        &window_, tr("Unsaved work"),
        document_.network() != nullptr ? tr("The reservations have changed. Save them with the network?")
                                       : tr("The plan has changed. Save it?"),
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    if (answer == QMessageBox::Save) {
        save(retry);
    }
    return answer == QMessageBox::Discard;
}

} // namespace hopscope

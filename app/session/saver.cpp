#include "app/session/saver.h"

#include "app/session/save_dialog.h"
#include "widgets/base/plain_text.h"

#include <QCoreApplication>
#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QScopedValueRollback>

#include <future>

namespace hopscope {

bool Saver::save() {
    // A file of another format is never written over.
    if (document_.format() != document_.workingFormat() || !document_.isOnDisk()) {
        return saveAs();
    }
    if (!changedOnDisk || !changedOnDisk()) {
        return saveTo(document_.path());
    }
    QMessageBox question(QMessageBox::Warning, "The file has changed",
                         "Another program has changed the file since it was opened. Saving would lose those changes.",
                         QMessageBox::Cancel, &window_);
    const QAbstractButton* overwrite = question.addButton("Overwrite", QMessageBox::DestructiveRole);
    question.setDefaultButton(question.addButton("Save as…", QMessageBox::AcceptRole));
    question.exec();
    return question.clickedButton() == overwrite ? saveTo(document_.path())
                                                 : question.clickedButton() == question.defaultButton() && saveAs();
}

bool Saver::saveAs() {
    const std::string format = document_.workingFormat();
    const SharedPlan asked = document_.plan();
    const std::unique_ptr<QFileDialog> dialog(saveDialog(window_, document_, "Save as " + qs(formatTitle(format)),
                                                         format == document_.format() ? QString() : "-" + qs(format),
                                                         suffixOf(format, document_)));
    // Another file may finish opening while the dialog is up.
    return dialog->exec() == QDialog::Accepted && document_.plan() == asked &&
           saveTo(dialog->selectedFiles().constFirst());
}

/// Closing waits for the answer, so this is no job. The window goes on painting, and input waits.
bool Saver::saveTo(const QString& path) {
    using namespace std::chrono_literals;
    if (saving_) {
        return false;
    }
    const QScopedValueRollback guard(saving_, true);
    const SharedPlan saved = document_.plan();
    std::future<void> writing = std::async(std::launch::async, document_.writerTo(path));
    for (auto patience = 100ms; writing.wait_for(patience) != std::future_status::ready; patience = 10ms) {
        Q_EMIT document_.remark("Saving…");
        QCoreApplication::processEvents(QEventLoop::ExcludeUserInputEvents);
    }
    try {
        writing.get();
    } catch (const InputError& error) {
        Q_EMIT document_.remark({});
        Q_EMIT document_.notice(Severity::Error, placedText(error) + ".");
        return false;
    }
    Q_EMIT document_.remark("Saved " + path + ".");
    // An edit that was under way may have come in meanwhile, and is not in the file.
    if (document_.plan() == saved) {
        document_.markSaved(path);
    }
    return document_.plan() == saved;
}

bool Saver::mayDiscard() {
    if (saving_ || document_.undoStack().isClean()) {
        return !saving_;
    }
    const auto answer =
        QMessageBox::question(&window_, "Unsaved work",
                              document_.isGraphFile() ? "The reservations have changed. Save them with the network?"
                                                      : "The plan has changed. Save it?",
                              QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

} // namespace hopscope

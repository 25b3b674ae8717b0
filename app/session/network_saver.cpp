#include "app/session/network_saver.h"

#include "core/formats/graph_file.h"
#include "widgets/base/picture.h"

#include <QFileDialog>
#include <QMessageBox>

namespace hopscope {

bool NetworkSaver::save() {
    // A file of another format is never written over.
    return document_.format() == "network" && QFileInfo(document_.path()).isWritable() ? saveTo(document_.path())
                                                                                       : saveAs();
}

bool NetworkSaver::saveAs() {
    const SharedPlan asked = document_.plan();
    QFileDialog dialog(&window_, "Save the network", {}, "Hopscope network (*.json)");
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix("json");
    dialog.selectFile(QFileInfo(document_.path()).completeBaseName() + "-network");
    return dialog.exec() == QDialog::Accepted && document_.plan() == asked && document_.graph() &&
           saveTo(dialog.selectedFiles().constFirst());
}

bool NetworkSaver::saveTo(const QString& path) {
    const QString failure =
        saveBytes(path, QByteArray::fromStdString(networkText(document_.graph()->graph, document_.reservations())));
    if (failure.isEmpty() && document_.isGraphFile()) {
        document_.markSaved(path, "network");
    }
    Q_EMIT document_.notice(failure.isEmpty() ? Severity::Note : Severity::Error,
                            failure.isEmpty() ? "Saved " + path + "." : failure);
    return failure.isEmpty();
}

bool NetworkSaver::mayDiscard() {
    if (document_.undoStack().isClean()) {
        return true;
    }
    const auto answer = QMessageBox::question(
        &window_, "Unsaved reservations", "The reservations have changed. Save them with the network?",
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

} // namespace hopscope

#include "app/session/saver.h"

#include "core/editing/conversion.h"
#include "core/formats/graph_file.h"
#include "core/formats/text_file.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"

#include <QFileDialog>
#include <QMessageBox>

namespace hopscope {

bool Saver::save() {
    // A file of another format is never written over.
    const QFileInfo file(document_.path());
    return document_.format() == document_.workingFormat() && file.isAbsolute() && !document_.path().startsWith(":/")
               ? saveTo(document_.path())
               : saveAs();
}

QString Saver::askForName(const QString& title, const std::string& format, const QString& ending) {
    const SharedPlan asked = document_.plan();
    const QFileInfo file(document_.path());
    const QString suffix = format == "ion"                                                   ? "ionrc"
                           : format == "csv"                                                 ? "csv"
                           : format == "compact"                                             ? "hopscope"
                           : format == "hopscope" || format == "network" || format == "hdtn" ? "json"
                                                                                             : file.suffix();
    QFileDialog dialog(&window_, title, document_.path().startsWith(":/") ? QString() : file.path());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix);
    dialog.selectFile(file.completeBaseName() + ending + (suffix.isEmpty() ? "" : "." + suffix));
    return dialog.exec() == QDialog::Accepted && document_.plan() == asked ? dialog.selectedFiles().constFirst()
                                                                           : QString();
}

bool Saver::saveAs() {
    const std::string format = document_.workingFormat();
    const QString path = askForName("Save as " + qs(formatTitle(format)), format,
                                    format == document_.format() ? QString() : "-" + qs(format));
    return !path.isEmpty() && saveTo(path);
}

bool Saver::saveNetworkAs() {
    const QString path = askForName("Save the network", "network", "-network");
    return !path.isEmpty() && document_.graph() &&
           (document_.isGraphFile() ? saveTo(path) : write(path, networkText(document_.graph()->graph, {})));
}

bool Saver::write(const QString& path, const std::string& bytes) {
    try {
        writeTextFile(QFile::encodeName(path).toStdString(), bytes);
    } catch (const InputError& error) {
        Q_EMIT document_.notice(Severity::Error, path + ": " + error.what() + ".");
        return false;
    }
    Q_EMIT document_.notice(Severity::Note, "Saved " + path + ".");
    return true;
}

bool Saver::saveTo(const QString& path) {
    const bool saved =
        write(path, document_.isGraphFile() ? networkText(document_.graph()->graph, document_.reservations())
                                            : document_.source()->bytes());
    if (saved) {
        document_.markSaved(path);
    }
    return saved;
}

void Saver::exportPlan(const std::string& format) {
    if (const QString path = askForName("Export as " + qs(formatTitle(format)), format, "-" + qs(format));
        !path.isEmpty()) {
        exportJob_.start(
            [source = document_.source(), format](Progress& /*progress*/) { return convertPlan(*source, format); },
            [this, path](const Converted& converted) {
                if (write(path, converted.bytes) && !converted.lost.empty()) {
                    QStringList lines{"Saved " + path + ", with these changes:"};
                    for (const std::string& loss : converted.lost) {
                        lines.push_back(qs(loss).left(300) + ".");
                    }
                    Q_EMIT document_.notice(Severity::Warning, lines.join('\n'));
                }
            });
    }
}

bool Saver::mayDiscard() {
    if (document_.undoStack().isClean()) {
        return true;
    }
    const auto answer =
        QMessageBox::question(&window_, "Unsaved work",
                              document_.isGraphFile() ? "The reservations have changed. Save them with the network?"
                                                      : "The plan has changed. Save it?",
                              QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

} // namespace hopscope

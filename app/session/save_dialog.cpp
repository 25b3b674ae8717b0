#include "app/session/save_dialog.h"

#include "core/formats/format.h"

#include <QFileDialog>

namespace hopscope {

QFileDialog* saveDialog(QWidget& window, const Document& document, const QString& title, const QString& ending,
                        const QString& suffix, const QStringList& filters) {
    const QFileInfo file(document.path());
    auto* dialog = new QFileDialog(&window, title, document.isOnDisk() ? file.path() : QString());
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(suffix);
    if (!filters.empty()) {
        dialog->setNameFilters(filters);
    }
    QObject::connect(dialog, &QFileDialog::filterSelected, dialog, [dialog](const QString& chosen) {
        dialog->setDefaultSuffix(chosen.section(' ', 0, 0).toLower());
    });
    dialog->selectFile(file.completeBaseName() + ending + (suffix.isEmpty() ? "" : "." + suffix));
    return dialog;
}

QString suffixOf(const std::string& format, const Document& document) {
    const std::string_view usual = formatNamed(format)->suffix;
    return usual.empty() && format != "ccsds" ? QFileInfo(document.path()).suffix() : qs(usual);
}

} // namespace hopscope

#include "app/session/save_dialog.h"

#include <QFileDialog>

namespace hopscope {

QFileDialog* saveDialog(QWidget& window, const Document& document, const QString& title, const QString& ending,
                        const QString& suffix, const QStringList& filters) {
    const QFileInfo file(document.path());
    auto* dialog = new QFileDialog(&window, title, document.isOnDisk() ? file.path() : QString());
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(suffix);
    filters.empty() ? void() : dialog->setNameFilters(filters);
    QObject::connect(dialog, &QFileDialog::filterSelected, dialog, [dialog](const QString& chosen) {
        dialog->setDefaultSuffix(chosen.section(' ', 0, 0).toLower());
    });
    dialog->selectFile(file.completeBaseName() + ending + (suffix.isEmpty() ? "" : "." + suffix));
    return dialog;
}

QString suffixOf(const std::string& format, const Document& document) {
    static const std::map<std::string, QString> suffixes{{"ion", "ionrc"},        {"csv", "csv"},
                                                         {"compact", "hopscope"}, {"hopscope", "json"},
                                                         {"network", "json"},     {"hdtn", "json"}};
    return suffixes.contains(format) ? suffixes.at(format) : QFileInfo(document.path()).suffix();
}

} // namespace hopscope

#pragma once

#include <QFileDialog>

#include <functional>

namespace hopscope {

/// Asks for an existing file without holding up the event loop.
inline void askForFile(QWidget* owner, const QString& title, const QString& folder,
                       const std::function<void(const QString&)>& chosen,
                       QFileDialog::FileMode mode = QFileDialog::ExistingFile) {
    auto* dialog = new QFileDialog(owner->window(), title, folder);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(mode);
    QObject::connect(dialog, &QFileDialog::fileSelected, owner, chosen);
    dialog->open();
}

} // namespace hopscope

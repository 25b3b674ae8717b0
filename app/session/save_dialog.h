#pragma once

#include "app/session/document.h"

class QFileDialog;

namespace hopscope {

/// It starts beside the open file, with that file's name and this ending. Each filter starts with its suffix. The
/// caller opens it.
QFileDialog* saveDialog(QWidget& window, const Document& document, const QString& title, const QString& ending,
                        const QString& suffix, const QStringList& filters = {});
/// The usual one for a format that we write.
QString suffixOf(const std::string& format, const Document& document);

} // namespace hopscope

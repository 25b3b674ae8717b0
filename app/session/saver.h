#pragma once

#include "app/session/document.h"

class QWidget;

namespace hopscope {

/// Saves the document, and guards unsaved work.
class Saver : public QObject {
    Q_OBJECT

public:
    Saver(QWidget& window, Document& document) : window_(window), document_(document) {}

    /// Asks for a name unless the file already has the format that the document is in. Says whether it was saved.
    bool save();
    bool saveAs();
    /// Asks about unsaved work. Says whether the document may go.
    bool mayDiscard();

    std::function<bool()> changedOnDisk;

private:
    bool saveTo(const QString& path);

    QWidget& window_;
    Document& document_;
    bool saving_ = false;
};

} // namespace hopscope

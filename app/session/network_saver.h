#pragma once

#include "app/session/document.h"

class QWidget;

namespace hopscope {

/// Saves the document's graph with its reservations, in our own format, and guards unsaved ones.
class NetworkSaver : public QObject {
    Q_OBJECT

public:
    NetworkSaver(QWidget& window, Document& document) : window_(window), document_(document) {}

    /// Asks for a name unless the file is already ours. Says whether it was saved.
    bool save();
    bool saveAs();
    /// Asks about unsaved reservations. Says whether the document may go.
    bool mayDiscard();

private:
    bool saveTo(const QString& path);

    QWidget& window_;
    Document& document_;
};

} // namespace hopscope

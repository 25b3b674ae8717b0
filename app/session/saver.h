#pragma once

#include "app/session/workbench.h"

class QWidget;

namespace hopscope {

/// Saves and exports the document, and guards unsaved work.
class Saver : public QObject {
    Q_OBJECT

public:
    Saver(QWidget& window, Workbench& bench)
        : window_(window), document_(bench.document), exportJob_(bench.jobs, "Exporting") {}

    /// Asks for a name unless the file already has the format that the document is in. Says whether it was saved.
    bool save();
    bool saveAs();
    /// The graph, or the plan's snapshot, with its reservations.
    bool saveNetworkAs();
    /// Converts the plan for other software, and lists what that lost.
    void exportPlan(const std::string& format);
    /// Asks about unsaved work. Says whether the document may go.
    bool mayDiscard();

private:
    /// Empty if the user cancels, or another file has opened meanwhile.
    QString askForName(const QString& title, const std::string& format, const QString& ending);
    bool write(const QString& path, const std::string& bytes);
    bool saveTo(const QString& path);

    QWidget& window_;
    Document& document_;
    Job exportJob_;
};

} // namespace hopscope

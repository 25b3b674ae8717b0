#pragma once

#include "app/session/workbench.h"
#include "core/formats/plans/ccsds.h"

namespace hopscope {

class DataTable;
class Picture;

/// Asks for a name, and writes a copy of something in the background.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter(QWidget& window, Workbench& bench) : window_(window), bench_(bench) {}

    /// Converts the plan for other software, and lists what that lost.
    void exportPlan(const std::string& format);
    /// For the query's source node.
    void exportReadyForIon();
    void exportSnapshot();
    void exportPicture(Picture& picture);
    void exportTable(const DataTable& table);
    /// `bytes(suffix)` gives the file, or nothing for a suffix that is neither html nor pdf.
    void exportReport(const std::function<QByteArray(const QString& suffix)>& bytes);

private:
    struct Content {
        std::string bytes;
        std::vector<std::string> changes;
        FolderTexts files; ///< In place of the bytes, for a folder.
    };
    using Make = std::function<Content(Progress&)>;

    /// `maker` runs on the UI thread once there is a name, and what it returns runs off it.
    void ask(const QString& title, const QString& name, const QString& suffix,
             const std::function<Make(const QString& path)>& maker, const QStringList& filters = {});
    void write(const QString& path, const Make& make);

    QWidget& window_;
    Workbench& bench_;
};

} // namespace hopscope

#pragma once

#include "app/session/workbench.h"
#include "core/formats/plan_file.h"
#include "core/scenario/scenario.h"

namespace hopscope {

/// A file to open, and what to ask of it first. Whatever is empty is chosen to show the file well.
struct OpenRequest {
    QString path;
    QString from;
    QString to;
    QString at;
    QString size;
    ReadOptions options;
    QString workspace;
    QList<std::pair<QString, QString>> fields; ///< Text to type into fields, by the start of their names.
    QString draft;                             ///< Unsaved work to read in the file's place.
    std::string savedFormat;                   ///< With a draft, the format of the file itself.
    std::function<PlanSource(Progress&)> make; ///< If given, it makes the plan, and no file is read.
    bool unsaved = false;
    bool reloads = false; ///< The open file has changed on disk, and any edits have been given up.
    QString view;
    ContactSet contacts = ContactSet::Planned;
};

/// What the request asks of the plan, filled in so as to show it well. Throws InputError.
Query firstQuery(const PlanData& data, const ScenarioParts& parts, const OpenRequest& request);

/// Reads files in the background. The document changes only once a file has been read whole.
class FileOpener : public QObject {
    Q_OBJECT

public:
    explicit FileOpener(Workbench& bench);

    void open(OpenRequest request);
    /// Asked before anything is opened. It may say no for now, and call `retry` later.
    std::function<bool(const std::function<void()>& retry)> mayReplace;
    /// Runs before each file is read, and calls `then` to have it read.
    std::function<void(const OpenRequest&, const std::function<void()>& then)> precede;
    static QString reloadedText() { return tr("The file changed on disk, and was reloaded."); }
    const OpenRequest& lastRequest() const { return last_; }
    static QStringList recentFiles();

Q_SIGNALS:
    void aboutToOpen();
    /// The reading failed or was cancelled.
    void abandoned();
    /// After the document has changed.
    void opened(const hopscope::OpenRequest& request);

private:
    void read(const OpenRequest& request, std::uint64_t edits);

    Workbench& bench_;
    Job job_;
    OpenRequest last_;
};

} // namespace hopscope

#pragma once

#include "app/session/exporter.h"
#include "app/session/file_opener.h"
#include "app/session/file_watcher.h"
#include "app/session/recovery.h"
#include "app/session/saver.h"
#include "app/workspaces/workspace.h"

#include <QMainWindow>

namespace hopscope {

class FirstLook;
class QueryBar;
class Rail;
class StatusLine;
class TimePanel;

/// Puts the shared parts and the workspaces together.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// Whether the layout and each file's view are kept and restored. A screenshot should not depend on them.
    bool remembers = false;
    /// The next file opens in the current workspace, wherever it was last viewed.
    bool keepsWorkspace = false;

    Workbench& bench() { return bench_; }
    FileOpener& opener() { return opener_; }
    Saver& saver() { return saver_; }
    Exporter& exporter() { return exporter_; }
    void offerRecovery() { recovery_.offer(*this, opener_); }
    QueryBar* queryBar() const { return queryBar_; }
    TimePanel* timePanel() const { return timePanel_; }
    /// How the workspace and the timeline share the height.
    const QList<int>& timelineSizes() const { return timelineSizes_; }
    void setTimelineSizes(const QList<int>& sizes) { timelineSizes_ = sizes; }

    const QList<Workspace*>& workspaces() const { return workspaces_; }
    Workspace* currentWorkspace() const { return current_; }
    /// By name, in any letter case. Says whether there is one.
    bool showWorkspace(const QString& name);

    /// A view of the current workspace, by its name. Says whether there is one.
    bool showView(const QString& key);
    /// Runs the event loop until all work is done and drawn.
    void settle();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QWidget* buildWorkArea();
    QWidget* buildEmptyPage();
    void switchWorkspace();
    void showDocument();
    void showWorkOrEmpty();
    void showTitle();
    void fitToWorkspace();
    /// Goes back to the document, or to the start page. Gives the query of the first look, if there was one.
    std::optional<Query> endFirstLook();
    void applyRequest(const OpenRequest& request);

    Workbench bench_;
    FileOpener opener_{bench_};
    Saver saver_{*this, bench_};
    Exporter exporter_{*this, bench_};
    FileWatcher watcher_{*this, bench_, opener_, saver_};
    Recovery recovery_{bench_};
    QueryBar* queryBar_;
    TimePanel* timePanel_;
    StatusLine* status_;
    FirstLook* firstLook_;
    Rail* rail_ = nullptr;
    QSplitter* splitter_ = nullptr;
    QList<int> timelineSizes_{6500, 3500};
    QStackedWidget* pages_;
    QStackedWidget* stack_;
    QStackedWidget* workOrEmpty_ = nullptr;
    QLabel* emptyText_ = nullptr;
    QList<Workspace*> workspaces_;
    Workspace* current_;
    bool isNew_ = false; ///< A file has been opened, and is yet to be shown.
};

} // namespace hopscope

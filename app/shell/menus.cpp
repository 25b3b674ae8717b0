#include "app/shell/menus.h"

#include "app/session/code_page.h"
#include "app/session/examples.h"
#include "app/session/item_actions.h"
#include "app/shell/help.h"
#include "app/shell/main_window.h"
#include "app/shell/orbit_dialog.h"
#include "app/shell/query_bar.h"
#include "app/shell/time_panel.h"
#include "app/workspaces/workspace.h"
#include "core/editing/conversion.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/data_table.h"
#include "widgets/controls/file_dialog.h"
#include "widgets/plots/timeline_view.h"

#include <QMenuBar>
#include <QSettings>

namespace hopscope {
namespace {

/// Rebuilds the menu each time it opens.
template <class Fill>
QMenu* liveMenu(QMenu* parent, const QString& title, Fill fill) {
    QMenu* menu = parent->addMenu(title);
    QObject::connect(menu, &QMenu::aboutToShow, menu, [menu, fill] {
        menu->clear();
        fill(*menu);
        if (menu->isEmpty()) {
            menu->addAction("None")->setEnabled(false);
        }
    });
    return menu;
}

} // namespace

Menus::Menus(MainWindow& window) : QObject(&window), window_(window) {
    addFileMenu();
    addEditMenu();
    addQueryMenu();
    addViewMenu();
    QMenu* player = window.menuBar()->addMenu("&Player");
    player->addActions(window.timePanel()->playerActions());
    player->addAction("&Go to where the selection is settled", QKeySequence("Ctrl+J"), this, [&bench = window.bench()] {
        if (const auto step = bench.player.stepOf(bench.document.selection())) {
            bench.player.goTo(*step);
        } else {
            Q_EMIT bench.document.notice(
                Severity::Note,
                "No step settles the selection. Step through a search, and pick a node or link with Find.");
        }
    });
    needDocument_ += player->actions();
    addHelpMenu();

    const auto enable = [this] {
        for (QAction* action : needDocument_) {
            action->setEnabled(window_.bench().document.isOpen());
        }
    };
    connect(&window.bench().document, &Document::opened, this, enable);
    enable();
}

void Menus::addFileMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&File");
    FileOpener& opener = window_.opener();
    starts_ << menu->addAction("&New plan", QKeySequence::New, this, [&opener] { opener.open(newPlan()); });
    starts_ << menu->addAction("New plan from or&bits…", this, [this, &opener] { askForOrbits(&window_, opener); });
    starts_.prepend(menu->addAction("&Open…", QKeySequence::Open, this, [this, &opener] {
        askForFile(&window_, "Open", QFileInfo(FileOpener::recentFiles().value(0)).path(),
                   [&opener](const QString& path) { opener.open({path}); });
    }));
    liveMenu(menu, "Open &recent", [&opener](QMenu& recent) {
        for (const QString& path : FileOpener::recentFiles()) {
            recent.addAction(plainMenuText(path), &opener, [&opener, path] { opener.open({path}); });
        }
    });
    QMenu* samples = menu->addMenu("Open e&xample");
    for (const Example& example : examples()) {
        samples->addAction(example.title, this, [&opener, &example] { opener.open(example.request); });
    }
    liveMenu(menu, "Code &page", [this](QMenu& pages) { fillCodePageMenu(pages); });
    menu->addSeparator();
    needDocument_ << menu->addAction("&Save", QKeySequence::Save, &window_.saver(), &Saver::save)
                  << menu->addAction("Save &as…", QKeySequence("Ctrl+Shift+S"), &window_.saver(), &Saver::saveAs);
    needDocument_ << liveMenu(menu, "&Export", [this](QMenu& exports) { fillExportMenu(exports); })->menuAction();
    menu->addAction("&Cancel running work", QKeySequence("Ctrl+."), &window_.bench().jobs, &JobBoard::cancelAll);
    menu->addSeparator();
    menu->addAction("&Quit", QKeySequence("Ctrl+Q"), &window_, &QWidget::close);
}

void Menus::fillCodePageMenu(QMenu& menu) {
    for (const auto& [script, page] : {std::pair("Guess: Western", ""),
                                       {"Western", "Windows-1252"},
                                       {"Central European", "Windows-1250"},
                                       {"Cyrillic", "Windows-1251"},
                                       {"Greek", "Windows-1253"},
                                       {"Turkish", "Windows-1254"},
                                       {"Hebrew", "Windows-1255"},
                                       {"Arabic", "Windows-1256"},
                                       {"Simplified Chinese", "GBK"},
                                       {"Traditional Chinese", "Big5"},
                                       {"Japanese", "CP932"},
                                       {"Korean", "CP949"}}) {
        QAction* choice =
            menu.addAction(script + (*page == 0 ? QString() : QString(" (%1)").arg(page)), this, [this, name = page] {
                chooseCodePage(name);
                if (const Document& document = window_.bench().document;
                    document.isOnDisk() && (!document.source() || !document.source()->undecoded.empty())) {
                    OpenRequest request{.path = document.path(),
                                        .options = document.source() ? document.source()->options : ReadOptions{}};
                    request.options.format =
                        document.format() == document.workingFormat() ? request.options.format : "";
                    request.options.codePage = name;
                    window_.opener().open(request);
                }
            });
        choice->setCheckable(true);
        choice->setChecked(chosenCodePage() == page);
    }
}

void Menus::fillExportMenu(QMenu& menu) {
    const Document& document = window_.bench().document;
    Exporter& exporter = window_.exporter();
    for (const std::string& format : document.source() ? writtenFormatNames() : std::vector<std::string>{}) {
        menu.addAction("Plan as " + qs(formatTitle(format)) + "…", this,
                       [&exporter, format] { exporter.exportPlan(format); });
    }
    if (document.graph() && !document.isGraphFile()) {
        menu.addAction("Snapshot as a network…", &exporter, &Exporter::exportSnapshot);
    }
    menu.addSeparator();
    for (Picture* picture : window_.findChildren<Picture*>()) {
        if (picture->isVisible()) {
            menu.addAction(picture->accessibleName() + " as a picture…", this,
                           [&exporter, picture] { exporter.exportPicture(*picture); });
        }
    }
    for (const DataTable* table : window_.currentWorkspace()->findChildren<DataTable*>()) {
        if (table->model()->rowCount() > 0) {
            menu.addAction(table->accessibleName() + " as CSV…", this,
                           [&exporter, table] { exporter.exportTable(*table); });
        }
    }
}

void Menus::addEditMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&Edit");
    const QUndoStack& steps = window_.bench().document.undoStack();
    menu->addActions({steps.createUndoAction(this), steps.createRedoAction(this)});
    menu->actions().at(0)->setShortcut(QKeySequence::Undo);
    menu->actions().at(1)->setShortcut(QKeySequence("Ctrl+Shift+Z"));
    for (const Workspace* workspace : window_.workspaces()) {
        menu->addSeparator();
        menu->addActions(workspace->actions());
    }
}

void Menus::addQueryMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&Query");
    Document& document = window_.bench().document;
    const auto add = [&](const QString& text, const char* key, const std::function<void(Query&)>& change) {
        return menu->addAction(text, QKeySequence(key), this, [&document, change] { document.changeQuery(change); });
    };
    menu->addAction("&Find a node or link", QKeySequence::Find, window_.queryBar(), &QueryBar::focusFind);
    liveMenu(menu, "&Selection",
             [this, &document](QMenu& items) { fillItemMenu(items, document.selection(), window_.bench()); });
    menu->addAction("&Clear the selection", QKeySequence("Ctrl+Shift+A"), this, [&document] { document.select({}); });
    menu->addSeparator();
    add("S&wap From and To", "Ctrl+R", [](Query& query) { std::swap(query.from, query.to); });
    add("Send &at the cursor", "Ctrl+T", [&document](Query& query) { query.at = document.cursor(); });
    QAction* margin = add("Light-time &margin", "Ctrl+M", [](Query& query) { query.margin = !query.margin; });
    margin->setCheckable(true);
    connect(&document, &Document::queryChanged, margin,
            [margin, &document] { margin->setChecked(document.query().margin); });
    menu->addAction("Switch everything back &on", QKeySequence("Ctrl+Shift+R"), &document,
                    &Document::switchEverythingOn);
    needDocument_ += menu->actions();
}

Picture* Menus::canvas() const {
    const auto pictures = window_.currentWorkspace()->findChildren<Picture*>();
    auto found = std::ranges::find_if(pictures, &QWidget::hasFocus);
    found = found != pictures.end() ? found : std::ranges::find_if(pictures, &QWidget::isVisible);
    return found != pictures.end() ? *found : window_.timePanel()->timeline();
}

void Menus::addViewMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&View");
    const Document& document = window_.bench().document;
    TimelineView* timeline = window_.timePanel()->timeline();
    for (const Workspace* workspace : window_.workspaces()) {
        menu->addAction(workspace->accessibleName(), QKeySequence(QString("Ctrl+%1").arg(menu->actions().size() + 1)),
                        this, [this, workspace] { window_.showWorkspace(workspace->accessibleName()); });
    }
    menu->addSeparator();
    menu->addAction("Zoom &in", this, [this] { canvas()->zoomBy(1.4); })
        ->setShortcuts({QKeySequence("Ctrl++"), QKeySequence("Ctrl+=")});
    menu->addAction("Zoom &out", QKeySequence::ZoomOut, this, [this] { canvas()->zoomBy(1 / 1.4); });
    menu->addAction("Zoom the timeline in", QKeySequence("Ctrl+]"), this, [timeline] { timeline->zoomBy(2); });
    menu->addAction("Zoom the timeline out", QKeySequence("Ctrl+["), this, [timeline] { timeline->zoomBy(0.5); });
    menu->addAction("Zoom the timeline to the &route", QKeySequence("Ctrl+E"), this, [timeline, &document] {
        if (const auto& route = document.marks().route; route && !route->hops.empty()) {
            timeline->showStretch({route->hops.front().ready, route->arrival});
        }
    });
    menu->addAction("&Fit", QKeySequence("Ctrl+0"), this, [this, timeline] {
        canvas()->fit();
        timeline->fit();
    });
    menu->addAction("&Measure from At to the cursor", QKeySequence("Ctrl+D"), this, [timeline, &document] {
        const auto [first, last] = std::minmax({document.query().at, document.cursor()});
        timeline->setMeasured(Interval{first, last});
    });
    needDocument_ += menu->actions();
    menu->addSeparator();
    QAction* dark = menu->addAction("&Dark theme", QKeySequence("Ctrl+Shift+D"), this, [] {
        applyTheme(!theme().dark);
        QSettings().setValue("dark", theme().dark);
    });
    dark->setCheckable(true);
    dark->setChecked(theme().dark);
}

void Menus::addHelpMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&Help");
    menu->addAction("&Keys and gestures", QKeySequence::HelpContents, this, [this] { showKeys(window_); });
    menu->addAction("&About", this, [this] { showAbout(window_); });
}

} // namespace hopscope

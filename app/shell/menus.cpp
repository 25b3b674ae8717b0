#include "app/shell/menus.h"

#include "app/session/code_page.h"
#include "app/session/examples.h"
#include "app/session/item_actions.h"
#include "app/shell/help.h"
#include "app/shell/main_window.h"
#include "app/shell/mission_dialog.h"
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
            menu->addAction(tr("None"))->setEnabled(false);
        }
    });
    return menu;
}

} // namespace

Menus::Menus(MainWindow& window) : QObject(&window), window_(window), editor_(window.bench()) {
    addFileMenu();
    addEditMenu();
    addQueryMenu();
    addViewMenu();
    QMenu* player = window.menuBar()->addMenu(tr("&Player"));
    player->addActions(window.timePanel()->playerActions());
    player->addAction(
        tr("&Go to where the selection is settled"), QKeySequence("Ctrl+J"), this, [&bench = window.bench()] {
            if (const auto step = bench.player.stepOf(bench.document.selection())) {
                bench.player.goTo(*step);
            } else {
                bench.messages.notice(
                    Severity::Note,
                    tr("No step settles the selection. Step through a search, and pick a node or link with Find."));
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
    QMenu* menu = window_.menuBar()->addMenu(tr("&File"));
    FileOpener& opener = window_.opener();
    starts_ << namedAction(TR_NAME("&Open…"), this,
                           [this, &opener] {
                               askForFile(&window_, tr("Open a plan, a graph, or any one file of a scenario"),
                                          QFileInfo(FileOpener::recentFiles().value(0)).path(),
                                          [&opener](const QString& path) { opener.open({path}); });
                           })
            << namedAction(TR_NAME("&New plan"), this, [&opener] { opener.open(newPlan()); })
            << namedAction(TR_NAME("New plan from or&bits…"), this, [this, &opener] { askForOrbits(&window_, opener); })
            << namedAction(TR_NAME("New plan from a &mission…"), this,
                           [this, &opener] { MissionDialog::askForNew(&window_, opener); });
    starts_[0]->setShortcut(QKeySequence::Open);
    starts_[1]->setShortcut(QKeySequence::New);
    menu->addActions({starts_[1], starts_[3], starts_[2], starts_[0]});
    menu->addAction(tr("Open a scenario's &folder…"), this, [this, &opener] {
        askForFile(
            &window_, tr("Open a scenario"), QFileInfo(FileOpener::recentFiles().value(0)).path(),
            [&opener](const QString& path) { opener.open({path}); }, QFileDialog::Directory);
    });
    liveMenu(menu, tr("Open &recent"), [&opener](QMenu& recent) {
        for (const QString& path : FileOpener::recentFiles()) {
            recent.addAction(plainMenuText(path), &opener, [&opener, path] { opener.open({path}); });
        }
    });
    QMenu* samples = menu->addMenu(tr("Open e&xample"));
    for (const Example& example : examples()) {
        samples->addAction(example.title, this, [&opener, example] { opener.open(example.request); });
    }
    liveMenu(menu, tr("Code &page"), [this](QMenu& pages) { fillCodePageMenu(pages); });
    menu->addSeparator();
    needDocument_ << menu->addAction(tr("&Save"), QKeySequence::Save, this, [this] {
        window_.saver().save();
    }) << menu->addAction(tr("Save &as…"), QKeySequence("Ctrl+Shift+S"), this, [this] { window_.saver().saveAs(); });
    needDocument_ << liveMenu(menu, tr("&Export"), [this](QMenu& exports) { fillExportMenu(exports); })->menuAction();
    menu->addAction(tr("&Cancel running work"), QKeySequence("Ctrl+."), &window_.bench().jobs, &JobBoard::cancelAll);
    menu->addSeparator();
    menu->addAction(tr("&Quit"), QKeySequence("Ctrl+Q"), &window_, &QWidget::close);
}

void Menus::fillCodePageMenu(QMenu& menu) {
    for (const auto& [script, page] : {std::pair(tr("Guess: Western"), ""),
                                       {tr("Western"), "Windows-1252"},
                                       {tr("Central European"), "Windows-1250"},
                                       {tr("Cyrillic"), "Windows-1251"},
                                       {tr("Greek"), "Windows-1253"},
                                       {tr("Turkish"), "Windows-1254"},
                                       {tr("Hebrew"), "Windows-1255"},
                                       {tr("Arabic"), "Windows-1256"},
                                       {tr("Simplified Chinese"), "GBK"},
                                       {tr("Traditional Chinese"), "Big5"},
                                       {tr("Japanese"), "CP932"},
                                       {tr("Korean"), "CP949"}}) {
        QAction* choice =
            menu.addAction(script + (*page == 0 ? QString() : QString(" (%1)").arg(page)), this, [this, name = page] {
                chooseCodePage(name);
                if (const Document& document = window_.bench().document;
                    document.isOnDisk() && (!document.source() || !document.source()->undecoded.empty())) {
                    OpenRequest request{.path = document.path(),
                                        .options = document.source() ? document.source()->options : ReadOptions{}};
                    request.options.format =
                        document.source() && document.origin().format == document.source()->file.format
                            ? request.options.format
                            : "";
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
        menu.addAction(filled(tr("Plan as %1…"), formatTitle(format)), this,
                       [&exporter, format] { exporter.exportPlan(format); });
        if (const NodeId from = document.query().from; format == "ion" && from.valid()) {
            menu.addAction(plainMenuText(filled(tr("Plan as ION, ready to load on %1 (From)…"),
                                                document.plan()->words.node(from))),
                           &exporter, &Exporter::exportReadyForIon);
        }
    }

    if (document.graph() && document.network() == nullptr) {
        menu.addAction(tr("Snapshot as a network…"), &exporter, &Exporter::exportSnapshot);
    }
    menu.addSeparator();
    for (Picture* picture :
         window_.currentWorkspace()->parts.pictures + QList<Picture*>{window_.timePanel()->timeline()}) {
        if (picture->isVisible()) {
            menu.addAction(filled(tr("%1 as a picture…"), picture->accessibleName()), this,
                           [&exporter, picture] { exporter.exportPicture(*picture); });
        }
    }
    for (const DataTable* table : window_.currentWorkspace()->parts.tables) {
        if (table->model()->rowCount() > 0) {
            menu.addAction(filled(tr("%1 as CSV…"), table->accessibleName()), this,
                           [&exporter, table] { exporter.exportTable(*table); });
        }
    }
}

void Menus::addEditMenu() {
    QMenu* menu = window_.menuBar()->addMenu(tr("&Edit"));
    const QUndoStack& steps = window_.bench().document.undoStack();
    menu->addActions({steps.createUndoAction(this), steps.createRedoAction(this)});
    menu->actions().at(0)->setShortcut(QKeySequence::Undo);
    menu->actions().at(1)->setShortcut(QKeySequence("Ctrl+Shift+Z"));
    menu->addSeparator();
    QAction* mission = menu->addAction(tr("The &mission…"), this,
                                       [this] { MissionDialog::askForChange(&window_, window_.bench(), editor_); });
    mission->setEnabled(false);
    connect(&window_.bench().document, &Document::planChanged, mission,
            [mission, &document = window_.bench().document] {
                mission->setEnabled(document.scenario() != nullptr && document.scenario()->parts.mission);
            });
    for (const Workspace* workspace : window_.workspaces()) {
        menu->addSeparator();
        menu->addActions(workspace->actions());
    }
}

void Menus::addQueryMenu() {
    QMenu* menu = window_.menuBar()->addMenu(tr("&Query"));
    Document& document = window_.bench().document;
    const auto add = [&](const QString& text, const char* key, const std::function<void(Query&)>& change) {
        return menu->addAction(text, QKeySequence(key), this, [&document, change] { document.changeQuery(change); });
    };
    menu->addAction(tr("&Find a node or link"), QKeySequence::Find, window_.queryBar(), &QueryBar::focusFind);
    liveMenu(menu, tr("&Selection"),
             [this, &document](QMenu& items) { fillItemMenu(items, document.selection(), window_.bench()); });
    menu->addAction(tr("&Clear the selection"), QKeySequence("Ctrl+Shift+A"), this,
                    [&document] { document.select({}); });
    menu->addSeparator();
    add(tr("S&wap From and To"), "Ctrl+R", [](Query& query) { std::swap(query.from, query.to); });
    add(tr("Send &at the cursor"), "Ctrl+T", [&document](Query& query) { query.at = document.cursor(); });
    QAction* margin = add(tr("Light-time &margin"), "Ctrl+M", [](Query& query) { query.margin = !query.margin; });
    margin->setCheckable(true);
    connect(&document, &Document::queryChanged, margin,
            [margin, &document] { margin->setChecked(document.query().margin); });
    menu->addAction(tr("Switch everything back &on"), QKeySequence("Ctrl+Shift+R"), &document,
                    &Document::switchEverythingOn);
    needDocument_ += menu->actions();
}

Picture* Menus::canvas() const {
    const auto pictures = window_.currentWorkspace()->parts.pictures;
    auto found = std::ranges::find_if(pictures, &QWidget::hasFocus);
    found = found != pictures.end() ? found : std::ranges::find_if(pictures, &QWidget::isVisible);
    return found != pictures.end() ? *found : window_.timePanel()->timeline();
}

void Menus::addViewMenu() {
    QMenu* menu = window_.menuBar()->addMenu(tr("&View"));
    const Document& document = window_.bench().document;
    TimelineView* timeline = window_.timePanel()->timeline();
    for (const Workspace* workspace : window_.workspaces()) {
        menu->addAction(workspace->name.text, QKeySequence(QString("Ctrl+%1").arg(menu->actions().size() + 1)), this,
                        [this, workspace] { window_.showWorkspace(workspace->name.key); });
    }
    menu->addSeparator();
    menu->addActions(window_.timePanel()->contactActions());
    menu->addSeparator();
    menu->addAction(tr("Zoom &in"), this, [this] { canvas()->zoomBy(1.4); })
        ->setShortcuts({QKeySequence("Ctrl++"), QKeySequence("Ctrl+=")});
    menu->addAction(tr("Zoom &out"), QKeySequence::ZoomOut, this, [this] { canvas()->zoomBy(1 / 1.4); });
    menu->addAction(tr("Zoom the timeline in"), QKeySequence("Ctrl+]"), this, [timeline] { timeline->zoomBy(2); });
    menu->addAction(tr("Zoom the timeline out"), QKeySequence("Ctrl+["), this, [timeline] { timeline->zoomBy(0.5); });
    menu->addAction(tr("Zoom the timeline to the &route"), QKeySequence("Ctrl+E"), timeline,
                    &TimelineView::followMarks);
    menu->addAction(tr("&Fit"), QKeySequence("Ctrl+0"), this, [this, timeline] {
        canvas()->fit();
        timeline->fit();
    });
    menu->addAction(tr("&Measure from At to the cursor"), QKeySequence("Ctrl+D"), this, [timeline, &document] {
        const auto [first, last] = std::minmax({document.query().at, document.cursor()});
        timeline->setMeasured(Interval{first, last});
    });
    needDocument_ += menu->actions();
    menu->addSeparator();
    QAction* dark = menu->addAction(tr("&Dark theme"), QKeySequence("Ctrl+Shift+D"), this, [] {
        applyTheme(!theme().dark);
        QSettings().setValue("dark", theme().dark);
    });
    dark->setCheckable(true);
    dark->setChecked(theme().dark);
}

void Menus::addHelpMenu() {
    QMenu* menu = window_.menuBar()->addMenu(tr("&Help"));
    menu->addAction(tr("&Keys and gestures"), QKeySequence::HelpContents, this, [this] { showKeys(window_); });
    menu->addAction(tr("&About"), this, [this] { showAbout(window_); });
}

} // namespace hopscope

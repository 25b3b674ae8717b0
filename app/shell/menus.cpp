#include "app/shell/menus.h"

#include "app/session/item_actions.h"
#include "app/shell/main_window.h"
#include "app/shell/orbit_dialog.h"
#include "app/shell/query_bar.h"
#include "app/shell/time_panel.h"
#include "app/workspaces/workspace.h"
#include "core/editing/conversion.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/file_dialog.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/text_table.h"
#include "widgets/plots/timeline_view.h"

#include <QMenuBar>
#include <QMessageBox>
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

void listShortcuts(const QList<QAction*>& actions, QList<QStringList>& rows) {
    for (const QAction* action : actions) {
        if (action->menu() != nullptr) {
            listShortcuts(action->menu()->actions(), rows);
        } else if (!action->shortcut().isEmpty()) {
            rows.push_back({action->iconText(), action->shortcut().toString(QKeySequence::NativeText)});
        }
    }
}

} // namespace

Menus::Menus(MainWindow& window) : QObject(&window), window_(window) {
    addFileMenu();
    QMenu* edit = window.menuBar()->addMenu("&Edit");
    edit->addActions({window.bench().document.undoStack().createUndoAction(this),
                      window.bench().document.undoStack().createRedoAction(this)});
    edit->actions()[0]->setShortcut(QKeySequence::Undo);
    edit->actions()[1]->setShortcut(QKeySequence("Ctrl+Shift+Z"));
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
    menu->addAction("&New plan", QKeySequence::New, this, [&opener] { opener.open(newPlan()); });
    menu->addAction("New plan from or&bits…", this, [this, &opener] { askForOrbits(&window_, opener); });
    open_ = menu->addAction("&Open…", QKeySequence::Open, this, [this, &opener] {
        askForFile(&window_, "Open", QFileInfo(FileOpener::recentFiles().value(0)).path(),
                   [&opener](const QString& path) { opener.open({path}); });
    });
    liveMenu(menu, "Open &recent", [&opener](QMenu& recent) {
        for (const QString& path : FileOpener::recentFiles()) {
            recent.addAction(plainMenuText(path), &opener, [&opener, path] { opener.open({path}); });
        }
    });
    QMenu* samples = menu->addMenu("Open e&xample");
    for (const Example& example : examples()) {
        samples->addAction(example.title, this, [&opener, &example] { opener.open(example.request); });
    }
    menu->addSeparator();
    needDocument_ << menu->addAction("&Save", QKeySequence::Save, &window_.saver(), &Saver::save)
                  << menu->addAction("Save &as…", QKeySequence("Ctrl+Shift+S"), &window_.saver(), &Saver::saveAs);
    needDocument_ << liveMenu(menu, "&Export", [this](QMenu& exports) { fillExportMenu(exports); })->menuAction();
    menu->addAction("&Cancel running work", QKeySequence("Ctrl+."), &window_.bench().jobs, &JobBoard::cancelAll);
    menu->addSeparator();
    menu->addAction("&Quit", QKeySequence("Ctrl+Q"), &window_, &QWidget::close);
}

void Menus::fillExportMenu(QMenu& menu) {
    const Document& document = window_.bench().document;
    for (const std::string& format : document.source() ? writtenFormatNames() : std::vector<std::string>{}) {
        menu.addAction("Plan as " + qs(formatTitle(format)) + "…", this,
                       [this, format] { window_.saver().exportPlan(format); });
    }
    if (document.graph() && !document.isGraphFile()) {
        menu.addAction("Snapshot as a network…", &window_.saver(), &Saver::saveNetworkAs);
    }
    menu.addSeparator();
    for (Picture* picture : window_.findChildren<Picture*>()) {
        if (picture->isVisible()) {
            menu.addAction(picture->accessibleName() + " as a picture…", this, [this, picture] {
                exportAs(picture->accessibleName(), "PNG (*.png);;SVG (*.svg);;PDF (*.pdf)", "png",
                         [picture](const QString& path) { return picture->save(path); });
            });
        }
    }
    for (const TextTable* table : window_.currentWorkspace()->findChildren<TextTable*>()) {
        if (!table->rows().empty()) {
            menu.addAction(table->accessibleName() + " as CSV…", this, [this, table] {
                exportAs(table->accessibleName(), "CSV (*.csv)", "csv",
                         [table](const QString& path) { return saveBytes(path, table->csv().toUtf8()); });
            });
        }
    }
}

void Menus::exportAs(const QString& title, const QString& filter, const QString& suffix,
                     const std::function<QString(const QString&)>& save) {
    auto* dialog = new QFileDialog(&window_, "Export", {}, filter);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(suffix);
    dialog->selectFile(title.toLower().replace(' ', '-'));
    connect(dialog, &QFileDialog::filterSelected, dialog,
            [dialog](const QString& chosen) { dialog->setDefaultSuffix(chosen.left(3).toLower()); });
    connect(dialog, &QFileDialog::fileSelected, this, [this, save](const QString& path) {
        const QString failure = save(path);
        Q_EMIT window_.bench().document.notice(failure.isEmpty() ? Severity::Note : Severity::Error,
                                               failure.isEmpty() ? "Saved " + path + "." : failure);
    });
    dialog->open();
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
    menu->addAction("&Keys and gestures", QKeySequence::HelpContents, this, [this] {
        QList<QStringList> rows{{"Set From, or To", "Click, or Shift+click, a node"},
                                {"Zoom at the pointer", "Wheel"},
                                {"Pan, or move a node", "Drag"},
                                {"Fit", "Double-click"},
                                {"Move the cursor", "Drag the timeline's ruler"},
                                {"Scroll the timeline's rows", "Wheel over their names"},
                                {"Measure time", "Shift+drag on the timeline"},
                                {"Move or resize a contact", "In Plan, drag its bar or an end"},
                                {"Add a contact", "In Plan, Ctrl+drag on a row"},
                                {"Delete contacts", "Del"},
                                {"Leave a text field", "Esc"}};
        listShortcuts(window_.menuBar()->actions(), rows);
        auto* table = new TextTable("Keys and gestures", {"To", "Use"});
        table->setRows(rows);
        auto* dialog = new QDialog(&window_);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->setWindowTitle(table->accessibleName());
        arrange(dialog, QBoxLayout::TopToBottom, {table}, {12, 12, 12, 12}, 0);
        dialog->resize(520, 560);
        dialog->show();
    });
    menu->addAction("&About", this, [this] {
        QMessageBox::about(&window_, "About Hopscope",
                           "Hopscope " HOPSCOPE_VERSION "\nRoutes through networks whose links come and go.\n\nFree "
                           "software under the GNU GPL, version 3 or later.");
    });
}

} // namespace hopscope

#include "app/shell/main_window.h"

#include "app/shell/first_look.h"
#include "app/shell/menus.h"
#include "app/shell/notices.h"
#include "app/shell/query_bar.h"
#include "app/shell/rail.h"
#include "app/shell/start_page.h"
#include "app/shell/status_line.h"
#include "app/shell/time_panel.h"
#include "app/shell/window_memory.h"
#include "app/workspaces/circuits/circuits_workspace.h"
#include "app/workspaces/compare/compare_workspace.h"
#include "app/workspaces/lags/lags_workspace.h"
#include "app/workspaces/layers/layers_workspace.h"
#include "app/workspaces/multipath/multipath_workspace.h"
#include "app/workspaces/plan/plan_workspace.h"
#include "app/workspaces/routes/routes_workspace.h"
#include "app/workspaces/schedule/schedule_workspace.h"
#include "app/workspaces/traffic/traffic_workspace.h"
#include "widgets/controls/focus_ring.h"

#include <QApplication>
#include <QDropEvent>
#include <QFileInfo>
#include <QMimeData>

namespace hopscope {
namespace {

QString droppedFile(const QDropEvent& event) {
    return event.mimeData()->urls().value(0).toLocalFile();
}

} // namespace

MainWindow::MainWindow()
    : queryBar_(new QueryBar(bench_)), timePanel_(new TimePanel(bench_)), status_(new StatusLine(bench_)),
      firstLook_(new FirstLook(bench_.jobs)), pages_(new QStackedWidget), stack_(new QStackedWidget),
      workspaces_{new RoutesWorkspace(bench_),
                  new CompareWorkspace(bench_),
                  new TrafficWorkspace(bench_, exporter_),
                  new LagsWorkspace(bench_),
                  new CircuitsWorkspace(bench_),
                  new LayersWorkspace(bench_),
                  new MultipathWorkspace(bench_),
                  new PlanWorkspace(bench_, *timePanel_->timeline()),
                  new ScheduleWorkspace(bench_)},
      current_(workspaces_.front()) {
    setWindowTitle("Hopscope");
    setWindowIcon(themedIcon("hopscope"));
    setAcceptDrops(true);
    QWidget* workArea = buildWorkArea();
    const auto* menus = new Menus(*this);
    pages_->addWidget(new StartPage(opener_, menus->startActions()));
    pages_->addWidget(workArea);
    pages_->addWidget(firstLook_);
    QFrame* all = columnOf({queryBar_, pages_, new Notices(bench_, opener_), status_});
    static_cast<QBoxLayout*>(all->layout())->setStretch(1, 1);
    setCentralWidget(all);
    new FocusRing(this);
    queryBar_->hide();
    switchWorkspace();

    connect(&bench_.document, &Document::opened, this, [this] { isNew_ = true; });
    connect(rail_, &ChoiceBar::chosen, this, &MainWindow::switchWorkspace);

    // After the views, which have let go of the last file by the time that the workspace changes.
    connect(&bench_.document, &Document::planChanged, this, &MainWindow::showDocument);
    connect(&bench_.document, &Document::bundleFollowed, this, [this] { showWorkspace("Routes"); });
    opener_.mayReplace = [this](const Saver::Then& retry) { return saver_.mayDiscard(retry); };
    connect(&opener_, &FileOpener::aboutToOpen, this, [this] {
        endFirstLook();
        if (remembers) {
            rememberView(*this);
        }
    });
    connect(&bench_.document, &Document::saved, this, &MainWindow::showTitle);
    connect(&bench_.document.undoStack(), &QUndoStack::cleanChanged, this,
            [this](bool clean) { setWindowModified(!clean); });
    connect(&opener_, &FileOpener::opened, this, &MainWindow::applyRequest);

    opener_.precede = [this](const OpenRequest& request, const std::function<void()>& then) {
        firstLook_->precede(remembers ? withRememberedQuery(request) : request, then);
    };
    connect(firstLook_, &FirstLook::shown, this, [this] {
        queryBar_->hide();
        pages_->setCurrentWidget(firstLook_);
    });
    connect(&opener_, &FileOpener::abandoned, this, &MainWindow::endFirstLook);
}

MainWindow::~MainWindow() {
    // The widgets use the workbench, which as a member would otherwise go first.
    bench_.player.idle({});
    for (QObject* source : std::initializer_list<QObject*>{&bench_.document, &bench_.document.undoStack(), &bench_.jobs,
                                                           &bench_.messages, &bench_.player}) {
        source->blockSignals(true);
    }
    delete takeCentralWidget();
}

QWidget* MainWindow::buildWorkArea() {
    rail_ = new Rail(workspaces_, bench_.document);
    for (Workspace* workspace : workspaces_) {
        stack_->addWidget(workspace);
        if (QWidget* fields = workspace->ownFields()) {
            queryBar_->addOwnFields(fields, workspace->parts.fields);
        }
    }
    workOrEmpty_ = stackOf({stack_, buildEmptyPage()});
    splitter_ = panesOf(Qt::Vertical, workOrEmpty_, timePanel_);
    splitter_->setSizes(timelineSizes_);
    connect(splitter_, &QSplitter::splitterMoved, this,
            [this] { timelineSizes_ = currentWorkspace()->hasTimeline() ? splitter_->sizes() : timelineSizes_; });
    QFrame* area = rowOf({rail_, splitter_});
    static_cast<QBoxLayout*>(area->layout())->setStretch(1, 1);
    // A click anywhere here takes the focus out of a text field, so that Space and the arrows drive the player.
    area->setFocusPolicy(Qt::ClickFocus);
    return area;
}

QWidget* MainWindow::buildEmptyPage() {
    emptyText_ = plainLabel({}, "title");
    QToolButton* edit = toolButton(TR_NAME("Add contacts in Plan"));
    connect(edit, &QToolButton::clicked, this, [this] { showWorkspace("Plan"); });
    connect(&bench_.document, &Document::planChanged, edit,
            [this, edit] { edit->setVisible(bench_.document.network() == nullptr); });
    return columnOf({nullptr, rowOf({nullptr, emptyText_, nullptr}), rowOf({nullptr, edit, nullptr}), nullptr}, {}, 12,
                    "sheet");
}

bool MainWindow::showWorkspace(const QString& name) {
    return rail_->chooseWorkspace(name);
}

bool MainWindow::showView(const QString& key) {
    // Scripts may ask Routes for the bundle list by this name.
    if (current_->name.key == "Routes" && key.compare("traffic", Qt::CaseInsensitive) == 0) {
        return showWorkspace("Traffic") && current_->showView("Bundles");
    }
    return current_->showView(key);
}

void MainWindow::switchWorkspace() {
    bench_.messages.complain({});
    currentWorkspace()->setCurrent(false);
    const bool hadFocus = currentWorkspace()->isAncestorOf(focusWidget());
    stack_->setCurrentWidget(current_ = rail_->current());
    if (hadFocus) {
        currentWorkspace()->setFocus();
    }
    currentWorkspace()->setCurrent(true);
    fitToWorkspace();
}

void MainWindow::fitToWorkspace() {
    const Workspace* current = currentWorkspace();
    // Fields go before others come, or for a moment the bar would need more room, and widen the window.
    for (const Workspace* each : workspaces_) {
        if (each != current && each->ownFields() != nullptr) {
            each->ownFields()->hide();
        }
    }
    queryBar_->showFields(bench_.document.network() == nullptr, current->usesBundle());
    if (current->ownFields() != nullptr) {
        current->ownFields()->show();
    }
    rail_->showSuitable();
    showWorkOrEmpty();
    timePanel_->showTimeline(current->hasTimeline());
    splitter_->setSizes(timelineSizes_);
    status_->setHint(bench_.document.isOpen() ? current->hint() : QString());
}

void MainWindow::showWorkOrEmpty() {
    const Document& document = bench_.document;
    workOrEmpty_->setCurrentIndex(
        document.isOpen() && document.nodes().empty() && currentWorkspace()->needsNodes() ? 1 : 0);
    emptyText_->setText(document.network() != nullptr ? tr("This graph has no nodes.")
                                                      : tr("This plan has no contacts."));
}

void MainWindow::showTitle() {
    setWindowTitle(QFileInfo(bench_.document.path()).fileName().replace("[*]", "[*][*]") + "[*] – Hopscope");
}

void MainWindow::showDocument() {
    if (!std::exchange(isNew_, false)) {
        return showWorkOrEmpty();
    }
    showTitle();

    if (!current_->takesDocument()) {
        rail_->choose(*std::ranges::find_if(workspaces_, &Workspace::takesDocument));
    }
    queryBar_->show();
    pages_->setCurrentIndex(1);
    fitToWorkspace();
    currentWorkspace()->setFocus();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(saver_.mayDiscard([this] { close(); }));
    if (remembers) {
        rememberView(*this);
        rememberLayout(*this);
    }
}

std::optional<Query> MainWindow::endFirstLook() {
    queryBar_->setVisible(bench_.document.isOpen());
    pages_->setCurrentIndex(bench_.document.isOpen() ? 1 : 0);
    return firstLook_->end();
}

void MainWindow::applyRequest(const OpenRequest& request) {
    const std::optional<Query> seen = endFirstLook();
    if (remembers) {
        restoreView(*this, request, std::exchange(keepsWorkspace, false));
    }
    // The file may have been replaced between the two readings.
    if (seen && std::max(seen->from, seen->to).value < bench_.document.nodes().size()) {
        bench_.document.changeQuery(
            [&](Query& query) { std::tie(query.from, query.to) = std::tie(seen->from, seen->to); });
    }
    showWorkspace(request.workspace);
    if (!request.view.isEmpty()) {
        showView(request.view);
    }
    currentWorkspace()->setFocus(); // Or a button of the new workspace would take Space from the player.
    for (const auto& [name, text] : request.fields) {
        const auto fields = queryBar_->parts.fields + current_->parts.fields;
        const auto named = [&, &wanted = name](const ValueField* field) {
            return field->key.startsWith(wanted, Qt::CaseInsensitive) && field->isVisible();
        };
        if (const auto field = std::ranges::find_if(fields, named); field != fields.end()) {
            (*field)->enter(text);
        } else {
            bench_.jobs.fail(refusal("usage", filled(tr("this workspace has no field '%1'"), name)));
        }
    }
}

void MainWindow::settle() {
    // A result may start more work, and a redraw is queued behind either.
    QEventLoop loop;
    QTimer turn;
    int quiet = 0;
    connect(&turn, &QTimer::timeout, &loop, [&] {
        quiet = bench_.jobs.busy() ? 0 : quiet + 1;
        if (quiet > 4) {
            loop.quit();
        } else {
            turn.start(quiet == 0 ? 1 : 0);
        }
    });
    turn.start(0);
    loop.exec();
    QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event).isEmpty()) {
        event->acceptProposedAction();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    opener_.open({droppedFile(*event)});
    event->acceptProposedAction();
}

} // namespace hopscope

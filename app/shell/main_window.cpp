#include "app/shell/main_window.h"

#include "app/shell/menus.h"
#include "app/shell/notices.h"
#include "app/shell/query_bar.h"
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
#include "widgets/base/canvas.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/choice_bar.h"
#include "widgets/controls/focus_ring.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/value_field.h"

#include <QApplication>
#include <QDropEvent>
#include <QFileInfo>
#include <QMimeData>
#include <QSplitter>
#include <QStackedWidget>

namespace hopscope {
namespace {

QString droppedFile(const QDropEvent& event) {
    return event.mimeData()->urls().value(0).toLocalFile();
}

} // namespace

MainWindow::MainWindow()
    : queryBar_(new QueryBar(bench_.document)), timePanel_(new TimePanel(bench_)), status_(new StatusLine(bench_)),
      pages_(new QStackedWidget), stack_(new QStackedWidget),
      workspaces_{new RoutesWorkspace(bench_),   new CompareWorkspace(bench_), new LagsWorkspace(bench_),
                  new CircuitsWorkspace(bench_), new LayersWorkspace(bench_),  new MultipathWorkspace(bench_),
                  new PlanWorkspace(bench_)} {
    setWindowTitle("Hopscope");
    setWindowIcon(themedIcon("hopscope"));
    setAcceptDrops(true);
    QWidget* workArea = buildWorkArea();
    const auto* menus = new Menus(*this);
    pages_->addWidget(new StartPage(opener_, menus->startActions()));
    pages_->addWidget(workArea);
    QFrame* all = columnOf({queryBar_, pages_, new Notices(bench_, opener_), status_});
    static_cast<QBoxLayout*>(all->layout())->setStretch(1, 1);
    setCentralWidget(all);
    new FocusRing(this);
    queryBar_->hide();
    switchTo(0);

    connect(rail_, &ChoiceBar::chosen, this, &MainWindow::switchTo);
    connect(&bench_.document, &Document::opened, this, &MainWindow::showDocument);
    opener_.mayReplace = [this] { return saver_.mayDiscard(); };
    saver_.changedOnDisk = [this] { return watcher_.changedOnDisk(); };
    connect(&opener_, &FileOpener::aboutToOpen, this, [this] { remembers ? rememberView(*this) : void(); });
    connect(&bench_.document, &Document::saved, this, &MainWindow::showTitle);
    connect(&bench_.document.undoStack(), &QUndoStack::cleanChanged, this,
            [this](bool clean) { setWindowModified(!clean); });
    connect(&opener_, &FileOpener::opened, this, &MainWindow::applyRequest);
}

MainWindow::~MainWindow() {
    // The widgets use the workbench, which as a member would otherwise go first.
    bench_.player.idle({});
    for (QObject* source : std::initializer_list<QObject*>{&bench_.document, &bench_.document.undoStack(), &bench_.jobs,
                                                           &bench_.player}) {
        source->blockSignals(true);
    }
    delete takeCentralWidget();
}

QWidget* MainWindow::buildWorkArea() {
    QStringList names;
    for (Workspace* workspace : workspaces_) {
        stack_->addWidget(workspace);
        if (QWidget* fields = workspace->ownFields()) {
            queryBar_->addOwnFields(fields);
        }
        names.push_back(workspace->accessibleName());
    }
    rail_ = new ChoiceBar("Workspaces", names, Qt::Vertical);
    splitter_ = new QSplitter(Qt::Vertical);
    splitter_->setHandleWidth(1);
    splitter_->setChildrenCollapsible(false);
    workOrEmpty_ = stackOf({stack_, buildEmptyPage()});
    splitter_->addWidget(workOrEmpty_);
    splitter_->addWidget(timePanel_);
    splitter_->setSizes(timelineSizes_);
    connect(splitter_, &QSplitter::splitterMoved, this,
            [this] { timelineSizes_ = currentWorkspace()->needsPlan() ? splitter_->sizes() : timelineSizes_; });
    QFrame* area = rowOf({rail_, splitter_});
    static_cast<QBoxLayout*>(area->layout())->setStretch(1, 1);
    // A click anywhere here takes the focus out of a text field, so that Space and the arrows drive the player.
    area->setFocusPolicy(Qt::ClickFocus);
    return area;
}

QWidget* MainWindow::buildEmptyPage() {
    emptyText_ = plainLabel({}, "title");
    QToolButton* edit = toolButton("Add contacts in Plan");
    connect(edit, &QToolButton::clicked, this, [this] { showWorkspace("Plan"); });
    connect(&bench_.document, &Document::opened, edit,
            [this, edit] { edit->setVisible(!bench_.document.isGraphFile()); });
    return columnOf({nullptr, rowOf({nullptr, emptyText_, nullptr}), rowOf({nullptr, edit, nullptr}), nullptr}, {}, 12,
                    "sheet");
}

Workspace* MainWindow::currentWorkspace() const {
    return workspaces_[stack_->currentIndex()];
}

bool MainWindow::showWorkspace(const QString& name) {
    const auto named = std::ranges::find_if(workspaces_, [&](const Workspace* one) {
        return one->accessibleName().compare(name, Qt::CaseInsensitive) == 0;
    });
    return named != workspaces_.end() && !((*named)->needsPlan() && bench_.document.isGraphFile()) &&
           rail_->choose(name);
}

void MainWindow::switchTo(int workspace) {
    Q_EMIT bench_.document.complaint({});
    currentWorkspace()->setCurrent(false);
    const bool hadFocus = currentWorkspace()->isAncestorOf(focusWidget());
    stack_->setCurrentIndex(workspace);
    hadFocus ? currentWorkspace()->setFocus() : void();
    currentWorkspace()->setCurrent(true);
    fitToWorkspace();
}

void MainWindow::fitToWorkspace() {
    const Workspace* current = currentWorkspace();
    // Fields go before others come, or for a moment the bar would need more room, and widen the window.
    for (const Workspace* each : workspaces_) {
        each != current && each->ownFields() != nullptr ? each->ownFields()->hide() : void();
    }
    queryBar_->showFields(!bench_.document.isGraphFile(), current->usesBundle());
    current->ownFields() != nullptr ? current->ownFields()->show() : void();
    showWorkOrEmpty();
    timePanel_->showTimeline(current->needsPlan());
    splitter_->setSizes(timelineSizes_);
    status_->setHint(bench_.document.isOpen() ? current->hint() : QString());
}

void MainWindow::showWorkOrEmpty() {
    const Document& document = bench_.document;
    workOrEmpty_->setCurrentIndex(
        document.isOpen() && document.plan()->plan.nodes.empty() && currentWorkspace()->needsNodes() ? 1 : 0);
    emptyText_->setText(document.isGraphFile() ? "This graph has no nodes." : "This plan has no contacts.");
}

void MainWindow::showTitle() {
    setWindowTitle(QFileInfo(bench_.document.path()).fileName().replace("[*]", "[*][*]") + "[*] – Hopscope");
}

void MainWindow::showDocument() {
    if (bench_.document.isRevising()) {
        return showWorkOrEmpty();
    }
    showTitle();
    for (int i = 0; i < workspaces_.size(); ++i) {
        const bool works = !workspaces_[i]->needsPlan() || !bench_.document.isGraphFile();
        rail_->button(i)->setEnabled(works);
        rail_->button(i)->setToolTip(works ? QString()
                                           : "This needs a contact plan, and the open file is a static graph");
    }
    if (!rail_->button(rail_->current())->isEnabled()) {
        rail_->choose(
            static_cast<int>(std::ranges::find(workspaces_, false, &Workspace::needsPlan) - workspaces_.begin()));
    }
    queryBar_->show();
    pages_->setCurrentIndex(1);
    fitToWorkspace();
    currentWorkspace()->setFocus();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(saver_.mayDiscard());
    remembers ? rememberView(*this) : void();
    remembers ? rememberLayout(*this) : void();
}

void MainWindow::applyRequest(const OpenRequest& request) {
    remembers ? restoreView(*this, request, std::exchange(keepsWorkspace, false)) : void();
    showWorkspace(request.workspace);
    request.view.isEmpty() ? void() : void(currentWorkspace()->showView(request.view));
    currentWorkspace()->setFocus(); // Or a button of the new workspace would take Space from the player.
    for (const auto& [name, text] : request.fields) {
        const auto fields = findChildren<ValueField*>();
        const auto named = [&, &wanted = name](const ValueField* field) {
            return field->accessibleName().startsWith(wanted, Qt::CaseInsensitive) && field->isVisible();
        };
        if (const auto field = std::ranges::find_if(fields, named); field != fields.end()) {
            (*field)->enter(text);
        } else {
            Q_EMIT bench_.jobs.failed({"usage", "this workspace has no field '" + name.toStdString() + "'"});
        }
    }
}

void MainWindow::settle() {
    // A result may start more work, and a redraw is queued behind either.
    for (int quiet = 0; quiet < 3;) {
        QApplication::processEvents(bench_.jobs.busy() ? QEventLoop::WaitForMoreEvents : QEventLoop::AllEvents);
        quiet = bench_.jobs.busy() ? 0 : quiet + 1;
    }
    for (Canvas* canvas : findChildren<Canvas*>()) {
        canvas->finishTransition();
    }
    QApplication::processEvents();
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

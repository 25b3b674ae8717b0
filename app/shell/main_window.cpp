#include "app/shell/main_window.h"

#include "app/shell/menus.h"
#include "app/shell/query_bar.h"
#include "app/shell/start_page.h"
#include "app/shell/status_line.h"
#include "app/shell/time_panel.h"
#include "app/shell/what_if_bar.h"
#include "app/shell/window_memory.h"
#include "app/workspaces/circuits/circuits_workspace.h"
#include "app/workspaces/compare/compare_workspace.h"
#include "app/workspaces/lags/lags_workspace.h"
#include "app/workspaces/layers/layers_workspace.h"
#include "app/workspaces/multipath/multipath_workspace.h"
#include "app/workspaces/plan/plan_workspace.h"
#include "app/workspaces/routes/routes_workspace.h"
#include "core/plan/calendar.h"
#include "core/support/text.h"
#include "widgets/base/canvas.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/choice_bar.h"
#include "widgets/controls/form_dialog.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/notice_bar.h"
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
      notice_(new NoticeBar), pages_(new QStackedWidget), stack_(new QStackedWidget),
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
    // A bar of its own, so that a slip in typing does not wipe out the file's warnings.
    auto* complaints = new NoticeBar;
    connect(&bench_.document, &Document::complaint, complaints,
            [complaints](const QString& text) { complaints->post(Severity::Error, text); });
    auto* loading = new NoticeBar;
    connect(&bench_.document, &Document::opened, loading, [loading, &document = bench_.document] {
        const auto& target = document.loadedAs();
        loading->post(Severity::Note, !target ? QString()
                                              : qs("Shown as " + target->name() + " would load it: " +
                                                   grouped(document.plan()->plan.contacts.size()) + " of " +
                                                   counted(document.source()->plan().contacts.size(), "contact") +
                                                   ". Plan has the switch."));
    });
    setCentralWidget(
        columnOf({queryBar_, complaints, notice_, loading, new WhatIfBar(bench_.document), pages_, status_}));
    queryBar_->hide();
    switchTo(0);

    connect(rail_, &ChoiceBar::chosen, this, &MainWindow::switchTo);
    connect(&bench_.document, &Document::opened, this, &MainWindow::showDocument);
    opener_.mayReplace = [this] {
        remembers ? rememberView(*this) : void();
        return saver_.mayDiscard();
    };
    connect(&bench_.document, &Document::saved, this, &MainWindow::showTitle);
    connect(&bench_.document.undoStack(), &QUndoStack::cleanChanged, this,
            [this](bool clean) { setWindowModified(!clean); });
    connect(&opener_, &FileOpener::opened, this, &MainWindow::applyRequest);
    connect(&bench_.document, &Document::notice, notice_, &NoticeBar::post);
    connect(&bench_.document, &Document::remark, notice_, &NoticeBar::withdrawError);
    connect(&bench_.jobs, &JobBoard::failed, this, &MainWindow::showFailure);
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
    currentWorkspace()->setCurrent(false);
    const bool hadFocus = currentWorkspace()->isAncestorOf(focusWidget());
    stack_->setCurrentIndex(workspace);
    hadFocus ? currentWorkspace()->setFocus() : void();
    currentWorkspace()->setCurrent(true);
    fitToWorkspace();
}

void MainWindow::fitToWorkspace() {
    const Workspace* current = currentWorkspace();
    queryBar_->showFields(!bench_.document.isGraphFile(), current->usesBundle());
    for (const Workspace* each : workspaces_) {
        if (QWidget* fields = each->ownFields()) {
            fields->setVisible(each == current);
        }
    }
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
    event->setAccepted(opener_.mayReplace());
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

void MainWindow::showFailure(const InputError& error) {
    notice_->post(Severity::Error, placedText(error) + ".");
    if (error.finding().code == "mixed-times") {
        askForLoadTime(qs(error.file()));
    }
}

void MainWindow::askForLoadTime(const QString& path) {
    auto* dialog =
        new FormDialog(this, "When does ION load this plan?", {{"Load time, UTC", "", "such as 2031-03-14 09:30:00"}},
                       [this, path](const FormDialog::Values& values) {
                           OpenRequest request = opener_.lastRequest();
                           request.options.loadTime = requireUtc(values[0]);
                           if (request.path == path) {
                               opener_.open(request);
                           }
                       });
    dialog->addWidget(paragraph("The file mixes dates with times that count from loading.", "small"));
    dialog->open();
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

#include "app/shell/time_panel.h"
#include "app/shell/window_memory.h"
#include "app/workspaces/workspace.h"
#include "tests/gui/window_test.h"

#include <QAbstractButton>
#include <QApplication>
#include <QFileDialog>
#include <QLineEdit>
#include <QSplitter>
#include <QTranslator>

namespace hopscope::test {

TEST_F(WindowTest, AFilesViewAndTheLayoutComeBack) {
    window.remembers = true;
    open(sourcePath("plans/mars-relay.json"));
    type("From", "Control");
    type("At", "1h");
    turnWheel(timeline()->surface(), timeline()->scene().area.center(), 3);
    auto* heights = qobject_cast<QSplitter*>(window.timePanel()->parentWidget());
    drag(heights->handle(1), {50, 0}, {50, -60});
    click("Multipath");
    click("Algorithm 2");
    type("Delay seed", "7");
    auto* panes = window.currentWorkspace()->findChild<QSplitter*>();
    drag(panes->handle(1), {0, 50}, {-120, 50});
    window.resize(800, 700);
    window.settle();
    window.close();

    MainWindow later;
    later.remembers = true;
    restoreLayout(later);
    later.show();
    later.opener().open({document().path()});
    later.settle();
    EXPECT_EQ(later.height(), 700);
    EXPECT_EQ(later.currentWorkspace()->objectName(), "Multipath");
    EXPECT_EQ(later.bench().document.query(), document().query());
    EXPECT_EQ(later.currentWorkspace()->findChild<QSplitter*>()->sizes(), panes->sizes());
    EXPECT_EQ(later.timelineSizes(), window.timelineSizes());
    EXPECT_NE(later.timelineSizes(), MainWindow().timelineSizes());
    EXPECT_EQ(later.timePanel()->timeline()->scene().view, window.timePanel()->timeline()->scene().view);
    EXPECT_EQ(later.currentWorkspace()->ownFields()->findChild<QLineEdit*>()->text(), "7");
    const auto buttons = later.findChildren<QAbstractButton*>();
    EXPECT_TRUE((*std::ranges::find(buttons, "Algorithm 2", &QAbstractButton::text))->isChecked());
}

TEST_F(WindowTest, SpacePlaysRightAfterAnExampleChangesTheWorkspace) {
    window.opener().open(examples().at(9).request);
    window.settle();
    QTest::keyClick(window.focusWidget(), Qt::Key_Space);
    EXPECT_TRUE(window.bench().player.playing());
}

TEST_F(WindowTest, EveryWorkspaceExplainsAnEmptyPlan) {
    click("New plan");
    for (const char* name : {"Routes", "Compare", "Lags", "Circuits", "Layers", "Multipath"}) {
        click(name);
        EXPECT_THAT(labels(), Says("This plan has no contacts.")) << name;
    }
    click("Add contacts in Plan");
    EXPECT_TRUE(widget("Add…")->isEnabled());
}

TEST_F(WindowTest, ASnapshotThatPartsTheEndsSaysWhatToDo) {
    openMars();
    click("Circuits");
    EXPECT_THAT(player()->sentence(), Says("choose Any time"));
    click("Any time");
    EXPECT_THAT(player()->sentence(), testing::Not(Says("do not join")));
}

TEST_F(WindowTest, EveryControlHasAnAccessibleName) {
    openMars();
    for (const QWidget* control : window.centralWidget()->findChildren<QWidget*>()) {
        const bool operated = control->inherits("QLineEdit") || control->inherits("QComboBox") ||
                              control->inherits("QSlider") || control->inherits("QTableView") ||
                              control->inherits("hopscope::Picture") || control->inherits("QToolButton");
        const auto* button = qobject_cast<const QAbstractButton*>(control);
        if (operated && !control->parent()->inherits("QLineEdit")) {
            EXPECT_NE(control->accessibleName() + (button != nullptr ? button->text() : ""), "")
                << control->metaObject()->className();
        }
    }
}

TEST_F(WindowTest, InAnotherLanguageEveryControlIsTranslatedAndNamesStillWork) {
    struct Marking : QTranslator {
        bool isEmpty() const override { return false; }
        QString translate(const char* /*context*/, const char* text, const char* /*note*/,
                          int /*count*/) const override {
            return "‹" + QString(text);
        }
    } translator;
    QApplication::installTranslator(&translator);
    MainWindow foreign;
    foreign.show();
    foreign.opener().open(
        {.path = ":/plans/lags-triangle.json", .workspace = "lags", .fields = {{"delay", "1"}}, .view = "protocol"});
    foreign.settle();
    EXPECT_TRUE(foreign.bench().player.stepping());
    for (const QObject* part : foreign.findChildren<QObject*>()) {
        for (const char* property :
             {part->inherits("QLineEdit") || part->inherits("QLabel") ? "placeholderText" : "text", "toolTip",
              "accessibleName"}) {
            const QString text = part->property(property).toString();
            EXPECT_TRUE(text.contains("‹") || text.contains(":/") || !text.contains(QRegularExpression("[a-z]{3}")))
                << qPrintable(text);
        }
    }
}

TEST_F(WindowTest, FilesAndWorkspacesChangeWhileWorkRuns) {
    Random random(1);
    for (int step = 0; step < 150; ++step) {
        if (random.chance(0.3)) {
            OpenRequest request = examples().at(random.between(0, static_cast<int>(examples().size()) - 1)).request;
            request.fields.clear();
            window.opener().open(request);
        } else {
            window.showWorkspace(window.workspaces().at(random.between(0, 6))->objectName());
        }
        QTest::qWait(random.between(0, 6));
    }
    openMars();
    EXPECT_EQ(window.currentWorkspace()->objectName(), "Routes");
    EXPECT_TRUE(document().marks().route);
}

TEST_F(WindowTest, NoChangeOfWorkspaceWidensTheWindow) {
    window.resize(1280, 720);
    openMars();
    for (const Workspace* first : window.workspaces()) {
        for (const Workspace* second : window.workspaces()) {
            window.showWorkspace(first->objectName());
            window.showWorkspace(second->objectName());
            QApplication::processEvents();
            ASSERT_EQ(window.size(), QSize(1280, 720))
                << qPrintable(first->objectName() + " to " + second->objectName());
        }
    }
}

TEST_F(WindowTest, AnotherFileStartsOnItsRoutesAndEachKeepsItsFields) {
    window.remembers = true;
    open(sourcePath("plans/mars-relay.json"));
    click("Circuits");
    type("Rate", "DS3");
    click("Routes");
    click("Yen");
    open(sourcePath("plans/three-nodes.json"));
    EXPECT_FALSE(window.bench().player.stepping());
    open(sourcePath("plans/mars-relay.json"));
    click("Circuits");
    EXPECT_EQ(widget<QLineEdit>("Rate")->text(), "DS3");
}

TEST_F(WindowTest, TheOneNameThatFitsIsTakenAndItsStatusFollowsTheCursor) {
    openMars();
    type("Find", "Madr");
    EXPECT_EQ(document().selection().node, node("Madrid"));
    press(Qt::Key_End);
    EXPECT_THAT(labels(), Says("up at " + QString::fromStdString(document().plan()->words.time(document().cursor()))));
}

TEST_F(WindowTest, TabOutlinesWhereTheFocusGoes) {
    openMars();
    for (int step = 0; step < 30; ++step) {
        press(Qt::Key_Tab);
        QWidget* focused = window.focusWidget();
        EXPECT_TRUE(std::ranges::any_of(focused->findChildren<QFrame*>(), [&](const QFrame* child) {
            return child->property("role") == "ring" && child->isVisible() && child->size() == focused->size();
        })) << qPrintable(focused->objectName());
    }
}

TEST_F(WindowTest, AnExportsSuggestedNameIsSelected) {
    openMars();
    chooseFromMenu({"File", "Export", "Multigraph"});
    EXPECT_THAT(qobject_cast<QLineEdit*>(window.findChild<QFileDialog*>()->focusWidget())->selectedText(),
                Says("mars-relay-multigraph"));
}

} // namespace hopscope::test

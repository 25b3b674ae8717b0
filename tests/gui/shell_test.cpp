#include "tests/gui/window_test.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/form_dialog.h"

#include <QApplication>
#include <QMimeData>
#include <QProcess>
#include <QTextDocumentFragment>

#include <thread>

namespace hopscope::test {

using Shell = WindowTest;

TEST_F(Shell, TheStartPageOpensEachExample) {
    clickRow(widget<CardList>("Analyse one"), 2);
    EXPECT_THAT(labels(), Says("lunar-south-pole.json · 8 nodes"));
    EXPECT_GE(column("Hops", 0).size(), 3);
    for (const Example& example : examples()) {
        window.opener().open(example.request);
        window.settle();
        EXPECT_EQ(document().path(), example.request.path);
        // One example is there for its faults.
        EXPECT_EQ(notice().left(8), example.request.path.endsWith("messy.ionrc") ? "'+06000'" : "");
    }
}

TEST_F(Shell, OpensByMenuByDropAndFromRecentFiles) {
    const std::string first = scratch.write("first.rc", "a contact +0 +9 1 2 100");
    press(Qt::Key_O, Qt::ControlModifier);
    answerFileDialog(first);
    EXPECT_EQ(document().path(), qs(first));

    QMimeData dropped;
    dropped.setUrls({QUrl::fromLocalFile(qs(sourcePath("plans/three-nodes.json")))});
    QDragEnterEvent enter({300, 300}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
    QDropEvent drop({300, 300}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &enter);
    QApplication::sendEvent(&window, &drop);
    window.settle();
    EXPECT_EQ(document().plan()->plan.contacts.size(), 4);

    MainWindow later;
    later.show();
    const auto lists = later.findChildren<CardList*>();
    clickRow(*std::ranges::find(lists, "Recent files", &CardList::objectName), 1);
    later.settle();
    EXPECT_EQ(later.bench().document.path(), qs(first));
}

TEST_F(Shell, ABadFileLeavesTheOpenPlanAlone) {
    openMars();
    const SharedPlan before = document().plan();
    const QStringList hops = column("Hops", 3);
    for (const auto& [path, message] :
         {std::pair(scratch.path("absent"), "No such file"),
          {scratch.write("empty", ""), "is empty"},
          {scratch.write("cut.json", "{\"contacts\": [\n{"), "cut.json, line 2: the JSON stops"},
          {scratch.write("bad.rc", "\n\na contact +0 +1 x 2 9"), "bad.rc, line 3: the node 'x'"}}) {
        open(path);
        EXPECT_THAT(notice(), Says(message));
        EXPECT_EQ(document().plan(), before);
        EXPECT_EQ(column("Hops", 3), hops);
    }
}

TEST_F(Shell, AsksForTheLoadTimeOfMixedTimes) {
    open(scratch.write("mixed.rc", "a contact +0 2031/03/14-10:00:00 1 2 9"));
    auto* question = window.findChild<FormDialog*>();
    ASSERT_NE(question, nullptr);
    QTest::keyClicks(question->focusWidget(), "soon\r");
    EXPECT_THAT(labels(), Says("not a UTC date"));
    QTest::keyClick(question->focusWidget(), Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(question->focusWidget(), "2031-03-14 09:00\r");
    window.settle();
    EXPECT_EQ(document().plan()->plan.extent().end, at(3600));
}

TEST_F(Shell, APlanWithoutContactsSaysSo) {
    openMars();
    open(scratch.write("none.json", R"({"contacts": []})"));
    press(Qt::Key_Right);
    click(timeline()->surface(), {300, 60});
    EXPECT_THAT(labels(), Says("This plan has no contacts."));
}

TEST_F(Shell, SlowWorkShowsCancelAndTheNewestRequestWins) {
    Job job(window.bench().jobs, "Waiting");
    const auto endless = [](Progress& progress) {
        for (;; std::this_thread::yield()) {
            progress.report(1, 2);
        }
        return 0;
    };
    std::vector<int> delivered;
    const auto deliver = [&delivered](int value) { delivered.push_back(value); };
    job.start(endless, deliver);
    ASSERT_TRUE(QTest::qWaitFor([&] { return labels().contains("Waiting…"); }));
    click("Cancel");
    EXPECT_FALSE(job.running());
    EXPECT_EQ(notice(), "");

    job.start([](Progress&) { return 1; }, deliver);
    job.start([](Progress&) { return 2; }, deliver);
    window.settle();
    EXPECT_EQ(delivered, std::vector{2});
}

TEST_F(Shell, TheDarkThemeReachesEveryView) {
    openMars();
    press(Qt::Key_D, Qt::ControlModifier | Qt::ShiftModifier);
    EXPECT_TRUE(theme().dark);
    for (QWidget* view : QList<QWidget*>{network(), timeline(), widget("Hops")}) {
        EXPECT_EQ(view->grab().toImage().pixelColor(2, 2), theme().canvas) << view->objectName().toStdString();
    }
    press(Qt::Key_D, Qt::ControlModifier | Qt::ShiftModifier);
    EXPECT_GT(widget("Timeline")->grab().toImage().pixelColor(2, 2).lightness(), 200);
}

TEST_F(Shell, NamesStayTextEverywhere) {
    open(scratch.write("names.json",
                       R"({"contacts": [{"source": "<b>a</b>", "dest": "=1+1", "startTime": 0, "endTime": 9}]})"));
    EXPECT_THAT(exported("Hops", "hops.csv"), testing::HasSubstr("\n'=1+1,"));
    const QString tooltip = plainTooltip(describe(*document().plan(), {.node = node("<b>a</b>")}, {}));
    EXPECT_THAT(QTextDocumentFragment::fromHtml(tooltip).toPlainText(), Says("<b>a</b>"));
    for (const QLabel* label : window.findChildren<QLabel*>()) {
        EXPECT_TRUE(label->text().isEmpty() || label->textFormat() == Qt::PlainText) << label->text().toStdString();
    }
}

TEST(Screenshot, SavesTheWindowOrExitsWith2) {
    const Scratch scratch;
    const QString picture = qs(scratch.path("out.png"));
    const auto run = [&](const QStringList& arguments) {
        QProcess process;
        process.start(HOPSCOPE_WINDOW, arguments + QStringList{"--screenshot", picture});
        process.waitForFinished(-1);
        return QString("status %1: %2").arg(process.exitCode()).arg(QString(process.readAllStandardError()));
    };
    const QString mars = qs(sourcePath("plans/mars-relay.json"));
    EXPECT_THAT(run({qs(scratch.write("cut", "{\n\"a\""))}),
                testing::AllOf(Says("status 2:"), Says("cut:2: error: the JSON stops")));
    EXPECT_THAT(run({mars, "--from", "Pluto"}), testing::AllOf(Says("status 2:"), Says("no node 'Pluto'")));
    EXPECT_THAT(run({mars, "--workspace", "garden"}), testing::AllOf(Says("status 2:"), Says("no workspace 'garden'")));
    EXPECT_FALSE(QFile::exists(picture));
    EXPECT_THAT(run({mars, "--size", "1280x720"}), Says("status 0:"));
    EXPECT_EQ(QImage(picture).size(), QSize(1280, 720));
}

} // namespace hopscope::test

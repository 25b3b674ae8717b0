#include "app/workspaces/plan/contact_table.h"
#include "tests/gui/window_test.h"
#include "widgets/controls/form_dialog.h"

#include <QApplication>
#include <QComboBox>
#include <QDir>
#include <QHeaderView>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>

namespace hopscope::test {
using testing::ElementsAre;
using testing::HasSubstr;

class PlanEditing : public WindowTest {
protected:
    PlanEditing() {
        open(path);
        click("Plan");
        type("From", "1");
        type("To", "3");
    }

    ContactTable* table() { return widget<ContactTable>("Contacts"); }
    const Plan& plan() { return document().plan()->plan; }
    void fill(const QString& title, const QStringList& texts) {
        auto* dialog = widget<FormDialog>(title);
        const auto fields = dialog->findChildren<QLineEdit*>();
        for (int i = 0; i < texts.size(); ++i) {
            fields[i]->selectAll();
            QTest::keyClicks(fields[i], texts[i]);
        }
        QTest::keyClick(fields.front(), Qt::Key_Return);
        window.settle();
        window.activateWindow();
        window.settle();
    }
    void answer(QMessageBox::StandardButton button) {
        ASSERT_TRUE(QTest::qWaitFor([&] { return window.findChild<QMessageBox*>() != nullptr; }));
        QTest::mouseClick(window.findChild<QMessageBox*>()->button(button), Qt::LeftButton);
        window.settle();
    }
    QPointF barAt(std::int64_t seconds) {
        return {timeline()->scene().xOf(at(seconds)),
                timeline()->scene().bandOf(link("1", "2")).value_or(QRectF()).center().y()};
    }
    QWidget* bars() { return timeline()->childAt(barAt(0).toPoint()); }

    const std::string text = "# mine\na contact +0 +050 1 2 100\na contact +100 +200 2 3 100\na range +0 +999 1 2 1\na "
                             "range +0 +999 3 2 4\n";
    const std::string path = scratch.write("plan.ionrc", text);
};

TEST_F(PlanEditing, FindingsAreFixedAndSaved) {
    click("As ION");
    EXPECT_THAT(window.bench().player.sentence(), Says("No route"));
    click("As written");
    for (const char* code : {"octal", "missing-range"}) {
        clickRow(widget<RowTable>("Findings"), static_cast<int>(column("Findings", 1).indexOf(code)));
        EXPECT_EQ(table()->model()->rowCount(), 1);
        EXPECT_THAT(labels(), Says(":  a contact +"));
        click("Fix");
    }
    EXPECT_THAT(column("Findings", 0), testing::Each("warning"));
    click("As ION");
    EXPECT_THAT(window.bench().player.sentence(), Says("arrives at 104 s"));
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_THAT(contentOf(path), testing::StartsWith("# mine\na contact +0 +50 1 2 100\n"));
    EXPECT_FALSE(window.isWindowModified());
}

TEST_F(PlanEditing, BarsAreMovedResizedAndDrawn) {
    drag(bars(), barAt(20), barAt(50));
    EXPECT_NEAR(plan().contacts.front().start.inSeconds(), 30, 1);
    const Interval moved = plan().contacts.front().interval();
    drag(bars(), barAt(moved.end.count / Time::perSecond) - QPointF(2, 0), barAt(120));
    EXPECT_EQ(plan().contacts.front().start, moved.start);
    EXPECT_NEAR(plan().contacts.front().end.inSeconds(), 120, 2);
    drag(bars(), barAt(150), barAt(180), Qt::ControlModifier);
    EXPECT_EQ(plan().contacts.size(), 3);
    EXPECT_EQ(document().workingFormat(), "ion");
}

TEST_F(PlanEditing, AnyRunOfEditsUndoesToTheSameBytes) {
    Random random(1);
    for (int step = 0; step < 25; ++step) {
        clickRow(table(), static_cast<int>(random.below(plan().contacts.size())));
        const std::size_t kind = random.below(plan().contacts.size() > 2 ? 5 : 4);
        click(std::array{"Duplicate", "Mirror", "Shift plan…", "Repeat…", "Delete"}.at(kind));
        if (kind == 2) {
            fill("Shift the plan", {"-3 s"});
        } else if (kind == 3) {
            fill("Repeat", {"5 min", "2"});
        }
    }
    ASSERT_EQ(document().undoStack().count(), 25);
    while (document().undoStack().canUndo()) {
        press(Qt::Key_Z, Qt::ControlModifier);
    }
    EXPECT_EQ(document().source()->bytes(), text);
    EXPECT_EQ(plan().contacts.size(), 2);
}

TEST_F(PlanEditing, CellsAreSortedFilteredAndEdited) {
    QTest::keyClicks(widget("Contact filter"), "2>3");
    window.settle();
    click(table()->viewport(), table()->visualRect(table()->model()->index(0, 3)).center());
    QTest::keyClick(table(), Qt::Key_F2);
    QTest::keyClicks(table()->focusWidget(), "150\r");
    window.settle();
    EXPECT_THAT(window.bench().player.sentence(), Says("arrives at 154 s"));
    click("Show all");
    click(table()->horizontalHeader()->viewport(), {20, 10});
    EXPECT_EQ(table()->model()->index(0, 0).data().toString(), "3");
}

TEST_F(PlanEditing, ANewPlanGetsContacts) {
    chooseFromMenu({"File", "New plan"});
    click("Add…");
    fill("Add a contact", {"Rover", "Base", "10", "5"});
    EXPECT_THAT(labels(), Says("an end after its start"));
    fill("Add a contact", {"Rover", "Base", "10", "50"});
    ASSERT_EQ(plan().contacts.size(), 1);
    EXPECT_EQ(plan().label(plan().contacts.front().from), "Rover");
    EXPECT_EQ(document().query().from, node("Rover"));
}

TEST_F(PlanEditing, ASaveInAReadOnlyFolderKeepsTheFileAndTheEdits) {
    clickRow(table(), 0);
    chooseFromMenu({"Edit", "Mirror"});
    {
        const ReadOnlyFolder locked(scratch.path(""));
        press(Qt::Key_S, Qt::ControlModifier);
    }
    EXPECT_THAT(notice(), Says("cannot write the file"));
    EXPECT_EQ(contentOf(path), text);
    EXPECT_TRUE(window.isWindowModified());
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_EQ(notice(), "");
    EXPECT_THAT(labels(), Says("Saved "));
    EXPECT_THAT(contentOf(path), HasSubstr("a contact +0 +50 2 1 100\n"));
}

TEST_F(PlanEditing, BundlesAreUndoneAndSavedWithTheScenario) {
    click("Traffic");
    click("Bundles");
    click("Add bundle");
    click("Remove all");
    press(Qt::Key_Z, Qt::ControlModifier);
    const QList<QStringList> listed = rows("Bundles");
    ASSERT_EQ(listed.size(), 1);
    QTimer::singleShot(0, [this] { answerFileDialog(scratch.path("both.json")); });
    chooseFromMenu({"File", "Save"});
    EXPECT_EQ(contentOf(path), text);
    open(path);
    click("Bundles");
    EXPECT_THAT(rows("Bundles"), ElementsAre());
    open(scratch.path("both.json"));
    EXPECT_EQ(rows("Bundles"), listed);
}

TEST_F(PlanEditing, ClosingWaitsForTheSave) {
    clickRow(table(), 0);
    click("Mirror");
    QTimer::singleShot(
        0, [] { qobject_cast<QMessageBox*>(QApplication::activeModalWidget())->button(QMessageBox::Save)->click(); });
    EXPECT_FALSE(window.close());
    window.settle();
    EXPECT_FALSE(window.isVisible());
    EXPECT_THAT(contentOf(path), HasSubstr("a contact +0 +50 2 1 100\n"));
}

TEST_F(PlanEditing, AChangeThatComesDuringASaveIsSeen) {
    clickRow(table(), 0);
    click("Mirror");
    window.saver().save();
    while (contentOf(path) == text) {
        QThread::msleep(1);
    }
    scratch.write("plan.ionrc", text + "a contact +0 +9 3 1 1\na contact +0 +9 3 4 1\n");
    EXPECT_TRUE(QTest::qWaitFor([&] { return plan().contacts.size() == 4; }));
}

TEST_F(PlanEditing, DeleteWorksInPlanAlone) {
    clickRow(table(), 0);
    click("Routes");
    press(Qt::Key_Delete);
    EXPECT_EQ(plan().contacts.size(), 2);
    click("Plan");
    clickRow(table(), 0);
    press(Qt::Key_Delete);
    EXPECT_EQ(plan().contacts.size(), 1);
}

TEST_F(PlanEditing, AnEditKeepsTheFieldsOfOtherWorkspaces) {
    click("Lags");
    type("Period", "500");
    click("Circuits");
    type("Hops", "7");
    click("Plan");
    clickRow(table(), 0);
    click("Mirror");
    click("Circuits");
    EXPECT_EQ(widget<QLineEdit>("Hops")->text(), "7");
    click("Lags");
    EXPECT_EQ(widget<QLineEdit>("Period")->text(), "8 min 20 s");
}

TEST_F(PlanEditing, WhatAnHdtnFileWouldLoseIsTold) {
    open(scratch.write("ids.json",
                       R"({"contacts": [{"contact": 7, "source": 1, "dest": 2, "startTime": 0, "endTime": 9}]})"));
    clickRow(table(), 0);
    click("Mirror");
    EXPECT_THAT(notice(), Says("number the contacts in order"));
}

TEST_F(PlanEditing, ACodePageCanBeChosen) {
    open(scratch.write("passes.csv", "from,to,start,end,owlt\n\xCC\xE8\xF0,b,1,2,0\n"));
    EXPECT_THAT(notice(), Says("not UTF-8"));
    chooseFromMenu({"File", "Code page", "Cyrillic"});
    EXPECT_EQ(plan().label(plan().contacts.front().from), "Мир");
    EXPECT_EQ(notice(), "");
}

TEST_F(PlanEditing, AChangedFileReloadsOrAsks) {
    scratch.write("plan.ionrc", text + "a contact +0 +9 3 1 1\n");
    EXPECT_TRUE(QTest::qWaitFor([&] { return plan().contacts.size() == 3; }));
    window.settle();
    EXPECT_EQ(document().query().to, node("3"));
    clickRow(table(), 0);
    click("Mirror");
    scratch.write("plan.ionrc", text);
    answer(QMessageBox::No);
    EXPECT_EQ(plan().contacts.size(), 4);
}

TEST_F(PlanEditing, ADraftThatACrashLeftIsRecovered) {
    clickRow(table(), 0);
    click("Mirror");
    click("Traffic");
    click("Bundles");
    click("Add bundle");
    const QDir drafts(Recovery::folder());
    ASSERT_TRUE(QTest::qWaitFor([&] {
        return contentOf(drafts.filePath(drafts.entryList({"*.draft"}).value(0)).toStdString()).find("bundles") !=
               std::string::npos;
    }));
    EXPECT_THAT(Recovery::leftDrafts(), ElementsAre());
    // A crash leaves the same two files, without a living owner.
    for (const char* ending : {"", ".origin"}) {
        QFile::copy(drafts.filePath(drafts.entryList({"*.draft"}).front()) + ending,
                    drafts.filePath("left.draft") + ending);
    }
    document().undoStack().setIndex(0);
    window.offerRecovery();
    answer(QMessageBox::Open);
    EXPECT_THAT(column("Bundles", 1), ElementsAre("3"));
    EXPECT_EQ(plan().contacts.size(), 3);
    EXPECT_TRUE(window.isWindowModified());
    EXPECT_EQ(document().path().toStdString(), path);
    EXPECT_TRUE(QTest::qWaitFor([] { return Recovery::leftDrafts().empty(); }));
}

TEST_F(PlanEditing, TheDialectAndATablesGapsCanBeChosen) {
    open(scratch.write("doubt.txt", "a contact +0 +9 1 2 100 1\n"));
    EXPECT_EQ(widget<QComboBox>("Read as")->currentText(), "pyCGR");
    QTest::keyClick(widget("Read as"), Qt::Key_Up);
    window.settle();
    EXPECT_EQ(plan().contacts.front().owlt, Duration{});
    open(scratch.write("passes.csv", "start,stop\n5,9\n"));
    EXPECT_THAT(column("Preview", 0), ElementsAre("A→B", "B→A"));
    fill("What the table does not say", {"Probe", "Dish", "8 kbit/s", "2"});
    EXPECT_EQ(plan().label(plan().contacts.front().to), "Dish");
    EXPECT_EQ(document().query().from, node("Probe"));
    EXPECT_EQ(plan().contacts.front().owlt, Duration::seconds(2));
}

TEST_F(PlanEditing, AnyTablesColumnsAreChosenOnceWithAPreview) {
    const std::string header = "Dish,Craft,Opens,Lasts\n";
    open(scratch.write("first.csv", header + "X,Y,2,1\nX,Z,3,1\n"));
    EXPECT_THAT(notice(), Says("Dish, Craft, Opens, Lasts"));
    click("Choose columns…");
    for (const auto& [box, steps] : {std::pair("Column from", 1),
                                     {"Column to", 2},
                                     {"Column start", 3},
                                     {"Unit start", 3},
                                     {"Column duration", 4}}) {
        for (int step = 0; step < steps; ++step) {
            QTest::keyClick(widget(box), Qt::Key_Down);
        }
    }
    EXPECT_THAT(column("Preview", 0), ElementsAre("X→Y", "Y→X", "X→Z", "Z→X"));
    QTest::keyClick(widget("Which column is what?"), Qt::Key_Return);
    window.settle();
    EXPECT_EQ(plan().contacts.front().end, at(121));
    open(scratch.write("second.csv", header + "X,Y,5,7\nX,Z,6,1\n"));
    EXPECT_EQ(plan().contacts.front().end, at(307));
}

TEST_F(PlanEditing, SavingAsksBeforeItOverwritesAnothersChange) {
    clickRow(table(), 0);
    click("Mirror");
    const std::string theirs = text + "# theirs\n";
    scratch.write("plan.ionrc", theirs);
    answer(QMessageBox::No);
    for (const QString label : {"Cancel", "Overwrite"}) {
        EXPECT_EQ(contentOf(path), theirs);
        QTimer::singleShot(0, [label] {
            const auto* question = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
            ASSERT_NE(question, nullptr);
            const auto buttons = question->buttons();
            QTest::mouseClick(
                *std::ranges::find(buttons, label, [](const QAbstractButton* one) { return one->text().remove('&'); }),
                Qt::LeftButton);
        });
        chooseFromMenu({"File", "Save"});
    }
    EXPECT_THAT(contentOf(path), HasSubstr("a contact +0 +50 2 1 100\n"));
    EXPECT_FALSE(window.isWindowModified());
}

TEST_F(PlanEditing, AFileWithABadLineOpensWithoutItAndKeepsIt) {
    const std::string bad = scratch.write("bad.ionrc", "a contact +0 soon 5 6 1\n" + text);
    open(bad);
    EXPECT_EQ(document().path().toStdString(), path);
    click("Open without the bad lines");
    EXPECT_THAT(column("Findings", 1), testing::Contains("bad-line"));
    clickRow(table(), 1);
    click("Move…");
    fill("Move", {"-1 min"});
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_THAT(contentOf(bad),
                testing::AllOf(testing::StartsWith("a contact +0 soon"), HasSubstr("a contact +40 +140 2 3 100\n")));
}

TEST_F(PlanEditing, OneHostIsEditedAtATime) {
    const std::string first = "## begin ionadmin h1\n" + text + "## end ionadmin\n";
    open(scratch.write("both.rc", first + "## begin ionadmin h2\n" + text + "## end ionadmin\n"));
    clickRow(table(), 0);
    click("Delete");
    EXPECT_THAT(notice(), Says("several hosts"));
    for (int step = 0; step < 2; ++step) {
        QTest::keyClick(widget("Host"), Qt::Key_Down);
        window.settle();
    }
    clickRow(table(), 0);
    click("Delete");
    EXPECT_EQ(plan().contacts.size(), 1);
    EXPECT_THAT(document().source()->bytes(), testing::StartsWith(first));
}

TEST_F(PlanEditing, TheBarLeadsBackToThePlanAsWritten) {
    const QPoint place = widget("Add…")->mapTo(&window, QPoint());
    click("As ION");
    EXPECT_EQ(widget("Add…")->mapTo(&window, QPoint()), place);
    click("Show as written");
    EXPECT_EQ(plan().contacts.size(), 2);
    EXPECT_THAT(notice(), testing::Not(Says("Shown as")));
}

TEST_F(PlanEditing, ANodeCannotTakeAnothersNumberAsItsName) {
    click("Nodes");
    auto* nodes = widget<RowTable>("Nodes");
    click(nodes->viewport(), nodes->visualRect(nodes->model()->index(0, 1)).center());
    QTest::keyClick(nodes, Qt::Key_F2);
    QTest::keyClicks(nodes->focusWidget(), "3\r");
    window.settle();
    EXPECT_THAT(notice(), Says("already stands for the node 3"));
    EXPECT_FALSE(window.isWindowModified());
}

TEST_F(PlanEditing, AFixOfBytesAloneIsAnEdit) {
    const std::string plain = text.substr(text.find('\n') + 1);
    const std::string marked = scratch.write("marked.ionrc", "\uFEFF" + plain);
    open(marked);
    clickRow(widget<RowTable>("Findings"), static_cast<int>(column("Findings", 1).indexOf("text-bytes")));
    click("Fix");
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_EQ(contentOf(marked), plain);
}

} // namespace hopscope::test

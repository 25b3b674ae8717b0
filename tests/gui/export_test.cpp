#include "core/formats/plans/plan_writers.h"
#include "tests/gui/window_test.h"
#include "widgets/controls/choice_bar.h"

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>

namespace hopscope::test {

using testing::HasSubstr;

TEST_F(WindowTest, ACanvasExportsInThreeFormats) {
    openMars();
    for (const char* picture : {"Multigraph", "Timeline"}) {
        for (const auto& [name, mark] : {std::pair("p.png", "PNG"), {"p.svg", "Orbiter A"}, {"p.pdf", "%PDF"}}) {
            EXPECT_THAT(exported(picture, name), HasSubstr(mark));
        }
    }
    EXPECT_EQ(exported("Timeline", "p.gif"), "");
    EXPECT_THAT(notice(), Says("must end in .png"));
}

TEST_F(WindowTest, EveryCanvasAndTableThatShowsSomethingExports) {
    QSet<QString> seen;
    const auto exportNewOnes = [&] {
        for (const Picture* picture : window.findChildren<Picture*>()) {
            if (const QString name = picture->accessibleName(); picture->isVisible() && !seen.contains(name)) {
                seen.insert(name);
                EXPECT_THAT(exported(name + " as a picture", "p.svg"), HasSubstr("<text")) << name.toStdString();
            }
        }
        for (const DataTable* table : window.findChildren<DataTable*>()) {
            const qsizetype rows = table->cells().rows;
            if (const QString name = table->accessibleName(); table->isVisible() && rows > 0 && !seen.contains(name)) {
                seen.insert(name);
                EXPECT_EQ(std::ranges::count(exported(name + " as CSV", "t.csv"), '\n'), rows + 1)
                    << name.toStdString();
            }
        }
    };
    for (const Example& example : examples()) {
        document().undoStack().setClean(); // Choosing a schedule's goal is an edit.
        window.opener().open(example.request);
        window.settle();
        exportNewOnes();
        for (const ChoiceBar* bar : window.currentWorkspace()->findChildren<ChoiceBar*>()) {
            for (QAbstractButton* button : bar->findChildren<QAbstractButton*>()) {
                if (button->isVisible() && !seen.contains(example.request.workspace + button->text())) {
                    seen.insert(example.request.workspace + button->text());
                    click(button, button->rect().center());
                    exportNewOnes();
                }
            }
        }
    }
    EXPECT_TRUE(
        seen.contains({"Contacts", "Findings", "Map", "Heat map", "Hexagon layers", "Message log", "Candidates"}));
}

TEST_F(WindowTest, TheContactTableCopiesAndItsExportOpensAsThePlan) {
    openMars();
    click("Plan");
    const Plan before = document().plan()->plan;
    const std::string table = exported("Contacts", "contacts.csv");
    EXPECT_EQ(contactCsvText(readPlan(table).plan), contactCsvText(before));
    EXPECT_TRUE(readPlan(table).findings.empty());
    clickRow(widget<DataTable>("Contacts"), 0);
    QTest::keyClick(widget("Contacts"), Qt::Key_C, Qt::ControlModifier);
    EXPECT_EQ(QApplication::clipboard()->text(), QString::fromStdString(table).replace(',', '\t'));
}

TEST_F(WindowTest, APlansExportListsWhatItChanged) {
    openMars();
    EXPECT_THAT(exported("Plan as ION", "plan.ionrc"), HasSubstr("a range "));
    EXPECT_THAT(notice(), Says("And 4 more"));
    click("Show all");
    EXPECT_THAT(notice(), Says("Light times are rounded"));
}

TEST_F(WindowTest, AnExportWarnsWhereWholeSecondsBreakARule) {
    open(scratch.write("plan.json",
                       R"({"format": "hopscope-plan", "version": 2, "schedule": {"rules": [{"min_pass": 10}]},
        "contacts": [{"from": "1", "to": "2", "start": 0.5, "end": 10.5, "rate_bps": 800, "owlt": 1}]})"));
    EXPECT_THAT(exported("Plan as ION, ready to load on 1", "plan.ionrc"), HasSubstr("1 1 ''"));
    EXPECT_THAT(notice(), Says("In whole seconds, 1 has 1 pass too short"));
}

} // namespace hopscope::test

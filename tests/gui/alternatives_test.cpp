#include "tests/gui/window_test.h"
#include "widgets/plots/delay_plot.h"

#include <QApplication>
#include <QMenu>
#include <QToolButton>

namespace hopscope::test {
using testing::ElementsAre;

class Alternatives : public WindowTest {
protected:
    QStringList cards(QString Card::* part) {
        QStringList texts;
        for (const Card& card : widget<CardList>("Routes")->cards()) {
            texts.push_back(card.*part);
        }
        return texts;
    }

    void openDiamond() {
        openContacts("1>2 [0,90) 1; 2>4 [10,90) 1; 1>3 [0,50) 1; 3>4 [10,90) 1; 3>4 [95,99) 1");
        type("From", "1");
        type("To", "4");
    }
};

TEST_F(Alternatives, AreRankedAndPickedInTheListOrOnTheCanvas) {
    openDiamond();
    EXPECT_THAT(cards(&Card::title), ElementsAre("via 2", "via 3", "via 3"));
    EXPECT_THAT(cards(&Card::badge), ElementsAre("", "", "+1 min 25 s"));
    EXPECT_THAT(cards(&Card::remark), ElementsAre("2 hops", "ends sooner", "2 hops"));
    clickRow(widget<CardList>("Routes"), 2);
    EXPECT_THAT(column("Hops", 3), ElementsAre("1 s", "96 s"));
    EXPECT_THAT(pinnedRows(), ElementsAre("1 → 3", "3 → 4"));
    EXPECT_THAT(labels(), Says("Why not sooner? It waits 1 min 34 s at 3"));
    press(Qt::Key_Up);
    EXPECT_THAT(column("Hops", 3), ElementsAre("1 s", "11 s"));

    const QPointF onFirst = network()->arcOf(ContactId(1)).at(0.3);
    moveTo(network(), onFirst);
    EXPECT_EQ(widget<CardList>("Routes")->hoveredRow(), 0);
    click(network(), onFirst);
    EXPECT_EQ(widget<CardList>("Routes")->currentRow(), 0);
    EXPECT_THAT(column("Hops", 0), ElementsAre("2", "4"));
}

TEST_F(Alternatives, FollowTheCountAndTheOptions) {
    openDiamond();
    widget<QToolButton>("Algorithm")->menu()->actions().constLast()->trigger();
    window.settle();
    EXPECT_THAT(cards(&Card::title), ElementsAre("via 2", "via 3"));
    type("Routes", "1");
    EXPECT_THAT(cards(&Card::title), ElementsAre("via 2"));
    type("Routes", "0");
    EXPECT_THAT(notice(), Says("from 1 to 500"));
}

TEST_F(Alternatives, WhatIfSwitchesOffANodeALinkOrAContact) {
    openDiamond();
    const SharedPlan plan = document().plan();
    chooseAt(network(), network()->placeOf(node("2")), "Switch off 2");
    EXPECT_THAT(cards(&Card::title), ElementsAre("via 3", "via 3"));
    EXPECT_EQ(std::ranges::count(network()->marks().contacts, Tone::Original, &ContactMark::tone), 2);

    const TimelineScene& scene = timeline()->scene();
    chooseAt(timeline()->surface(), {scene.xOf(at(60)), scene.bandOf(link("3", "4")).value().center().y()},
             "Switch off contact");
    EXPECT_THAT(labels(), Says("It arrives 1 min 25 s later than with everything on: 11 s (via 2)."));
    EXPECT_THAT(labels(), Says("2 and 3→4 10–90 are off"));

    chooseAt(network(), network()->arcOf(ContactId(2)).at(0.3), "Switch off link");
    EXPECT_THAT(labels(), Says("Every route needs something that is switched off"));
    click("Switch everything back on");
    EXPECT_EQ(cards(&Card::title).size(), 3);
    EXPECT_EQ(document().plan(), plan);
}

TEST_F(Alternatives, AMissingRoutePointsAtItsContact) {
    openContacts("1>2 [0,30) 1; 1>2 [60,90) 1; 2>3 [0,60) 1");
    type("At", "45");
    EXPECT_THAT(labels(), Says("The bundle reaches 2 at 61 s, but the last way out toward 3, 2→3, closed at 60 s."));
    ASSERT_EQ(network()->marks().contacts.size(), 1);
    EXPECT_EQ(network()->marks().contacts[0].contact, ContactId(2));
    EXPECT_THAT(pinnedRows(), ElementsAre("2 → 3"));
}

TEST_F(Alternatives, YenCanBeSteppedThrough) {
    openDiamond();
    click("Yen");
    press(Qt::Key_Right);
    press(Qt::Key_Right);
    EXPECT_EQ(player()->sentence(), "From 1, a search without 1→2 0–90 finds a candidate: via 3, arriving at 11 s.");
    EXPECT_EQ(std::ranges::count(network()->marks().contacts, Tone::Blocking, &ContactMark::tone), 1);
    press(Qt::Key_End);
    EXPECT_THAT(column("Step details", 1), ElementsAre("11 s", "11 s", "96 s"));
}

TEST_F(Alternatives, ClickingTheDelayPlotSetsAt) {
    openDiamond();
    click("Delay");
    auto* plot = widget<DelayPlot>("Delay plot");
    EXPECT_THAT(plot->unreachable(), ElementsAre(Interval{at(89), at(99)}));
    click(plot->surface(), {plot->xOf(at(9)) + 2, 200});
    EXPECT_EQ(document().query().at, at(9));
    EXPECT_EQ(plot->readingAt(at(9)), "Sent at 9 s, it takes 2 s");
    click(plot->surface(), {plot->xOf(at(95)), 200});
    EXPECT_THAT(labels(), Says("No route"));
}

TEST_F(Alternatives, TrafficIsTypedOrImportedAndFillsTheTimeline) {
    openContacts("1>2 [0,100) 0");
    type("Bundle", "30kB");
    click("Traffic");
    click("Bundles");
    click("Add bundle");
    EXPECT_THAT(column("Bundles", 6), ElementsAre("Arrives 30 s, direct"));

    click("Import CSV…");
    answerFileDialog(scratch.write("b.csv", "from,to,at,size,priority\n1,7,0,1\n1,2,0,50kB,2\n1,2,0,50kB,0\n"));
    EXPECT_THAT(column("Bundles", 6), ElementsAre("Arrives 80 s, direct", Says("Line 2: there is no node '7'"),
                                                  "Arrives 50 s, direct", Says("leave no room")));
    EXPECT_DOUBLE_EQ(timeline()->scene().marks().loads.at(0).share, 0.8);
    auto* table = widget<RowTable>("Bundles");
    clickRow(table, 0);
    EXPECT_THAT(labels(), Says("other bundles hold the contact to 2 until 50 s"));

    click(table->viewport(), table->visualRect(table->model()->index(1, 1)).center());
    QTest::keyClick(table, Qt::Key_2);
    QTest::keyClick(table->focusWidget(), Qt::Key_Return);
    window.settle();
    EXPECT_THAT(column("Bundles", 6)[1], Says("Arrives"));

    const std::string saved = scratch.write("out.csv", exported("Bundles", "bundles.csv"));
    const QStringList results = column("Bundles", 6);
    click("Remove all");
    click("Import CSV…");
    answerFileDialog(saved);
    EXPECT_EQ(column("Bundles", 6), results);
}

TEST_F(WindowTest, IonsChoiceIsExplainedAndALargeBundleGoesInPieces) {
    const auto choose = [this](const QString& start) {
        QMenu* menu = widget<QToolButton>("Algorithm")->menu();
        menu->popup({});
        for (QAction* action : menu->actions()) {
            if (action->text().startsWith(start)) {
                click(menu, menu->actionGeometry(action).center());
            }
        }
        window.settle();
    };
    openContacts("1>2 [0,900) 1 @10; 1>3 [50,90) 1; 3>2 [0,900) 1");
    type("From", "1");
    type("To", "2");
    type("Bundle", "45 kB");
    EXPECT_THAT(labels(), Says("can send it in pieces"));
    choose("Send a large");
    EXPECT_THAT(labels(), Says("2 pieces, all there at 00:08:21")); // 40 kB by the pass, and 5 kB directly.
    EXPECT_NEAR(static_cast<double>(document().marks().loads.at(0).bytes.count), 40'000, 10);
    type("Bundle", "4 kB");
    choose("ION");
    EXPECT_THAT(labels(), Says("ION delivers 6 min 9 s later"));
}

} // namespace hopscope::test

#include "tests/gui/window_test.h"

#include <QLineEdit>

namespace hopscope::test {
using testing::ElementsAre;

using Routes = WindowTest;

TEST_F(Routes, ClickTwoNodesThenTheRouteThenDragTheCursor) {
    open(sourcePath("plans/mars-relay.json"));
    click(network(), network()->placeOf(node("Lander")));
    click(network(), network()->placeOf(node("Madrid")), Qt::ShiftModifier);
    EXPECT_EQ(widget<QLineEdit>("From")->text(), "Lander");
    EXPECT_EQ(widget<QLineEdit>("To")->text(), "Madrid");

    clickRow(widget<CardList>("Routes"), 0);
    EXPECT_EQ(widget<CardList>("Routes")->cards().front().lead, "01:41:22");
    EXPECT_THAT(column("Hops", 0), ElementsAre("Rover", "Orbiter A", "Madrid"));
    EXPECT_THAT(column("Hops", 2), ElementsAre("00:00:00", "00:40:00", "01:30:00"));
    EXPECT_THAT(pinnedRows(), ElementsAre("Lander ↔ Rover", "Rover ↔ Orbiter A", "Orbiter A ↔ Madrid"));
    EXPECT_EQ(network()->bundlePlace(), network()->placeOf(node("Lander")));

    const TimelineScene& scene = timeline()->scene();
    drag(timeline()->surface(), {scene.xOf(at(0)), 12}, {scene.xOf(at(3900)), 12});
    EXPECT_NEAR(document().cursor().inSeconds(), 3900, 20);
    EXPECT_EQ(player()->sentence(), "The bundle waits at Orbiter A for the contact to Madrid at 01:30.");
    EXPECT_EQ(network()->bundlePlace(), network()->placeOf(node("Orbiter A")));
    EXPECT_FALSE(network()->isUp({link("Orbiter A", "Madrid"), {}}));

    drag(timeline()->surface(), {scene.xOf(at(3900)), 12}, {scene.xOf(at(5400 + 341)), 12});
    EXPECT_TRUE(network()->isUp({link("Orbiter A", "Madrid"), {}}));
    const QPointF halfway = network()->arcOf(document().marks().route->hops[2].contact).at(0.5);
    EXPECT_LT(QLineF(network()->bundlePlace().value(), halfway).length(), 15);
}

TEST_F(Routes, NodesStayPutBetweenTheClicksOnFromAndTo) {
    openContacts("1-2 [0,9) 1; 2-3 [0,9) 1; 3-4 [0,9) 1; 2-5 [0,9) 1");
    const auto arrangement = [this] { return network()->positions(); };
    const Positions before = arrangement();
    const QPoint from = network()->placeOf(node("3")).toPoint();
    QTest::mouseMove(window.windowHandle(), network()->mapTo(&window, from));
    click(network(), from);
    ASSERT_EQ(document().query().from, node("3"));
    EXPECT_EQ(arrangement(), before);
    QTest::mouseMove(window.windowHandle(), {1, 1});
    window.settle();
    EXPECT_NE(arrangement(), before);
}

TEST_F(Routes, TheBestCardIsAsExactAsTheNext) {
    openContacts("1>2 [0,900) 0.047; 1>3 [0,900) 0.04; 3>2 [0,900) 0.009");
    type("From", "1");
    type("To", "2");
    const QList<Card> cards = widget<CardList>("Routes")->cards();
    ASSERT_EQ(cards.size(), 2);
    EXPECT_EQ(cards[0].lead + " " + cards[1].lead, "00:00:00.047 00:00:00.049");
}

TEST_F(Routes, KeysDriveThePlayer) {
    openMars();
    press(Qt::Key_Right);
    EXPECT_EQ(player()->where(), "00:40:00");
    EXPECT_THAT(player()->sentence(), Says("Rover is sending"));
    press(Qt::Key_End);
    EXPECT_THAT(player()->sentence(), Says("reached Control"));
    press(Qt::Key_Home);
    press(Qt::Key_Space);
    EXPECT_TRUE(QTest::qWaitFor([&] { return document().cursor() > at(0); }));
    press(Qt::Key_Space);
    EXPECT_FALSE(window.bench().player.playing());
}

TEST_F(Routes, FieldsApplyOrExplain) {
    openMars();
    type("At", "1h");
    EXPECT_EQ(widget<QLineEdit>("At")->text(), "01:00:00");
    EXPECT_EQ(document().cursor(), at(3600));
    type("To", "Pluto");
    EXPECT_THAT(notice(), Says("To: there is no node 'Pluto'"));
    EXPECT_EQ(document().query().to, node("Control"));
    type("To", "goldstone");
    EXPECT_EQ(notice(), "");
    EXPECT_EQ(column("Hops", 0).back(), "Goldstone");
    type("TTL", "10 min");
    EXPECT_THAT(labels(), Says("The bundle expires at 01:10:00"));
}

TEST_F(Routes, TextThatEndsInvalidLeavesNoTraceAndKeepsTheFilesWarning) {
    openContacts("1>2 [0,9) 0; 1>2 [9,2) 0; 2>30 [0,9) 0; 2>4 [0,9) 0");
    type("To", "4");
    type("To", "309");
    EXPECT_EQ(document().query().to, node("4"));
    EXPECT_THAT(notice(), testing::AllOf(Says("no node '309'"), Says("1 reversed contact")));
}

TEST_F(Routes, FieldsShowTheQueryAfterOpeningAgain) {
    openMars();
    openMars();
    EXPECT_EQ(widget<QLineEdit>("From")->text(), "Rover");
    EXPECT_EQ(widget<QLineEdit>("At")->text(), "00:00:00");
}

TEST_F(Routes, HoverAndSelectionAreLinked) {
    openMars();
    timeline()->fit();
    const TimelineScene& scene = timeline()->scene();
    const QPointF bar(scene.xOf(at(9900)), scene.bandOf(link("Rover", "Orbiter A")).value().center().y());
    moveTo(timeline()->surface(), bar);
    EXPECT_EQ(network()->hover().contact, ContactId(2));
    EXPECT_THAT(labels(), Says("Rate 2 Mbit/s"));
    click(timeline()->surface(), bar);
    EXPECT_EQ(network()->selection().contact, ContactId(2));

    press(Qt::Key_F, Qt::ControlModifier);
    EXPECT_TRUE(widget("Find")->hasFocus());
    type("Find", "Canberra > Control");
    EXPECT_EQ(scene.selection.link, link("Canberra", "Control"));
    EXPECT_TRUE(scene.bandOf(link("Canberra", "Control")));
}

TEST_F(Routes, WheelZoomsAtThePointerAndDoubleClickFits) {
    openMars();
    const QPointF rover = network()->placeOf(node("Rover"));
    const QPointF control = network()->placeOf(node("Control"));
    turnWheel(network(), rover, 2);
    EXPECT_LT(QLineF(rover, network()->placeOf(node("Rover"))).length(), 0.01);
    EXPECT_GT(network()->placeOf(node("Control")).x(), control.x() + 100);
    QTest::mouseDClick(network(), Qt::LeftButton, {}, {3, 3});
    EXPECT_EQ(network()->placeOf(node("Control")), control);
    drag(network(), rover, rover + QPointF(0, -80));
    EXPECT_NEAR(network()->placeOf(node("Rover")).y(), rover.y() - 80, 1);

    const TimelineScene& scene = timeline()->scene();
    const Time under = scene.timeAt(600);
    turnWheel(timeline()->surface(), {600, 80}, 3);
    EXPECT_NEAR(scene.timeAt(600).inSeconds(), under.inSeconds(), 1);
    EXPECT_LT(scene.view.length(), Duration::seconds(10800));
    drag(timeline()->surface(), {500, 80}, {700, 80}, Qt::ShiftModifier);
    EXPECT_NEAR(scene.measured.value().length().inSeconds(), (scene.timeAt(700) - scene.timeAt(500)).inSeconds(), 2);
}

TEST_F(Routes, ParallelContactsUnfoldOnlyWhereThereIsRoom) {
    open(sourcePath("plans/three-nodes.json"));
    ASSERT_EQ(network()->drawnPairs().front().strands.size(), 2);
    EXPECT_EQ(network()->drawnPairs().front().strands[1].label, "2–3");
    openContacts("A>B [0,1) 0; A>B [2,3) 0; A>B [4,5) 0; A>B [6,7) 0; A>B [8,9) 0; A>B [10,11) 0; B>C [0,1) 0");
    EXPECT_EQ(network()->drawnPairs().front().strands.size(), 6);
    turnWheel(network(), network()->rect().center(), -10);
    EXPECT_TRUE(network()->drawnPairs().front().strands.empty());
    EXPECT_THAT(network()->footnote(), Says("click to unfold"));
}

TEST_F(Routes, ADensePlanShowsOneNodesLinksAndSaysSo) {
    REQUIRE_DATA();
    open(dataPath("plans/hdtn-100nodes.json"));
    EXPECT_THAT(notice(), Says("654 reversed contacts"));
    EXPECT_GE(column("Hops", 0).size(), 2);
    moveTo(network(), network()->placeOf(node("1569")));
    EXPECT_THAT(network()->footnote(), Says("up at 1569"));
    EXPECT_LT(network()->drawnPairs().size(), 104);
}

} // namespace hopscope::test

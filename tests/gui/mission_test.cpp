#include "tests/gui/window_test.h"
#include "widgets/controls/row_table.h"
#include "widgets/network/space_view.h"

namespace hopscope::test {

using MissionWindow = WindowTest;

TEST_F(MissionWindow, APresetIsChangedMadeAndMadeAgain) {
    chooseFromMenu({"File", "New plan from a mission"});
    confirm("New plan from a mission");
    EXPECT_THAT(labels(), Says("no links yet"));
    click("Lunar south pole");
    click("Deep Space Network");
    EXPECT_EQ(rows("Mission's nodes").size(), 8);

    click("Orbiter…");
    fill("Node: Identifier", "scout");
    fill("Node: Body", "pluto");
    fill("Node: Semi-major axis, km", "1900");
    confirm("Node");
    EXPECT_THAT(labels(), Says("Node 'scout': the body 'pluto' is unknown"));
    fill("Node: Body", "moon");
    confirm("Node");
    click("Link…");
    fill("Link: First node", "scout");
    fill("Link: Second node", "madrid");
    fill("Link: Rate from the first", "3 Mbit/s");
    fill("Link: Rate from the second", "0");
    confirm("Link");
    clickRow(widget<RowTable>("Mission's nodes"), 3);
    click("Remove the node");
    EXPECT_THAT(column("Mission's links", 0).join(' '), testing::Not(Says("frozen2")));
    fill("New plan from a mission: Span", "2 d");
    confirm("New plan from a mission");

    ASSERT_TRUE(link("scout", "madrid").valid());
    EXPECT_FALSE(link("madrid", "scout").valid());
    EXPECT_EQ(document().query().from, node("base"));
    const std::size_t contacts = document().plan()->plan.contacts.size();
    chooseFromMenu({"Edit", "The mission"});
    fill("Edit the mission: Span", "4 d");
    confirm("Edit the mission");
    EXPECT_GT(document().plan()->plan.contacts.size(), contacts * 3 / 2);
    EXPECT_EQ(document().scenario()->parts.flows.size(), 3U);
    chooseFromMenu({"Edit", "Undo"});
    EXPECT_EQ(document().plan()->plan.contacts.size(), contacts);
}

TEST_F(MissionWindow, SpaceFollowsTheCursorAndTurns) {
    chooseFromMenu({"File", "Open example", "A fortnight at the Moon"});
    auto* space = widget<SpaceView>("Space");
    space->grab();
    EXPECT_THAT(space->footnote(), Says("shortened"));
    EXPECT_FALSE(space->placeOf(node("control")));
    EXPECT_LT(space->placeOf(node("madrid"))->x(), space->placeOf(node("base"))->x());
    EXPECT_EQ(space->bundlePlace(), space->placeOf(node("rover")));
    ASSERT_FALSE(space->liveLinks().empty());
    for (const LinkId live : space->liveLinks()) {
        EXPECT_TRUE(document().plan()->index.upAt(document().plan()->index.link(live), document().cursor()).valid());
    }

    const bool behind = space->isBehind(node("madrid"));
    drag(space, {30, 60}, {30 + 408, 60 - 39});
    space->grab();
    const QPointF turned = *space->placeOf(node("madrid"));
    EXPECT_NE(space->isBehind(node("madrid")), behind);
    document().setCursor(document().cursor() + Duration::seconds(10'800));
    space->grab();
    EXPECT_GT(QLineF(*space->placeOf(node("madrid")), turned).length(), 10);
    click(space, *space->placeOf(node("frozen1")));
    EXPECT_EQ(document().query().from, node("frozen1"));
}

} // namespace hopscope::test

#include "tests/gui/window_test.h"
#include "widgets/network/graph_view.h"
#include "widgets/plots/line_plot.h"

namespace hopscope::test {
using testing::ElementsAre;

class Discovering : public WindowTest {
protected:
    Discovering() {
        open(sourcePath("plans/multipath.json"));
        click("Multipath");
        type("From", "s");
        type("To", "d");
    }

    GraphView* view() { return widget<GraphView>("Network"); }
};

TEST_F(Discovering, AClickFailsTheNodeThatAllPathsShare) {
    EXPECT_THAT(column("Shortest paths", 2), ElementsAre("s › 3 › 1 › d", "s › 4 › 1 › d"));
    EXPECT_THAT(labels(), Says("The shortest paths all pass through 1,"));
    click("Fail nodes");
    click(view(), view()->placeOf(node("1")));
    EXPECT_EQ(document().query().from, node("s"));
    EXPECT_THAT(column("Shortest paths", 3), ElementsAre("cut", "cut"));
    EXPECT_THAT(column("Disjoint paths", 3), testing::UnorderedElementsAre("cut", "up"));
    click(view(), view()->placeOf(node("1")));
    EXPECT_THAT(column("Shortest paths", 3), ElementsAre("up", "up"));
}

TEST_F(Discovering, CountsStandSideBySide) {
    click("Counts");
    EXPECT_THAT(rows("Message counts").at(7), ElementsAre("Total", "96", "69"));
    click("Prune");
    type("Delay seed", "4");
    EXPECT_THAT(rows("Message counts").at(7), ElementsAre("Total", "79", "59"));
    click("Growth");
    const auto& series = widget<LinePlot>("Messages against size")->series();
    EXPECT_LT(series.at(1).points.back().y(), series.at(0).points.back().y()) << "Algorithm 2 wins on sparse graphs";
}

TEST_F(Discovering, TheFilteredLogLeadsThePlayer) {
    click("Messages");
    EXPECT_THAT(window.bench().player.sentence(), Says("3 gets fp() from s"));
    QTest::keyClicks(widget("Filter"), "BP, s");
    EXPECT_THAT(column("Message log", 1), ElementsAre("bp(3)", "bp(3)"));
    clickRow(widget<RowTable>("Message log"), 0);
    EXPECT_THAT(window.bench().player.sentence(), Says("it joins the tree at level 3"));
    EXPECT_EQ(view()->marks().edges.size(), 7);
    EXPECT_THAT(view()->marks().tokens, testing::Contains(testing::Field(&Token::label, "ch(Yes)")));
}

TEST_F(Discovering, LevelsAndRoundsPlayToTheEnd) {
    click("Levels");
    press(Qt::Key_Right);
    press(Qt::Key_Right);
    const QString atLevel = window.bench().player.sentence();
    EXPECT_THAT(atLevel, Says("The wave is at level 2,"));
    EXPECT_EQ(std::ranges::count(view()->marks().nodes, Tone::Current, &NodeMark::tone),
              column("Levels of the tree", 1).at(2).toInt());
    EXPECT_EQ(view()->marks().paths.size(), 2);
    click("Rounds");
    EXPECT_EQ(window.bench().player.sentence(), atLevel);
    press(Qt::Key_Home);
    EXPECT_THAT(window.bench().player.sentence(), Says("has flooded to 4 nodes"));
    EXPECT_TRUE(view()->marks().paths.empty());
    press(Qt::Key_End);
    EXPECT_THAT(window.bench().player.sentence(), Says("gives the source 2 paths"));
    EXPECT_EQ(view()->marks().edges.size(), 7) << "one node lies behind the source, which passes nothing on";
}

TEST_F(Discovering, TheSameEndsGetAPlainAnswer) {
    type("To", "s");
    click("Messages");
    click("Paths");
    EXPECT_THAT(labels(), Says("nothing to discover"));
}

} // namespace hopscope::test

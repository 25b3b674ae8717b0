#include "tests/gui/window_test.h"
#include "widgets/network/layers_view.h"
#include "widgets/plots/line_plot.h"

#include <QSlider>

namespace hopscope::test {

class Layering : public WindowTest {
protected:
    Layering() {
        open(sourcePath("plans/roads.json"));
        click("Layers");
        nudge("Layer shown", Qt::Key_Home);
    }

    LayersView* view() { return widget<LayersView>("Hexagon layers"); }
    void nudge(const QString& slider, Qt::Key key) {
        QTest::keyClick(widget<QSlider>(slider), key);
        window.settle();
    }
};

TEST_F(Layering, TwoClicksAskAndStepsExpandToTheRealPath) {
    click(view(), view()->placeOf(node("5")));
    click(view(), view()->placeOf(node("9")), Qt::ShiftModifier);
    EXPECT_THAT(view()->marks().ends, testing::ElementsAre(node("5"), node("9")));
    std::size_t opened = 0;
    for (const QString& cells : column("Cells opened", 3)) {
        opened += cells.section(' ', 0, 0).toUInt();
    }
    EXPECT_GE(opened, 2);
    EXPECT_EQ(opened, view()->marks().lit.size());
    click("Dijkstra");
    const std::size_t hops = widget<LayersView>("Plain Dijkstra")->marks().legs.size();
    click("Query");
    for (const char* query : {"Climb", "Paper"}) {
        click(query);
        click("Query steps");
        EXPECT_THAT(window.bench().player.sentence(), Says("5 goes up to layer"));
        press(Qt::Key_Right);
        EXPECT_FALSE(view()->marks().lit.empty());
        press(Qt::Key_Right);
        EXPECT_LT(view()->marks().legs.size(), hops);
        press(Qt::Key_End);
        EXPECT_EQ(view()->marks().legs.size(), hops);
        EXPECT_EQ(view()->look().layer, LayerId(0));
    }
}

TEST_F(Layering, SlidersRebuildAndCellsTellTheirFigures) {
    click("Figures");
    const QStringList cells = column("Layer figures", 1);
    nudge("Cells", Qt::Key_Right);
    EXPECT_GT(column("Layer figures", 1).front().toInt(), cells.front().toInt());
    nudge("Ratio", Qt::Key_Home);
    EXPECT_EQ(column("Layer figures", 1).at(2), "1");
    nudge("Layer shown", Qt::Key_Up);
    EXPECT_THAT(view()->describeCellAt(view()->rect().center()), Says(" of layer 1\n"));
    click("Plots");
    EXPECT_EQ(widget<LinePlot>("Nodes per layer")->series().at(3).points.front(), QPointF(0, 300));
}

TEST_F(Layering, AWeightChangeLightsTheRebuiltCells) {
    const Leg leg = std::ranges::max(view()->marks().legs, {}, [&](const Leg& one) {
        return QLineF(view()->placeOf(one.from), view()->placeOf(one.to)).length();
    });
    click(view(), (view()->placeOf(leg.from) + view()->placeOf(leg.to)) / 2);
    type("Weight", "-1");
    EXPECT_THAT(notice(), Says("a weight is a number from 0"));
    type("Weight", "1e12");
    EXPECT_THAT(labels(), Says("The last change rebuilt "));
    EXPECT_EQ(view()->marks().litMeaning, "rebuilt");
    EXPECT_FALSE(view()->marks().lit.empty());
    EXPECT_TRUE(std::ranges::none_of(view()->marks().legs,
                                     [&](const Leg& one) { return one.from == leg.from && one.to == leg.to; }));
}

TEST_F(Layering, BuildingContractsANodeAtAStep) {
    click("Building");
    press(Qt::Key_Right);
    EXPECT_TRUE(view()->look().transition);
    press(Qt::Key_Right);
    const std::size_t pending = view()->marks().pending.size();
    press(Qt::Key_Right);
    EXPECT_EQ(view()->marks().pending.size(), pending - 1);
    EXPECT_THAT(window.bench().player.sentence(), Says("is contracted"));
}

TEST_F(Layering, OnAPlanTheyFollowTheCursor) {
    openContacts("A-B [0,10) 1; B-C [5,10) 1");
    type("From", "A");
    type("To", "C");
    type("At", "0");
    EXPECT_THAT(labels(), Says("No path joins the two."));
    type("At", "6");
    EXPECT_THAT(labels(), Says("The shortest path has 2 edges"));
}

} // namespace hopscope::test

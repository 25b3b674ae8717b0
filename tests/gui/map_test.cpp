#include "tests/gui/window_test.h"
#include "widgets/controls/form_dialog.h"
#include "widgets/network/map_view.h"

#include <QLineEdit>

namespace hopscope::test {

TEST_F(WindowTest, APlanIsMadeFromOrbitsAndFliesOnTheMap) {
    chooseFromMenu({"File", "New plan from orbits"});
    auto* span = widget<QLineEdit>("New plan from orbits: Span");
    span->selectAll();
    QTest::keyClicks(span, "soon\r");
    EXPECT_THAT(labels(), Says("'soon'"));
    span->selectAll();
    QTest::keyClicks(span, "2 h\r");
    window.settle();
    ASSERT_EQ(document().plan()->plan.nodes.size(), 76);
    EXPECT_TRUE(window.isWindowModified());

    auto* map = widget<MapView>("Map");
    click(map, *map->placeOf(node("Berkeley")));
    EXPECT_EQ(document().query().from, node("Berkeley"));
    const auto satellite = map->placeOf(node("1"));
    const auto station = map->placeOf(node("Guam"));
    drag(timeline()->childAt(300, 10), {300, 10}, {700, 10});
    EXPECT_NE(map->placeOf(node("1")), satellite);
    EXPECT_EQ(map->placeOf(node("Guam")), station);

    const auto pacific = map->lineBetween(node("Berkeley"), node("Guam"));
    ASSERT_EQ(pacific.size(), 2);
    EXPECT_LT(pacific[0].back().x(), pacific[0].front().x()) << "it leaves westward";
    EXPECT_EQ(map->lineBetween(node("Berkeley"), node("Albany")).size(), 1);
}

} // namespace hopscope::test

#include "app/shell/first_look.h"
#include "tests/gui/window_test.h"
#include "widgets/network/journey_view.h"
#include "widgets/network/map_view.h"

namespace hopscope::test {

TEST_F(WindowTest, AVastFileShowsARouteBeforeItIsReadWhole) {
    const QString path = qs(scratch.write("vast.hopscope", vastText()));
    openMars();
    auto* look = window.findChild<FirstLook*>();
    // The whole reading is held back, so that nothing here depends on how long it takes.
    std::function<void()> readWhole;
    window.opener().precede = [&, usual = window.opener().precede](const OpenRequest& request,
                                                                   const std::function<void()>& then) {
        usual(request, [&readWhole, then] { readWhole = then; });
    };
    const SharedPlan mars = document().plan();
    window.opener().open({path, "1", "4"});
    window.settle();
    EXPECT_THAT(labels(), testing::AllOf(Says("Opening vast.hopscope"), Says("3,010,000 contacts"), Says("1→4")));
    readWhole();
    window.bench().jobs.cancelAll();
    window.settle();
    EXPECT_FALSE(look->isVisible());
    EXPECT_EQ(document().plan(), mars);

    window.opener().open({path, "1", "4"});
    window.settle();
    auto* map = widget<MapView>("Map");
    click(map, *map->placeOf(NodeId(5)), Qt::ShiftModifier);
    EXPECT_THAT(labels(), Says("1→6"));
    const auto early = rows("Hops");
    ASSERT_FALSE(early.empty());
    readWhole();
    window.settle();
    EXPECT_FALSE(look->isVisible());
    EXPECT_EQ(document().plan()->plan.contacts.size(), 3'010'000);
    EXPECT_EQ(document().query().to, node("6"));
    EXPECT_EQ(rows("Hops"), early);
}

TEST_F(WindowTest, AVastFileWithoutPlacesShowsItsFirstRouteAsAJourney) {
    window.opener().precede = [usual = window.opener().precede](const OpenRequest& request,
                                                                const std::function<void()>& /*then*/) {
        usual(request, [] {});
    };
    window.opener().open({qs(scratch.write("vast.hopscope", vastText(false))), "1", "12"});
    window.settle();
    EXPECT_TRUE(window.findChild<FirstLook*>()->findChild<JourneyView*>()->isVisible());
    EXPECT_THAT(labels(), testing::AllOf(Says("1→12"), testing::Not(Says("click a node"))));
    EXPECT_EQ(column("Hops", 0).value(rows("Hops").size() - 1), "12");
}

} // namespace hopscope::test

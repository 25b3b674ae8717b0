#include "core/schedule/conflicts.h"
#include "tests/gui/window_test.h"
#include "tests/support/plans.h"
#include "tests/support/slow_schedule.h"
#include "widgets/controls/row_table.h"
#include "widgets/network/schedule_view.h"

namespace hopscope::test {

class ScheduleWindow : public WindowTest {
protected:
    ScheduleView* view() { return widget<ScheduleView>("Antennas"); }
    const std::vector<ScheduleScene::Bar>& passesIn(std::size_t lane) { return view()->scene()->lanes.at(lane).passes; }
    QPointF placeOf(std::size_t lane, std::int64_t seconds) {
        const QRectF box = view()->rectOf(Id<ScheduleScene::Lane>(lane), {at(seconds), at(seconds)});
        return {box.left(), box.center().y()};
    }
};

TEST_F(ScheduleWindow, AMarsPresetGoesAllTheWayToIon) {
    chooseFromMenu({"File", "New plan from a mission"});
    click("Mars rovers");
    fill("New plan from a mission: Span", "5 d");
    confirm("New plan from a mission");
    EXPECT_TRUE(widget("Space"));
    const std::size_t visible = document().plan()->plan.contacts.size();
    click("Plan");
    EXPECT_THAT(column("Findings", 1), testing::Contains("at-once"));

    click("Schedule");
    EXPECT_THAT(labels(), Says("can be delivered"));
    EXPECT_THAT(labels(), Says("and the demand is 10.0 GB"));
    EXPECT_EQ(rows("Schedule's totals").at(0).at(0), "Room for data");
    const auto shown = [this] {
        std::vector<Interval> all;
        for (const auto& lane : view()->scene()->lanes) {
            std::ranges::transform(lane.passes, std::back_inserter(all), &PassSpan::span);
        }
        return all;
    };
    const std::vector<Interval> proposed = shown();
    click("Accept");
    EXPECT_EQ(shown(), proposed);
    EXPECT_THAT(labels(), Says("These passes are the plan"));
    EXPECT_FALSE(widget("Accept")->isEnabled());
    const Plan& plan = document().plan()->plan;
    EXPECT_LT(plan.contacts.size(), visible);
    FindingLog log;
    EXPECT_EQ(brokenRule(plan, document().scenario()->written.sets->visible->plan,
                         ScheduleRules::read(*document().scenario()->parts.rules, plan, log)),
              "");
    click("Plan");
    EXPECT_THAT(labels(), Says("Nothing is wrong"));

    click("Traffic");
    EXPECT_EQ(rows("Flows").size(), 4);
    EXPECT_THAT(labels(), Says("delivered"));
    const Plan loaded = readPlan(exported("Plan as ION", "mars.ionrc")).plan;
    EXPECT_EQ(loaded.contacts.size(), document().plan()->plan.contacts.size());
    EXPECT_TRUE(nodeWithIdentifier(loaded.nodes, "13").valid());
}

TEST_F(ScheduleWindow, PassesAreLockedDraggedBannedAndUndone) {
    openContacts("1-2 [0,6000) 0; 1-3 [1000,4000) 0");
    click("Schedule");
    EXPECT_THAT(labels(), Says("1.7 h of contact, and no schedule does better"));
    ASSERT_TRUE(passesIn(1).empty());

    click(view(), placeOf(1, 2000));
    ASSERT_EQ(passesIn(1).size(), 1U);
    EXPECT_TRUE(passesIn(1)[0].locked);
    EXPECT_NEAR(passesIn(1)[0].span.start.inSeconds(), 2000, 15);
    EXPECT_EQ(passesIn(0).size(), 2U);

    drag(view(), placeOf(1, 4000), placeOf(1, 3000));
    EXPECT_NEAR(passesIn(1).at(0).span.end.inSeconds(), 3000, 15);
    const Interval dragged = passesIn(1)[0].span;

    click(view(), placeOf(0, 5000), Qt::ShiftModifier);
    EXPECT_TRUE(passesIn(0).empty());
    chooseFromMenu({"Edit", "Undo"});
    EXPECT_FALSE(passesIn(0).empty());
    EXPECT_EQ(std::ranges::count(passesIn(1), dragged, &PassSpan::span), 1);

    click("Rules");
    click("Add a rule…");
    fill("Rule: Nodes", "7");
    fill("Rule: Hours in all", "0.5");
    confirm("Rule");
    EXPECT_THAT(labels(), Says("'7'"));
    fill("Rule: Nodes", "1");
    confirm("Rule");
    EXPECT_THAT(labels(), Says("30 min of contact"));
    EXPECT_EQ(rows("Rules").at(1).at(1), "1 — 0.5 h in all");

    view()->setFocus();
    for (const Qt::Key key : {Qt::Key_Down, Qt::Key_B}) {
        QTest::keyClick(view(), key);
    }
    window.settle();
    EXPECT_TRUE(view()->scene()->lanes.at(0).windows.at(0).banned);
}

TEST_F(ScheduleWindow, PlannedPassesAreAcceptedOnlyAsTheWindowsHaveThem) {
    const auto openAtRate = [this](const std::string& rate) {
        const std::string link = R"({"from": "1", "to": "2", "start": 0, "owlt": 1, )";
        open(scratch.write(rate + ".json",
                           R"({"format": "hopscope-plan", "version": 2, "schedule": {"rules": [{"at_once": 1}]},
            "contacts": [)" + link +
                               R"("end": 50, "rate_bps": )" + rate + R"(}], "visibility": [)" + link +
                               R"("end": 90, "rate_bps": 800}]})"));
        click("Schedule");
    };
    openAtRate("800");
    EXPECT_FALSE(widget("Accept")->isEnabled());
    EXPECT_EQ(passesIn(0).at(0).span.end, at(50));
    click("Fair");
    EXPECT_EQ(passesIn(0).at(0).span.end, at(90));
    chooseFromMenu({"Edit", "Undo"});
    openAtRate("400");
    EXPECT_TRUE(widget("Accept")->isEnabled());
}

TEST_F(ScheduleWindow, CancelKeepsTheBestSoFar) {
    open(sourcePath("plans/mars-mission.json"));
    click("Schedule");
    QTest::mouseClick(widget("Search longer"), Qt::LeftButton);
    ASSERT_TRUE(window.bench().jobs.busy());
    window.bench().jobs.cancelAll();
    window.settle();
    EXPECT_THAT(labels(), Says("can be delivered"));
    EXPECT_TRUE(widget("Accept")->isEnabled());
}

TEST_F(ScheduleWindow, ANewConstellationKeepsToItsTerminals) {
    chooseFromMenu({"File", "New plan from orbits"});
    fill("New plan from orbits: Span", "1 h");
    fill("New plan from orbits: Terminals on a satellite", "3");
    confirm("New plan from orbits");
    const Plan& plan = document().plan()->plan;
    EXPECT_TRUE(conflictsOf(plan, {.rules = {{{NodeId(0), NodeId(40)}, {}, 3}}}).empty());
    EXPECT_FALSE(conflictsOf(plan, {.rules = {{{NodeId(0), NodeId(40)}, {}, 2}}}).empty());
}

} // namespace hopscope::test

#include "core/editing/conversion.h"
#include "core/formats/open.h"
#include "tests/gui/window_test.h"
#include "widgets/base/drawn_text.h"
#include "widgets/network/journey_view.h"
#include "widgets/plots/overview_strip.h"

#include <QApplication>
#include <QMenu>
#include <QMimeData>
#include <QTimer>

namespace hopscope::test {
namespace {

using testing::Contains;
using testing::ElementsAre;

class Scenarios : public WindowTest {
protected:
    std::string smallFolder() {
        const auto source = PlanSource::read(contentOf(sourcePath("tests/samples/plan-version-2-scenario.json")), {});
        writeScenarioFolder(scratch.path("comet"), convertPlan(source, "ccsds").files);
        return scratch.path("comet");
    }

    void openMonth() {
        clickRow(widget<CardList>("Analyse one"), 0);
        window.settle();
    }

    static QStringList textOf(QWidget* drawn) {
        QStringList texts;
        for (const DrawnText& one : drawnText(*drawn)) {
            texts << one.text;
        }
        return texts;
    }

    const Route& route() { return document().marks().route.value(); }
};

TEST_F(Scenarios, OneOpensOnItsLargestFlowAndABackboneOnEndsThatCanBeProtected) {
    REQUIRE_DATA();
    open(dataPath("scenarios/ccsds-mars"));
    EXPECT_EQ(document().query().from, node("mr1"));
    EXPECT_EQ(document().query().to, node("mr1c"));
    open(dataPath("graphs/zoo-Cogentco.gml"));
    const Adjacency& edges = document().graph()->adjacency;
    const Query& query = document().query();
    EXPECT_GT(edges.hopsFrom(query.from)[query.to], 10);
    for (const NodeId failed : edges.nodes()) {
        EXPECT_TRUE(failed == query.from || edges.hopsFrom(query.from, failed)[query.to] != Adjacency::unreached);
    }
}

TEST_F(Scenarios, AScheduleNamesEveryPartnerInFull) {
    REQUIRE_DATA();
    open(dataPath("scenarios/ccsds-mars"));
    click("Schedule");
    const QStringList texts = textOf(widget<QWidget>("Antennas"));
    EXPECT_EQ(texts.count("Ground Station 1"), 4) << "its antenna, and a lane at each relay";
    EXPECT_FALSE(texts.contains("mgs1"));
}

TEST_F(Scenarios, AContactGraphThatAllButFitsGivesUpItsRootAndShowsItsEnd) {
    REQUIRE_DATA();
    window.resize(1280, 720);
    open(dataPath("scenarios/ccsds-mars"));
    click("Compare");
    press(Qt::Key_End);
    press(Qt::Key_Left);
    QStringList whole;
    for (const DrawnText& one : drawnText(*widget<QWidget>("Contact graph"))) {
        whole << (one.cut ? QString() : one.text);
    }
    EXPECT_TRUE(whole.contains("end"));
    EXPECT_FALSE(whole.contains("root"));
}

TEST_F(Scenarios, ADroppedFolderOpensAndSwitchesBetweenItsContacts) {
    QMimeData dropped;
    dropped.setUrls({QUrl::fromLocalFile(qs(smallFolder()))});
    QDragEnterEvent enter({300, 300}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
    QDropEvent drop({300, 300}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &enter);
    QApplication::sendEvent(&window, &drop);
    window.settle();
    type("From", "probe");
    type("To", "desk");
    EXPECT_THAT(labels(), testing::AllOf(Says("survives what really happened"), Says("16 min 40 s · 1 flow")));
    EXPECT_EQ(route().arrival, Time{102'150'000});
    click("Visible");
    EXPECT_EQ(route().arrival, Time{42'150'000});
    click("Planned");
    type("At", "00:02:40");
    EXPECT_THAT(labels(), Says("ended 50 s early. Routed again, it arrives 12 min 20 s later"));
    click("Actual");
    EXPECT_EQ(route().arrival, Time{902'150'000});

    EXPECT_TRUE(timeline()->scene().overlaid);
    click("Overlay");
    EXPECT_FALSE(timeline()->scene().overlaid);
}

TEST_F(Scenarios, AFixedSlipIsSavedWithEverythingElse) {
    const std::string folder = smallFolder();
    std::string policy = contentOf(folder + "/policy.json");
    scratch.write("comet/policy.json", policy.replace(policy.find("x_band"), 6, "xband"));
    open(folder + "/planned_contacts.csv");
    EXPECT_THAT(notice(), Says("likely means 'x_band'"));
    click("Plan");
    click("Findings");
    clickRow(widget<QAbstractItemView>("Findings"), 0);
    click("Fix");
    QTimer::singleShot(200, [this] { answerFileDialog(scratch.path("comet.json")); });
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_EQ(contentOf(scratch.path("comet.json")),
              contentOf(sourcePath("tests/samples/plan-version-2-scenario.json")));
}

TEST_F(Scenarios, TheTimelineFramesEachRouteUntilAZoomIsChosen) {
    openMonth();
    const TimelineScene& scene = timeline()->scene();
    const Interval framed = scene.view;
    clickRow(widget<CardList>("Routes"), 4);
    EXPECT_GT(scene.view.end, route().arrival);
    EXPECT_NE(scene.view, framed);
    turnWheel(timeline()->surface(), {700, 80}, -2);
    const Interval chosen = scene.view;
    clickRow(widget<CardList>("Routes"), 0);
    EXPECT_EQ(scene.view, chosen);

    auto* strip = window.findChild<OverviewStrip*>();
    click(strip, {strip->xOf(at(1'728'000)), 10});
    EXPECT_TRUE(scene.view.contains(at(1'728'000)));
    EXPECT_EQ(scene.view.length(), chosen.length());
    QTest::mouseDClick(strip, Qt::LeftButton);
    EXPECT_EQ(scene.view, framed);
}

TEST_F(Scenarios, GroundHopsAreOneStepUntilClicked) {
    openMonth();
    const auto bandOf = [this](std::size_t hop) {
        return timeline()->scene().bandOf(document().plan()->linkOf(route().hops.at(hop).contact)).value();
    };
    EXPECT_EQ(bandOf(2), bandOf(3));
    click(timeline()->surface(), {timeline()->scene().area.left() - 40, bandOf(2).center().y()});
    EXPECT_NE(bandOf(2), bandOf(3));

    auto* table = widget<QAbstractItemView>("Hops");
    EXPECT_THAT(textOf(table->viewport()), Contains(Says(" 3 ")));
    clickRow(table, 2);
    QStringList arrivals;
    for (int row = 0; row < table->model()->rowCount(); ++row) {
        arrivals << table->model()->index(row, 3).data().toString();
    }
    EXPECT_THAT(arrivals, ElementsAre("07:03:42.004", "10:47:31.370", "10:47:31.490", "10:47:31.610", "10:47:31.730"));
}

TEST_F(Scenarios, PlainYenStaysAChoice) {
    REQUIRE_DATA();
    open(dataPath("scenarios/ccsds-mars"));
    type("From", "mr1");
    type("To", "mr1c");
    const auto secondBadge = [this] { return widget<CardList>("Routes")->cards().at(1).badge; };
    EXPECT_EQ(secondBadge(), "+51 min 15 s");
    for (QAction* action : widget<QToolButton>("Algorithm")->menu()->actions()) {
        if (action->text().startsWith("Plain Yen")) {
            action->trigger();
        }
    }
    window.settle();
    EXPECT_EQ(secondBadge(), ""); // The same two passes, and another way on the ground.
}

TEST_F(Scenarios, AJourneyIsFlatWhileItWaitsAndSlopesByItsLightTime) {
    openMonth();
    click("Journey");
    auto* journey = widget<JourneyView>("Journey");
    const Hop& flight = route().hops.at(1);
    const QPointF ready(journey->xOf(flight.ready), journey->levelOf(1));
    const QPointF leaves(journey->xOf(flight.depart), journey->levelOf(1));
    const QPointF arrives(journey->xOf(flight.arrive), journey->levelOf(2));
    EXPECT_THAT(journey->line(), testing::IsSupersetOf({ready, leaves, arrives}));
    EXPECT_GT(arrives.x() - leaves.x(), 10);
    EXPECT_THAT(textOf(journey), Contains(Says("of light time")));
    click(journey, (leaves + arrives) / 2 + QPointF(3, 0));
    EXPECT_EQ(document().selection().contact, flight.contact);
}

TEST_F(Scenarios, APlanFromOrbitsOpensOnItsMap) {
    open(sourcePath("tests/samples/plan-version-1-orbits.json"));
    EXPECT_TRUE(widget<QAbstractButton>("Map")->isChecked());
}

} // namespace
} // namespace hopscope::test

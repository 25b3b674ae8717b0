#include "tests/gui/window_test.h"
#include "widgets/controls/step_panel.h"
#include "widgets/network/contact_graph_view.h"
#include "widgets/plots/line_plot.h"

#include <QSlider>

namespace hopscope::test {
using testing::ElementsAre;

class Compare : public WindowTest {
protected:
    Compare() {
        open(sourcePath("plans/three-nodes.json"));
        click("Compare");
    }

    ContactGraphView* contactGraph() { return widget<ContactGraphView>("Contact graph"); }

    QStringList queueOf(const QString& panel) {
        QStringList entries;
        for (const auto& entry : widget<StepPanel>(panel)->summary().queue) {
            entries.push_back(entry.text);
        }
        return entries;
    }
};

TEST_F(Compare, KeysPlayThePapersExample) {
    EXPECT_EQ(player()->where(), "Step 1 of 4");
    EXPECT_THAT(queueOf("CGR step"), ElementsAre("A→B 0–1 at 0 s", "A→B 2–3 at 2 s"));
    press(Qt::Key_Right);
    press(Qt::Key_Right);
    EXPECT_EQ(player()->sentence(), "CGR spends a step that CMR does not need.");
    EXPECT_THAT(contactGraph()->linesOf(2), ElementsAre("A→B 2–3", "2 s"));
    EXPECT_EQ(contactGraph()->toneOf(2), Tone::Wasted);
    EXPECT_THAT(queueOf("CGR step"), ElementsAre("B→D 4–5 at 4 s", "B→D 6–7 at 6 s"));
    EXPECT_THAT(queueOf("CMR step"), ElementsAre("D at 4 s"));
    EXPECT_EQ(widget<StepPanel>("CGR step")->summary().counters[0].remark, ", 1 wasted");
    EXPECT_EQ(timeline()->scene().cursor, at(2));
    EXPECT_EQ(std::ranges::count(timeline()->scene().marks().contacts, Tone::Tried, &ContactMark::tone), 2);

    press(Qt::Key_End);
    EXPECT_THAT(column("Verdict", 1), ElementsAre("4 s", "4 s"));
    EXPECT_THAT(column("Verdict", 3), ElementsAre("4", "3"));
    EXPECT_THAT(column("Verdict", 5), ElementsAre("6", "2"));
    EXPECT_THAT(column("Verdict", 6), testing::Each(Says("s")));
}

TEST_F(Compare, GoingBackShowsExactlyWhatGoingForwardShowed) {
    openMars();
    click("Compare");
    std::vector<QImage> forward{window.grab().toImage()};
    while (window.bench().player.position() < window.bench().player.lastPosition()) {
        press(Qt::Key_Right);
        forward.push_back(window.grab().toImage());
    }
    ASSERT_GT(forward.size(), 5);
    for (std::size_t step = forward.size() - 1; step-- > 0;) {
        press(Qt::Key_Left);
        EXPECT_TRUE(window.grab().toImage() == forward[step]) << step;
    }
}

TEST_F(Compare, TheMouseDrivesThePlayer) {
    click("Step forward");
    EXPECT_EQ(player()->where(), "Step 2 of 4");
    auto* slider = widget<QSlider>("Position");
    drag(slider, slider->rect().center(), slider->rect().topRight());
    EXPECT_EQ(player()->where(), "Step 4 of 4");
    click(timeline()->surface(), {timeline()->scene().xOf(at(3)), 12});
    EXPECT_EQ(player()->where(), "Step 3 of 4");
    click("First");
    window.bench().player.setSpeed(64);
    click("Play");
    EXPECT_TRUE(
        QTest::qWaitFor([&] { return player()->where() == "Step 4 of 4" && !window.bench().player.playing(); }));
}

TEST_F(Compare, AContactsVertexAndEdgeAreLinked) {
    moveTo(contactGraph(), contactGraph()->boxOf(2).center());
    EXPECT_EQ(network()->hover().contact, ContactId(1));
    click(network(), network()->arcOf(ContactId(3)).at(0.5));
    EXPECT_EQ(contactGraph()->selection().contact, ContactId(3));
}

TEST_F(Compare, JumpsToWhereSomethingIsSettled) {
    chooseAt(contactGraph(), contactGraph()->boxOf(2).center(), "Go to where");
    EXPECT_EQ(player()->where(), "Step 3 of 4");
    type("Find", "B");
    press(Qt::Key_J, Qt::ControlModifier);
    EXPECT_EQ(player()->where(), "Step 2 of 4");
}

TEST_F(Compare, AnUnreachableDestinationStepsToItsEndAndSaysWhy) {
    openContacts("1>2 [0,50) 10; 2>3 [0,10) 1");
    type("From", "1");
    type("To", "3");
    press(Qt::Key_End);
    EXPECT_THAT(labels(), Says("there is no route. The bundle reaches 2 at 10 s"));
    EXPECT_THAT(column("Verdict", 1), ElementsAre("never", "never"));
}

TEST_F(Compare, TheScalingPlotFollowsThePlan) {
    click("Scaling plot");
    EXPECT_EQ(column("Scaling figures", 1).back(), "4");
    open(sourcePath("plans/mars-relay.json"));
    EXPECT_EQ(column("Scaling figures", 1).back(), "40");
    EXPECT_EQ(widget<LinePlot>("Scaling plot")->series().size(), 3);
    exported("Scaling plot", "plot.svg");
    EXPECT_THAT(contentOf(scratch.path("plot.svg")), testing::HasSubstr("CMR search"));
}

TEST_F(Compare, ALargeContactGraphSaysHowMuchIsHidden) {
    REQUIRE_DATA();
    open(dataPath("plans/hdtn-100nodes.json"));
    press(Qt::Key_Right);
    EXPECT_THAT(contactGraph()->footnote(), Says("of 28,162 contacts hidden"));
    EXPECT_LT(contactGraph()->graph().vertices.size(), 40);
}

TEST_F(Compare, RoutesStepsThroughEitherSearch) {
    click("Routes");
    click("Search");
    EXPECT_EQ(player()->where(), "Step 1 of 3");
    click("Contact graph");
    press(Qt::Key_Right);
    EXPECT_EQ(player()->where(), "Step 2 of 4");
    EXPECT_THAT(column("Step details", 0), ElementsAre("B→D 4–5", "B→D 6–7"));
    click("Bundle");
    EXPECT_EQ(contactGraph()->toneOf(3), Tone::Current);
    EXPECT_FALSE(window.bench().player.stepping());
}

} // namespace hopscope::test

#include "tests/gui/window_test.h"
#include "widgets/controls/step_panel.h"
#include "widgets/network/heat_map.h"
#include "widgets/network/spread_view.h"
#include "widgets/plots/view_plot.h"

namespace hopscope::test {
using testing::ElementsAre;

class Lags : public WindowTest {
protected:
    Lags() {
        clickRow(widget<CardList>("Study an algorithm"), 1);
        click("Tree");
    }

    QStringList edges(Tone tone) {
        QStringList names;
        for (const ContactMark& mark : network()->marks().contacts) {
            const Contact& contact = document().plan()->plan.contacts[mark.contact];
            if (mark.tone == tone) {
                names.push_back(QString::fromStdString(document().plan()->words.link(contact.from, contact.to)) +
                                (mark.label.isEmpty() ? "" : " " + mark.label));
            }
        }
        return names;
    }

    void moveCursorTo(int seconds) { click(timeline()->surface(), {timeline()->scene().xOf(at(seconds)), 12}); }
};

TEST_F(Lags, DraggingAcrossTheBandChangesTheTree) {
    const TimelineScene& scene = timeline()->scene();
    EXPECT_THAT(scene.marks().band->changes, ElementsAre(at(0), at(19), at(29), at(59)));
    EXPECT_THAT(edges(Tone::Branch), ElementsAre("a→b", "b→c"));
    const double level = scene.bandRect().center().y();
    drag(timeline()->surface(), {scene.xOf(at(2)), level}, {scene.xOf(at(25)), level});
    EXPECT_THAT(edges(Tone::Branch), ElementsAre("a→b", "a→c"));
    drag(timeline()->surface(), {scene.xOf(at(25)), level}, {scene.xOf(at(45)), level});
    EXPECT_THAT(edges(Tone::Branch), ElementsAre("a→c", "c→b"));
}

TEST_F(Lags, TheSpreadRunsDownInTreeOrderAndAcrossInTime) {
    openContacts("1>2 [10,20) 0; 1>3 [15,20) 0; 2>4 [40,50) 0; 5>1 [0,9) 0");
    type("From", "1");
    type("At", "0");
    click("Spread");
    auto* spread = widget<SpreadView>("Spread in time");
    const auto place = [&](const char* id) { return spread->placeOf(node(id)) - spread->placeOf(node("1")); };
    EXPECT_DOUBLE_EQ(place("4").x(), 4 * place("2").x());
    EXPECT_DOUBLE_EQ(place("3").y(), 3 * place("2").y());
    EXPECT_EQ(spread->footnote(), "1 node never reached");
    click(spread, spread->placeOf(node("4")), Qt::ShiftModifier);
    EXPECT_EQ(document().query().to, node("4"));
    click("Tree");
    EXPECT_NE(network()->positions(), document().plan()->positions);
    click("Backbone");
    EXPECT_EQ(network()->positions(), document().plan()->positions);
}

TEST_F(Lags, PlayingSpreadsTheMessage) {
    EXPECT_EQ(network()->marks().tokens.size(), 1);
    press(Qt::Key_Right);
    EXPECT_EQ(player()->sentence(), "The message has reached 1 of 2 other nodes; c gets it next, from b at 11 s.");
    EXPECT_EQ(std::ranges::count(network()->marks().nodes, Tone::Reached, &NodeMark::tone), 1);
    press(Qt::Key_End);
    EXPECT_EQ(player()->sentence(), "The message has reached every node, after 11 s.");
    click("Backbone");
    EXPECT_THAT(edges(Tone::Branch), ElementsAre("a→b 3 trees", "b→c 3 trees"));
}

TEST_F(Lags, TheHeatMapFollowsTheCursorAndACellShowsItsJourney) {
    auto* map = widget<HeatMap>("Heat map");
    EXPECT_THAT(map->content().title, Says("At 12 s,"));
    moveCursorTo(5);
    EXPECT_EQ(map->content().cellText(node("c"), node("a")), "not yet");
    moveCursorTo(35);
    EXPECT_EQ(map->content().cellText(node("b"), node("a")), "2 s");
    click(map, map->cellRect(node("b"), node("a")).center());
    EXPECT_EQ(document().query().to, node("b"));
    EXPECT_EQ(player()->sentence(), "The freshest that b has from a left 2 s ago, by this direct journey.");
    EXPECT_THAT(edges(Tone::Route), ElementsAre(Says("a→c"), Says("c→b")));
    const auto& pieces = widget<ViewPlot>("View over time")->pieces();
    EXPECT_EQ(std::tie(pieces.front().during.start, pieces.front().direct, pieces.back().first, pieces.back().direct),
              std::tuple(at(1), true, at(59), false));
    moveCursorTo(50);
    EXPECT_THAT(player()->sentence(), Says("by this indirect journey"));
}

TEST_F(Lags, TablesRankingAndJourneys) {
    click("Parents");
    EXPECT_THAT(column("Parent table", 3), ElementsAre("a", "c", "a", "b", "a", "b"));
    clickRow(widget<RowTable>("Parent table"), 1);
    EXPECT_EQ(document().query().at, at(29));
    click("Children");
    click("By messages");
    EXPECT_THAT(labels(), Says("Found by the nodes"));
    EXPECT_THAT(column("Child table", 3).mid(0, 4), ElementsAre("b", "b, c", "c", "b"));
    click("Ranking");
    EXPECT_THAT(column("Eccentricities", 0), ElementsAre("c", "a", "b"));
    type("At", "0");
    type("To", "c");
    click("Journeys");
    clickRow(widget<CardList>("Journey list"), 1);
    EXPECT_THAT(edges(Tone::Route), ElementsAre("a→c leaves 20 s"));
    click("Parents");
    EXPECT_THAT(edges(Tone::Route), ElementsAre("a→c leaves 20 s"));
}

TEST_F(Lags, TheProtocolStepsWithClocksAndMessages) {
    click("Protocol");
    press(Qt::Key_Right);
    EXPECT_EQ(network()->marks().tokens.size(), 2);
    EXPECT_EQ(widget<StepPanel>("Step")->summary().queue[0].text, "a→b");
    press(Qt::Key_Right);
    EXPECT_THAT(rows("Vector clocks")[2], ElementsAre("b", "a", "1", "0 s", "0 s"));
    type("Delay ζ", "");
    EXPECT_THAT(player()->sentence(), Says("needs ζ"));
}

TEST_F(Lags, SaysWhatIsAssumedOrRefused) {
    type("Period", "50");
    EXPECT_THAT(labels(), Says("does not repeat every 50 s"));
    type("Delay ζ", "0");
    EXPECT_THAT(labels(), Says("Not possible: ζ = 0 is for plans whose contacts are all instants"));
    EXPECT_THAT(edges(Tone::Branch), ElementsAre());
    openContacts("1-2 [3,3) 0; 2-3 [5,5) 0");
    type("Delay ζ", "0");
    EXPECT_THAT(edges(Tone::Branch), ElementsAre("1→2", "2→3"));
}

} // namespace hopscope::test

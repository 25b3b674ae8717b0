#include "tests/gui/window_test.h"
#include "widgets/plots/time_plot.h"

namespace hopscope::test {

using testing::ElementsAre;

class TrafficWindow : public WindowTest {
protected:
    TrafficWindow() {
        const std::string heading =
            "source,destination,contact_start(s),contact_end(s),data_rate(bps),delay(s),link_type\n";
        const std::string up = "rover,relay,0,100,80000,0,uhf\n";
        const std::string last = "relay,earth,400,500,8000,1,x\n";
        scratch.write("planned_contacts.csv", heading + up + "relay,earth,200,205,8000,1,x\n" + last);
        scratch.write("actual_contacts.csv", heading + up + last);
        scratch.write(
            "traffic.json",
            R"([{"info": "<b>Science</b>", "src": "rover", "dst": "earth", "end_time": 20, "adu_size": 1000, "interval": 1, "ttl": 900}])");
        open(scratch.path("planned_contacts.csv"));
        type("From", "rover");
        type("To", "earth");
        click("Traffic");
    }

    void typeInCell(const QString& name, int row, int cell, const QString& text) {
        auto* table = widget<RowTable>(name);
        click(table->viewport(), table->visualRect(table->model()->index(row, cell)).center());
        QTest::keyClick(table, Qt::Key_F2);
        QTest::keyClicks(table->focusWidget(), text);
        QTest::keyClick(table->focusWidget(), Qt::Key_Return);
        window.settle();
    }
    QStringList shownRow() {
        const QAbstractItemModel* model = widget<RowTable>("Flows")->model();
        QStringList cells;
        while (cells.size() < model->columnCount()) {
            cells << model->index(0, static_cast<int>(cells.size())).data().toString();
        }
        return cells;
    }
    QString fate() { return widget<QLabel>("Fate")->text(); }
};

TEST_F(TrafficWindow, AFlowsFatePointsAtItsPasses) {
    EXPECT_THAT(shownRow(),
                ElementsAre("<b>Science</b>", "rover", "earth", "1 kB", "1 s", "75.0%", "100%", "6 min 37 s"));
    EXPECT_EQ(fate(), "<b>Science</b>: 25.0% lost in 1 pass that did not happen.");
    EXPECT_THAT(labels(), Says("15 kB of 20 kB delivered, which is 75.0% of the 20 kB that the plan allows."));
    EXPECT_THAT(labels(), Says("From rover to earth the plan can carry 104 kB, limited by 2 contacts."));
    EXPECT_DOUBLE_EQ(timeline()->scene().marks().loads.at(1).share, 1);
    click(widget("Fate"), {20, 8});
    EXPECT_EQ(document().selection().contact, ContactId(1));
    EXPECT_EQ(timeline()->scene().marks().contacts.back().tone, Tone::Blocking);
    click("Reliable");
    EXPECT_EQ(fate(), "<b>Science</b>: All delivered.");
    click("Reliable");
    click("As it happened");
    EXPECT_EQ(fate(), "<b>Science</b>: All delivered.");
    type("Until", "300");
    press(Qt::Key_Return);
    EXPECT_EQ(fate(), "<b>Science</b>: 75.0% still under way at the end.");
}

TEST_F(TrafficWindow, ResultsFollowEditsAndWhatIfsBesideAPinnedOne) {
    click("Pin");
    chooseAt(timeline()->surface(),
             {timeline()->scene().xOf(at(203)), timeline()->scene().bandOf(link("relay", "earth"))->center().y()},
             "Switch off contact");
    EXPECT_THAT(shownRow().mid(5, 2), ElementsAre("100%", "75.0%"));
    typeInCell("Flows", 0, 3, "10kB");
    EXPECT_THAT(shownRow().mid(3, 4), ElementsAre("10 kB", "1 s", "45.0%", "75.0%"));
    EXPECT_EQ(widget<TimePlot>("Delivery")->series().back().points.back().y(), 15'000);
    typeInCell("Flows", 0, 4, "0");
    EXPECT_THAT(labels(), Says("Flow 1 is unchanged. Every must be more than 0."));
    typeInCell("Flows", 0, 4, "0.000001");
    typeInCell("Flows", 0, 3, "100 TB");
    EXPECT_THAT(labels(), Says("Flow 1 ('<b>Science</b>'): the bundles add up"));
    widget("Flows")->setFocus();
    for (int i = 0; i < 3; ++i) {
        press(Qt::Key_Z, Qt::ControlModifier);
    }
    ASSERT_EQ(shownRow()[5], "100%");
    click("Nodes");
    typeInCell("Stores by node", 1, 1, "8kB");
    EXPECT_THAT(rows("Stores by node")[1], ElementsAre("relay", "8 kB", "8 kB", "20 kB", "12"));
}

TEST_F(TrafficWindow, AFlowIsAddedImportedAndSaved) {
    click("Add flow…");
    QTest::keyClicks(widget<QLineEdit>("Add a flow: Priority"), "\b2");
    QTest::keyClick(widget<QLineEdit>("Add a flow: Priority"), Qt::Key_Return);
    window.settle();
    window.activateWindow();
    click("Import…");
    answerFileDialog(scratch.write("more.csv", "info,src,dst,adu_size,interval\nStatus,relay,earth,10,60\n"));
    EXPECT_THAT(column("Flows", 0), ElementsAre("<b>Science</b>", "Flow 2", "Status"));
    clickRow(widget<RowTable>("Flows"), 0);
    click("Remove");
    QTimer::singleShot(0, [this] { answerFileDialog(scratch.path("saved.json")); });
    chooseFromMenu({"File", "Save"});
    open(scratch.path("saved.json"));
    ASSERT_EQ(document().scenario()->parts.flows.size(), 2);
    EXPECT_EQ(document().scenario()->parts.flows[0].priority, 2);
}

TEST_F(TrafficWindow, ThePlotsShareTheCursorAndADotLeadsToItsJourney) {
    auto* stores = widget<TimePlot>("Stores");
    click(stores->surface(), stores->positionOf({300, 10'000}));
    EXPECT_NEAR(document().cursor().inSeconds(), 300, 2);
    EXPECT_THAT(labels(), Says("15 kB at relay"));
    auto* latency = widget<TimePlot>("Latency");
    click(latency->surface(), latency->positionOf(latency->series()[0].points.back()));
    EXPECT_EQ(window.currentWorkspace()->name.key, "Routes");
    EXPECT_EQ(document().marks().route.value().arrival, at(416));
    EXPECT_THAT(labels(), Says("it would arrive 3 min 34 s sooner"));
    type("At", "18");
    EXPECT_EQ(document().marks().route.value().arrival, at(202));
}

TEST_F(TrafficWindow, AReportIsOneFileInWhichNamesStayText) {
    click("Export a report…");
    answerFileDialog(scratch.path("report.html"));
    const QString html = qs(contentOf(scratch.path("report.html")));
    EXPECT_THAT(html, Says("&lt;b&gt;Science&lt;/b&gt;"));
    EXPECT_FALSE(html.contains("<b>"));
    EXPECT_THAT(html, Says("25.0% lost in 1 pass"));
    EXPECT_EQ(html.count("src='data:image/png;base64,"), 3);
    click("Export a report…");
    answerFileDialog(scratch.path("report.pdf"));
    EXPECT_EQ(qs(contentOf(scratch.path("report.pdf"))).count("/Subtype /Image"), 3);
}

TEST_F(TrafficWindow, IonsForwardingStandsBesideTheBest) {
    // ION takes the contact that opens first, however slow.
    openContacts("1>2 [0,900) 1 @10; 1>3 [50,90) 1; 3>2 [0,900) 1");
    type("From", "1");
    type("To", "2");
    type("Bundle", "4 kB");
    click("Traffic");
    click("Bundles");
    click("Add bundle");
    click("Flows");
    const auto busiest = [this] { return document().marks().loads.at(0).contact; };
    EXPECT_NE(busiest(), ContactId(0U));
    click("ION");
    EXPECT_EQ(busiest(), ContactId(0U));
}

TEST_F(TrafficWindow, ASimulationCanBeCancelled) {
    auto* table = widget<RowTable>("Flows");
    table->model()->setData(table->model()->index(0, 4), "0.000001");
    ASSERT_TRUE(QTest::qWaitFor([&] { return labels().contains("Following every bundle"); }));
    press(Qt::Key_Period, Qt::ControlModifier);
    EXPECT_THAT(labels(), Says("The simulation was stopped."));
}

TEST_F(TrafficWindow, RoutesStillLeadsToTheBundleListByItsOldName) {
    click("Routes");
    EXPECT_TRUE(window.showView("traffic"));
    EXPECT_TRUE(widget("Add bundle")->isVisible());
}

} // namespace hopscope::test

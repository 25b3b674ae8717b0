#include "tests/gui/window_test.h"
#include "widgets/network/graph_view.h"
#include "widgets/network/heat_map.h"

#include <QApplication>
#include <QComboBox>
#include <QHeaderView>
#include <QMessageBox>
#include <QPushButton>

namespace hopscope::test {
using testing::Each;
using testing::ElementsAre;

class CircuitPicking : public WindowTest {
protected:
    CircuitPicking() {
        open(scratch.write("metro.json", contentOf(sourcePath("plans/metro.json"))));
        type("From", "Harbour");
        type("To", "Airport");
        type("Rate", "OC-3");
    }

    GraphView* view() { return widget<GraphView>("Network"); }
    RowTable* candidates() { return widget<RowTable>("Candidates"); }

    void setBound(const QString& name, int column, const QString& text) {
        auto* table = widget<RowTable>("Type bounds");
        const auto row = static_cast<int>(WindowTest::column("Type bounds", 0).indexOf(name));
        click(table->viewport(), table->visualRect(table->model()->index(row, column)).center());
        QTest::keyClick(table, Qt::Key_F2);
        QTest::keyClicks(table->focusWidget(), text + "\r");
        window.settle();
    }

    void pickAPair() {
        clickRow(candidates(), 0);
        click("Use as working");
        clickRow(candidates(), 1);
        click("Use as protection");
    }
};

TEST_F(CircuitPicking, TightenPickReserveUndoAndExport) {
    EXPECT_THROW(widget("Routes"), std::runtime_error);
    setBound("leased", 3, "0");
    ASSERT_EQ(rows("Candidates").size(), 5);
    EXPECT_THAT(column("Candidates", 3), Each("0"));

    pickAPair();
    EXPECT_THAT(column("Candidates", 1), ElementsAre("working", "protection", "", "", "", ""));
    EXPECT_TRUE(std::ranges::is_sorted(column("Candidates", 4).mid(1)));
    EXPECT_THAT(labels(), Says("No single failure takes both down"));
    const Path working = view()->marks().paths.at(0).path;

    click("Reserve");
    EXPECT_THAT(column("Reservations", 0), ElementsAre("Harbour–Airport working", "Harbour–Airport protection"));
    const Graph& graph = document().graph()->graph;
    EXPECT_EQ(spareCapacity(graph, document().reservations())[working.edges[0]].millibits,
              graph.edges[working.edges[0]].capacity.millibits - 155'520'000'000);
    EXPECT_TRUE(window.isWindowModified());

    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_THAT(column("Reservations", 0), ElementsAre());
    press(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
    chooseFromMenu({"File", "Export", "Reservations"});
    answerFileDialog(scratch.path("out.csv"));
    EXPECT_THAT(contentOf(scratch.path("out.csv")), testing::HasSubstr("Harbour–Airport protection,OC-3,"));

    const std::vector<Reservation> reserved = document().reservations();
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_FALSE(window.isWindowModified());
    open(scratch.path("metro.json"));
    EXPECT_EQ(document().reservations(), reserved);
}

TEST_F(CircuitPicking, PicksOutlastLimitsThatTheyFit) {
    type("Paths", "1");
    pickAPair(); // The protection is one that was searched for, and no candidate.
    type("Rate", "DS3");
    EXPECT_THAT(column("Candidates", 1).mid(0, 2), ElementsAre("working", "protection"));
    click("Reserve");
    EXPECT_EQ(document().reservations().size(), 2);
}

TEST_F(CircuitPicking, UnsavedReservationsAreNotLostWithoutAsking) {
    pickAPair();
    click("Reserve");
    QTimer::singleShot(0, [] {
        QTest::mouseClick(qobject_cast<QMessageBox*>(QApplication::activeModalWidget())->button(QMessageBox::Cancel),
                          Qt::LeftButton);
    });
    openMars();
    EXPECT_EQ(document().reservations().size(), 2);
}

TEST_F(CircuitPicking, CandidatesRunSideBySideAndCanBeClickedAndSorted) {
    const auto& paths = view()->marks().paths;
    const auto twin = std::ranges::find_if(paths.begin() + 1, paths.end(), [&](const PathMark& one) {
        return one.path.edges[0] == paths[0].path.edges[0];
    });
    ASSERT_NE(twin, paths.end());
    const auto other = static_cast<std::size_t>(twin - paths.begin());
    EXPECT_GE(QLineF(view()->laneOf(0, 0).at(0.5), view()->laneOf(other, 0).at(0.5)).length(), 3.9);
    click(view(), view()->laneOf(other, 0).at(0.35));
    EXPECT_EQ(candidates()->currentIndex().row(), other);

    QHeaderView* header = candidates()->horizontalHeader();
    const QStringList hops = column("Candidates", 2);
    for (int times = 0; times < 2; ++times) {
        click(header->viewport(), {header->sectionPosition(2) + 12.0, 10});
    }
    EXPECT_EQ(column("Candidates", 2).front(), hops.back());
    click("Overlap");
    EXPECT_EQ(widget<HeatMap>("Overlap matrix")->content().names.size(), 5);
}

TEST_F(CircuitPicking, NothingFitsNamesTheLimit) {
    type("Hops", "3");
    EXPECT_THAT(labels(), Says("Nothing fits. There would be a path with a hop limit of 4"));
    type("Hops", "20");
    chooseAt(view(), view()->placeOf(node("Old Town")), "Switch off Old Town");
    chooseAt(view(), view()->arcOf(EdgeId(5)).at(0.5), "Switch off edge 6");
    EXPECT_THAT(labels(), Says("Every path passes 2 nodes and 2 edges: Mill Lane, Northgate, Harbour–Mill Lane"));
    type("Via", "Docks");
    type("Rate", "OC-12");
    EXPECT_THAT(labels(), Says("without passing through Docks"));
}

TEST_F(CircuitPicking, LimitsLoadAndTheAlgorithmsCompare) {
    click("Load limits…");
    answerFileDialog(sourcePath("plans/metro-limits.txt"));
    EXPECT_THAT(QString::fromStdString(exported("Candidates", "candidates.csv")),
                Says("Hops ≤ 7,cross-connect ≤ 2,leased ≤ 1,radio = 0"));
    click("QTRS");
    EXPECT_THAT(QString::fromStdString(exported("Candidates", "candidates.csv")), Says("breaks the limits"));
    click("Algorithms");
    EXPECT_THAT(column("Algorithms compared", 0), ElementsAre("DFP", "Paper", "RFP", "RS", "QTRS"));
    EXPECT_EQ(column("Algorithms compared", 2)[0], "5");
}

TEST_F(CircuitPicking, DfpCanBeSteppedThrough) {
    click("Step through DFP");
    press(Qt::Key_Right);
    EXPECT_EQ(player()->sentence(), "Distance 1 from the sink: 4 new nodes.");
    EXPECT_EQ(std::ranges::count(view()->marks().nodes, Tone::Reached, &NodeMark::tone), 4);
    press(Qt::Key_End);
    EXPECT_EQ(view()->marks().paths.size(), 5);
}

TEST_F(CircuitPicking, TheUserPicksTheTypeAttribute) {
    open(scratch.write("a.gml",
                       R"(graph [ node [ id 1 owner "us" ] node [ id 2 owner "them" ] edge [ source 1 target 2 ] ])"));
    QTest::keyClick(widget<QComboBox>("Node type by"), Qt::Key_O);
    window.settle();
    EXPECT_THAT(column("Type bounds", 0), ElementsAre("them", "us"));
}

TEST_F(CircuitPicking, APlansSnapshotFollowsTheCursor) {
    openContacts("1-2 [0,10) 1; 2-3 [5,20) 1");
    type("From", "1");
    type("To", "3");
    EXPECT_THAT(labels(), Says("No path joins 1 and 3 at all"));
    type("At", "7");
    EXPECT_THAT(column("Candidates", 4), ElementsAre("1 › 2 › 3"));
    type("At", "15");
    click("Any time");
    EXPECT_THAT(player()->sentence(), Says("2 edges"));
}

TEST_F(CircuitPicking, AComplaintGoesWithItsCause) {
    type("Rate", "");
    pickAPair();
    click("Reserve");
    EXPECT_THAT(notice(), Says("Type the Rate"));
    EXPECT_TRUE(widget("Rate")->hasFocus());
    type("Rate", "OC-3");
    EXPECT_EQ(notice(), "");
}

TEST_F(CircuitPicking, WhatIsReservedIsDrawnUntilACandidateIsPicked) {
    pickAPair();
    click("Reserve");
    ASSERT_EQ(view()->marks().paths.size(), 2);
    EXPECT_EQ(view()->marks().paths[1].label, "protection");
    EXPECT_EQ(view()->marks().paths[1].path, document().reservations().at(1).path);
    clickRow(candidates(), 0);
    EXPECT_EQ(view()->marks().paths.size(), 5);
}

TEST_F(CircuitPicking, ANetworkThatChangesOnDiskReloads) {
    scratch.write("metro.json", contentOf(sourcePath("plans/multipath.json")));
    EXPECT_TRUE(QTest::qWaitFor([&] { return notice().contains("reloaded"); }));
    EXPECT_THAT(errorOf([&] { node("Harbour"); }), testing::HasSubstr("no node"));
}

TEST_F(CircuitPicking, EnterPicksAPair) {
    candidates()->setFocus(Qt::TabFocusReason);
    for (const Qt::Key key : {Qt::Key_Return, Qt::Key_Down, Qt::Key_Return}) {
        press(key);
    }
    EXPECT_THAT(column("Candidates", 1), ElementsAre("working", "protection", "", "", "", ""));
}

TEST_F(CircuitPicking, AWorkingCircuitGetsAProtectionSearchedForIt) {
    open(scratch.write("ducts.gml", R"(graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] node [ id 4 ] node [ id 5 ]
        edge [ source 1 target 2 srlg 7 ] edge [ source 1 target 3 srlg 7 ] edge [ source 3 target 2 ]
        edge [ source 1 target 4 ] edge [ source 4 target 5 ] edge [ source 5 target 2 ] ])"));
    type("From", "1");
    type("To", "2");
    type("Paths", "2");
    EXPECT_THAT(labels(), testing::AllOf(Says("Two candidates, 1 and "), Says(", share no node or edge")));
    clickRow(candidates(), 0);
    click("Use as working");
    EXPECT_THAT(labels(), Says("Candidate 2 is the shortest protection that shares no node"));
    click("Risk group");
    EXPECT_THAT(column("Candidates", 1), ElementsAre("working", "suggested", ""));
    EXPECT_THAT(column("Candidates", 2), ElementsAre("1", "3", "2"));
    click("Edge");
    EXPECT_EQ(rows("Candidates").size(), 2);
}

TEST_F(CircuitPicking, OnlyACutIsMarkedAsASinglePointOfFailure) {
    open(scratch.write("ring.gr", "p sp 6 6\na 1 2 1\na 2 3 1\na 3 4 1\na 4 5 1\na 5 1 1\na 3 6 1\n"));
    type("From", "1");
    type("To", "6");
    type("Hops", "3");
    std::vector<NodeId> marked;
    for (const NodeMark& mark : view()->marks().nodes) {
        marked.insert(marked.end(), mark.tone == Tone::Blocking ? 1 : 0, mark.node);
    }
    EXPECT_THAT(marked, ElementsAre(node("3")));
    type("To", "3");
    type("Hops", "2");
    EXPECT_THAT(labels(), Says("has a disjoint pair, but not within these limits"));
}

} // namespace hopscope::test

#include "tests/gui/window_test.h"

#include "widgets/network/graph_view.h"

namespace hopscope::test {

using testing::ElementsAre;

TEST_F(WindowTest, CandidatesHaveTheirLengthsAndShowHowTheyDiffer) {
    open(scratch.write(
        "ring.gml",
        R"(graph [ node [ id 1 label "A" Latitude 0 Longitude 0 ] node [ id 2 label "B" Latitude 0 Longitude 10 ]
        node [ id 3 label "C" Latitude 0 Longitude 20 ] node [ id 4 label "D" Latitude 10 Longitude 15 ] node [ id 5 label "E" ]
        edge [ source 1 target 2 ] edge [ source 2 target 3 srlg "duct" ] edge [ source 2 target 5 srlg "duct" ] edge [ source 5 target 4 ] edge [ source 4 target 3 ] ])"));
    type("From", "A");
    type("To", "C");
    auto* table = widget<RowTable>("Candidates");
    const auto shown = [&](int row) {
        return table->model()->index(row, 5).data().toString().section(QChar(0x9c), 1, 1);
    };
    EXPECT_EQ(rows("Candidates")[0].mid(4), QStringList({"2,224 km", "A › B › C"}));
    EXPECT_EQ(shown(1), "B–C via E, D");
    clickRow(table, 1);
    EXPECT_EQ(shown(0), "B–C directly");
    EXPECT_THAT(column("Nodes of the candidate", 1), ElementsAre("1", "1", "", "", "1"));
    const Point junction = document().graph()->positions[node("E")];
    EXPECT_LT(std::hypot(junction.x - 12.5, junction.y + 5), 1);
    click("Use as working");
    clickRow(table, 1);
    click("Use as protection");
    EXPECT_EQ(std::ranges::count(widget<GraphView>("Network")->marks().edges, Tone::Blocking, &EdgeMark::tone), 3);
}

TEST_F(WindowTest, PlanSumsUpEachLinkAndAClickListsItsContacts) {
    openContacts("1>2 [0,10) 0; 1>2 [5,20) 0; 1>2 [20,30) 0; 1>2 [70,80) 0; 2>3 [10,20) 0; 3>1 [95,100) 0");
    click("Plan");
    EXPECT_THAT(rows("Links"), ElementsAre(ElementsAre("1→2", "2", "40 s", "45 kB", "40 s"),
                                           ElementsAre("2→3", "1", "10 s", "10 kB", "1 min 20 s"),
                                           ElementsAre("3→1", "1", "5 s", "5 kB", "1 min 35 s")));
    clickRow(widget<RowTable>("Links"), 0);
    EXPECT_EQ(rows("Contacts").size(), 4);
}

} // namespace hopscope::test

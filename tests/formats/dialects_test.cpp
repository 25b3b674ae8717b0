#include "core/formats/plan_file.h"
#include "core/formats/plans/plan_writers.h"
#include "core/text/calendar.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

namespace hopscope::test {
namespace {

using testing::HasSubstr;

/// The format, then the contacts as our CSV has them, parted by spaces.
std::string contactsIn(const std::string& text, const ReadOptions& options = {}) {
    const PlanFile file = readPlan(text, options);
    std::string rows = contactCsvText(file.plan);
    std::ranges::replace(rows, '\n', ' ');
    return file.format + rows.substr(rows.find(' '), rows.size() - rows.find(' ') - 1);
}

} // namespace

TEST(Dialects, TheEighthWordMeansThreeThings) {
    const std::string line = "a contact +0010 +0060 1 2 1000 ";
    EXPECT_EQ(contactsIn(line + "0.5"), "ion 1,2,10,60,8000,0,0.5");
    EXPECT_EQ(contactsIn(line + "3"), "pycgr 1,2,10,60,8000,3,1");
    EXPECT_EQ(contactsIn(line + "70\na range +0 +60 2 1 1.5"), "dtnsim 1,2,10,60,8000,1.5,0.3");
    EXPECT_EQ(readPlan(line + "1").findings.at(0).code, "doubtful-dialect");
    EXPECT_EQ(contactsIn(line + "1", {"ion"}), "ion 1,2,10,60,8000,0,1");
    EXPECT_EQ(contactsIn("a contact +0 +9 ipn:5.2 ipn:6.0 8\na position +0 +9 1 2 3"), "ion 5,6,0,9,64,0,1");
    EXPECT_EQ(contactsIn("s loop 1\na contact 0 9 1 2 5"), "pons 1,2,0,9,5,0,1");
}

// Only programs that use the library ask for this.
TEST(Dialects, ALiteralReadingSkipsWhatIonWould) {
    EXPECT_EQ(contactsIn("a contact +0 +9 1\na contact +0 +9 1 2 8\n", {.format = "ion", .literal = true}),
              "ion 1,2,0,9,64,0,1");
    EXPECT_TRUE(readPlan("s\n", {.format = "ion", .literal = true}).plan.contacts.empty());
}

TEST(Dialects, DtnSimTakesTheLastRangeThatEnclosesAContact) {
    Random random(1);
    for (int trial = 0; trial < 200; ++trial) {
        std::string text;
        std::vector<Interval> ranges;
        for (int i = 1; i <= 6; ++i) {
            const int start = random.between(0, 9);
            const int end = start + random.between(1, 12);
            ranges.push_back({at(start), at(end)});
            text += "a range " + std::to_string(start) + " " + std::to_string(end) + (i % 2 == 0 ? " 1 2 " : " 2 1 ") +
                    std::to_string(i) + "\n";
            text += "a contact " + std::to_string(start + i % 3) + " " + std::to_string(start + 4) + " 1 2 5\n";
        }
        for (const Contact& contact : readPlan(text, {"dtnsim"}).plan.contacts) {
            const auto last = std::find_if(ranges.rbegin(), ranges.rend(), [&](Interval range) {
                return range.start <= contact.start && contact.end <= range.end;
            });
            ASSERT_EQ(contact.owlt, Duration::seconds(ranges.rend() - last)) << text;
        }
    }
}

TEST(OtherFormats, AsabrSplitsAtEachSegment) {
    const std::string nodes = "node 0 contact\nnode 1 b # a comment\n";
    EXPECT_EQ(contactsIn(nodes + "contact 0 1 5 9 100 2 contact 1\n0 5 9 evl 10 1"),
              "asabr 0,1,5,9,800,2,1 1,0,5,9,80,1,1");
    EXPECT_EQ(contactsIn(nodes + "contact 0 1 0 9 seg delay [0 4 1, 4 9 2,] rate 0 6 10 rate 6 9 20"),
              "asabr 0,1,0,4,80,1,1 0,1,4,6,80,2,1 0,1,6,9,160,2,1");
    EXPECT_THAT(errorOf([&] { readPlan(nodes + "contact 0 2 5 9 1 1"); }),
                HasSubstr("3: the node '2' has not been declared"));
    EXPECT_THAT(errorOf([&] { readPlan(nodes + "contact 0 1 0 9 rate [0 4 1] delay [0 9 1]"); }),
                HasSubstr("do not cover"));
}

TEST(OtherFormats, TvgHasFiveKindsOfContact) {
    const auto graph = [](const std::string& type, const std::string& contact) {
        return contactsIn(R"({"vertices": [], "edges": [{"vertices": ["a", "b"], "contacts": [)" + contact + "]}]" +
                          (type.empty() ? "" : R"(, "contact_type": ")" + type + '"') + "}");
    };
    EXPECT_EQ(graph("", "[1, 5, 0]"), "tvg a,b,1,5,,0,1 b,a,1,5,,0,1");
    EXPECT_EQ(graph("Contact", R"(["a", "b", 1, 5, 90, 0, 2])"), "tvg a,b,1,5,90,2,1");
    EXPECT_EQ(graph("Contact_v2", R"(["a", "b", 1, 5, [[1, 90, 0, 2], [3, 10, 0, 1]]])"),
              "tvg a,b,1,3,90,2,1 a,b,3,5,10,1,1");
    EXPECT_EQ(graph("PredictedContact", R"(["a", "b", 1, 5, [[0, 8], [1, 400]], 0.5, 2])"), "tvg a,b,1,5,100,2,0.5");
    EXPECT_EQ(graph("PredictedContact_v2", R"(["a", "b", 1, 5, [[0, 0.1, [[1, 7, 7]]], [1, 0.9, [[1, 90, 2]]]]])"),
              "tvg a,b,1,5,90,2,0.9");
    EXPECT_THAT(errorOf([&] { graph("Contact", "[1]"); }), HasSubstr("in edge 1"));
}

TEST(OtherFormats, TheOnesLinksGoBothWays) {
    const std::string trace = "0.5 CONN p7 2 up\n1 C M1 7 2 9\n2 conn 2 c7 UP\n3 CONN 2 7 down\n4 CONN 0 2 up\n";
    EXPECT_EQ(contactsIn(trace), "one 7,2,0.5,3,,0,1 2,7,0.5,3,,0,1 0,2,4,,,0,1 2,0,4,,,0,1");
    EXPECT_EQ(readPlan(trace).findings.size(), 3);
}

TEST(IntervalTables, DatesAreReadHoweverTheyAreSpelled) {
    for (const char* start : {"2031-03-14 21:30:00.5", "14 Mar 2031 21:30:00.500", "14-MAR-2031 21:30:00,5",
                              "14.03.2031 21:30:00,5", "3/14/2031 9:30:00.5 PM", "14/3/2031 21:30:00.5",
                              "March 14 2031 21:30:00.5 UTC", "2031-073T21:30:00.5Z", "2031-03-14T22:30:00.5+01:00"}) {
        const std::string table =
            "Passes\n\nTo;Start Time (UTCG);FROM;Stop\nb;" + std::string(start) + ";a;2031-03-15\n";
        EXPECT_EQ(contactsIn(table), "csv a,b,77400.5,86400,,0,1") << start;
        EXPECT_EQ(readPlan(table).plan.epoch, utcOf(2031, 3, 14));
    }
    EXPECT_THAT(errorOf([] { readPlan("start,end\n3/4/2031 1:00,3/4/2031 2:00"); }),
                HasSubstr("2: in '3/4/2031 1:00', the day and the month"));
    EXPECT_THAT(errorOf([] { readPlan("start,end\n1,2\n2031-03-14,5"); }), HasSubstr("3: the table mixes"));
    EXPECT_EQ(readPlan("from,to,start,end,owlt\na,b,47921.39,47921.43,1").findings.at(0).code, "date-serial");
    EXPECT_EQ(contactsIn("start\tend\n1\t2", {.table = {"x", "y", Rate::bitsPerSecond(5), tick, false}}),
              "csv x,y,1,2,5,0.000001,1");
}

TEST(IntervalTables, NumbersAreReadAsSpreadsheetsShowThem) {
    for (const char* rate : {"2,500,000", "2.500.000", "2 500 000", "2'500'000", "2500000,0"}) {
        EXPECT_EQ(contactsIn("from;to;start;end;rate\na;b;1;2;" + std::string(rate)), "csv a,b,1,2,2500000,0,1")
            << rate;
    }
    EXPECT_EQ(contactsIn("from;to;start;end\na;b;0.5;1.500"), "csv a,b,0.5,1.5,,0,1");
    EXPECT_THAT(readPlan("from;to;start;end\na;b;0;1.500\na;b;0,5;9").findings.at(0).message,
                HasSubstr("the point in '1.500'"));
    EXPECT_THAT(errorOf([] { readPlan("from;to;start;end\na;b;0;1,500"); }), HasSubstr("2: the comma in '1,500'"));
}

TEST(IntervalTables, AQuotedCellMayRunOverLines) {
    const std::string table = "from,to,start,end,note\na,b,1,2,\"one\n\n# two, three\"\nb,a,3,4,";
    EXPECT_EQ(contactsIn(table), "csv a,b,1,2,,0,1 b,a,3,4,,0,1");
    EXPECT_EQ(readPlan(table).plan.contacts.back().line, 5);
    EXPECT_THAT(errorOf([] { readPlan("from,to,start,end\n\"a,b,1,2\nb,a,3,4\""); }), HasSubstr("2: a double quote"));
}

TEST(IntervalTables, AReportsRowsNeedTheirHeader) {
    EXPECT_THAT(
        errorOf([] { readPlan("Target: Sat\nBeginn Ende\n01 Jan 2018 00:01:00.000  01 Jan 2018 00:02:00.000\n"); }),
        HasSubstr("3: this row comes before any header"));
}

TEST(IntervalTables, ReportsNameTheirPairsInTitles) {
    const ReadOptions oneWay{.table = {.twoWay = false}};
    EXPECT_EQ(contactsIn("Access Summary\n\nSat 1-To-Dish\n---\n Access  Start Time (UTCG)  Min Range Time (UTCG)  "
                         "Stop Time (UTCG)  Duration (sec)\n ---\n"
                         " 1  1 Jan 2018 00:01:00.000  1 Jan 2018 00:01:30.000  1 Jan 2018 00:02:00.000  60.0\n\nMin "
                         "Duration 1  1 Jan 2018 00:01:00.000\n",
                         oneWay),
              "report Sat 1,Dish,60,120,,0,1");
    EXPECT_EQ(contactsIn("Target: Sat\n\nObserver: Dish\nStart Time (UTC)  Stop Time (UTC)  Duration (s)\n01 Jan 2018 "
                         "00:01:00.000  01 Jan 2018 00:02:00.000  60\n\nNumber of events : 1\n",
                         oneWay),
              "report Dish,Sat,60,120,,0,1");
    EXPECT_EQ(contactsIn("Target: Sat\nPass Number  Observer  Time (UTCGregorian)  Azimuth\n1 Dish 01 Jan 2018 "
                         "00:01:00.000 5\n1 Dish 01 Jan 2018 00:03:00.000 9\n",
                         oneWay),
              "report Dish,Sat,60,180,,0,1");
}

TEST(PublicPlans, EachOpensInItsFormat) {
    REQUIRE_DATA();
    for (const auto& [name, format, contacts] :
         std::vector<std::tuple<std::string, std::string, std::size_t>>{{"asabr-2026-brackets.cp", "asabr", 10},
                                                                        {"dtnsim-failure-percent.txt", "dtnsim", 11},
                                                                        {"dtnsim-ringroad-walker.txt", "ion", 3184},
                                                                        {"rtmor-host11.rc", "ion", 5},
                                                                        {"stk-access.csv", "csv", 60},
                                                                        {"tvg-predicted-v2.cp", "tvg", 18}}) {
        const PlanFile file = readPlanFile(dataPath("plans/" + name));
        EXPECT_EQ(std::pair(file.format, file.plan.contacts.size()), std::pair(format, contacts)) << name;
    }
    EXPECT_EQ(readPlanFile(dataPath("plans/stk-access.csv")).plan.contacts.front().end, Time{577'046'647});
}

TEST(Tables, HeadingsMayHaveUnitsAndADurationMayStandForTheEnd) {
    for (const char* text : {"Source,Destination,Start (min),End (min),Data rate (kbps),Delay (ms)\nA,B,10,20,2,250",
                             "from,to,start_min,end_min,rate_kbps,owlt_ms\nA,B,10,20,2,250",
                             "from,to,start,duration,rate,owlt\nA,B,600,10 min,2000,0.25"}) {
        EXPECT_EQ(contactsIn(text), "csv A,B,600,1200,2000,0.25,1") << text;
    }
}

TEST(Tables, WhatCouldBeMeantOtherwiseIsTold) {
    EXPECT_EQ(readPlan("from;to;start;end;owlt\nA;B;0;1.200;0").findings.at(0).code, "thousands");
    EXPECT_EQ(readPlan("from;to;start;end;owlt\nA;B;0;1.200;0,5").findings.at(0).code, "thousands");
    EXPECT_TRUE(readPlan("from;to;start;end;owlt\nA;B;0;1.200;0.5").findings.empty());
    EXPECT_EQ(readPlan("from,to,start,end,owlt\n#1,B,0,9,0\nA,B,0,9,0").findings.at(0).code, "unread-line");
}

TEST(Dialects, ANoBreakSpacePartsWordsBesideCommas) {
    const std::string nodes = "node 0 a\nnode 1 b\n";
    EXPECT_EQ(contactsIn(nodes + "contact 0 1 0 9 seg rate [0 4 1,\u00A04 9 2] delay [0 9 1]"),
              contactsIn(nodes + "contact 0 1 0 9 seg rate [0 4 1, 4 9 2] delay [0 9 1]"));
}

TEST(Tables, NoCellIsMisreadInSilence) {
    EXPECT_THAT(errorOf([] { readPlan("start\tend\trate\n0\t9\t2.000.000\n0\t9\t500.000"); }),
                HasSubstr("3: the point in"));
    EXPECT_THAT(errorOf([] { readPlan("from,to,start,end\n\"A,B,0,10\nB,C,0,10\n\"C,D,0,10\n"); }),
                HasSubstr("2: a double quote"));
    EXPECT_EQ(contactsIn("from,to,start,end\nX\u22121,\u00A0X-1,\u22125,1\u00A0000"), "csv X\u22121,X-1,-5,1000,,0,1");
    EXPECT_EQ(readPlan("from,to,start,end,duration\nA,B,0,,5").findings.at(0).code, "open-link");
}

TEST(Tables, SpareHeadingsGiveWayToTheUsualOnes) {
    EXPECT_EQ(contactsIn("from,spacecraft,start,end\nA,B,0,9"), "csv A,B,0,9,,0,1");
    EXPECT_EQ(contactsIn("from,spacecraft,to,start,end,line,line,rate (kB)\nA,B,C,0,9,x,y,5"), "csv A,C,0,9,,0,1");
    EXPECT_EQ(contactsIn("from,spacecraft,start,end\nA,B,0,9", {.table = {.to = "X"}}), "csv A,X,0,9,,0,1");
}

TEST(Tables, ASkippedRowLeavesNothingBehind) {
    const Plan plan =
        readPlan("from,to,start,end\nA,B,1,2\nC,D,2031-01-01,2031-01-02\nA,B,3,4", {.skipBadLines = true}).plan;
    EXPECT_EQ(plan.contacts.size(), 2);
    EXPECT_EQ(plan.nodes.size(), 2);
    EXPECT_FALSE(plan.epoch);
}

} // namespace hopscope::test

// The kinds of file that people bring. The samples double as the fuzzers' seeds.
#include "core/formats/open.h"
#include "core/formats/plans/plan_writers.h"
#include "core/text/angles.h"
#include "core/text/calendar.h"
#include "core/text/cron.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"
#include "tests/support/workbooks.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace hopscope::test {
namespace {

using testing::HasSubstr;

std::string seed(const std::string& name) {
    return contentOf(sourcePath("tests/fuzz/seeds/" + name));
}

/// What any file holds, on one line: its format, its items and the codes of its findings.
std::string gistOf(const std::string& bytes, const ReadOptions& options = {}) {
    const Opened opened = openText(decodeText(bytes), "", options, {true, true, true, true});
    std::string gist;
    std::vector<Finding> findings;
    if (const auto* source = std::get_if<PlanSource>(&opened)) {
        std::string rows = contactCsvText(source->plan());
        std::ranges::replace(rows, '\n', ' ');
        gist = source->file.format + rows.substr(rows.find(' '), rows.size() - rows.find(' ') - 1);
        findings = source->file.findings;
    } else if (const auto* graph = std::get_if<GraphFile>(&opened)) {
        std::tie(gist, findings) = std::tie(graph->format, graph->findings);
        for (const Edge& edge : graph->graph.edges) {
            gist += fmt::format(" {}-{}:{}", graph->graph.nodes[edge.a].label(), graph->graph.nodes[edge.b].label(),
                                edge.weight.value_or(0));
        }
    } else if (const auto* list = std::get_if<StationsFile>(&opened)) {
        std::tie(gist, findings) = std::tie(list->format, list->findings);
        for (const Station& one : list->stations) {
            gist += fmt::format(" {}@{},{},{}>{}", one.name, one.site.latitude, one.site.longitude, one.site.altitude,
                                one.minElevation.value_or(-1));
        }
    } else {
        const auto& elements = std::get<ElementsFile>(opened);
        std::tie(gist, findings) = std::tie(elements.format, elements.findings);
        for (const Satellite& one : elements.catalogue.satellites) {
            gist += fmt::format(" {} {} {}", one.id, one.name, one.lines);
        }
    }
    for (const Finding& finding : findings) {
        gist += " [" + finding.code + "]";
    }
    return gist;
}

} // namespace

TEST(PublicKinds, ContactTablesAndTraces) {
    EXPECT_EQ(gistOf(seed("passes")),
              "csv Hill,\"Sat #1\",3600,4200,2000000,0,1 \"Sat #1\",Hill,3600,4200,2000000,0,1 "
              "Dale,\"Sat #1\",7200,7500,4000000,0,1 \"Sat #1\",Dale,7200,7500,4000000,0,1 [assumed]");
    EXPECT_EQ(gistOf("from,to,start (min),end (h),bw_kbps,owner\nA,B,2,1,8,us"),
              "csv A,B,120,3600,8000,0,1 [unknown-column]");
    EXPECT_EQ(gistOf("FROM,TO,START (MIN),END,RATE (MBPS)\nA,B,1E+01,700,2E+00"), "csv A,B,600,700,2000000,0,1");
    EXPECT_EQ(gistOf(seed("records")), "records 1,2,10,60,2000000,0.5,1 2,3,0,,1000,0,1");
    EXPECT_EQ(gistOf(seed("pons")), "pons 1,2,10,60,2000000,0.5,0.75 2,3,0,,1000,0,1");
    EXPECT_EQ(gistOf(seed("hardy")), "hardy local,2,3600,7200,1000000,0,1 local,3,28800,30600,,0,1 "
                                     "local,3,115200,117000,,0,1 [one-node] [recurring]");
    EXPECT_EQ(gistOf(seed("haggle")), "haggle 1,2,100,160,,0,1 2,1,100,160,,0,1 1,2,400,430,,0,1 2,1,400,430,,0,1 "
                                      "1,3,500,560,,0,1 3,1,500,560,,0,1");
    EXPECT_EQ(gistOf(seed("sociopatterns")), "sociopatterns 1,2,120,160,,0,1 2,1,120,160,,0,1 1,2,200,220,,0,1 "
                                             "2,1,200,220,,0,1 1,3,200,220,,0,1 3,1,200,220,,0,1");
}

TEST(PublicKinds, EachBlockOfAnStkReportIsASatellite) {
    const std::string header = "\"Access\",\"Start Time (EpSec)\",\"Stop Time (EpSec)\"\n";
    EXPECT_THAT(gistOf(header + "1,5,9\n\n" + header + "1,6,8\n"),
                testing::AllOf(HasSubstr("A,B,5,9"), HasSubstr("A,B2,6,8"), HasSubstr("[unnamed-blocks]")));
}

TEST(PublicKinds, AnyTableCanBeReadByChosenColumns) {
    const std::string table = "Dish,Craft,Opens,Lasts\nA,B,2,1\nA,C,3,2\n";
    EXPECT_THAT(errorOf([&] { gistOf(table); }), HasSubstr("Dish, Craft, Opens, Lasts. Say which column is what"));
    EXPECT_EQ(gistOf(table, {.table = {.columns = "start=Opens:min,duration=4:h,from=dish,to=2"}}),
              "csv A,B,120,3720,,0,1 A,C,180,7380,,0,1 [assumed]");
    EXPECT_THAT(errorOf([&] { gistOf(table, {.table = {.columns = "begin=3"}}); }), HasSubstr("is not ROLE=HEADING"));
    EXPECT_THAT(errorOf([&] { gistOf(table, {.table = {.columns = "start=3,end=Closes"}}); }),
                HasSubstr("no line has the chosen"));
}

TEST(PublicKinds, AWorkbookGivesItsFirstTableWithDates) {
    const std::string parts = seed("workbook");
    std::string book = workbookOf(parts, parts, parts);
    EXPECT_THAT(gistOf(book), testing::AllOf(HasSubstr("csv A,B,21600,43200,,0,1 B,A"), HasSubstr("[unread-part]")));
    EXPECT_EQ(readPlan(decodeText(book).text).plan.epoch, utcOf(2031, 3, 14));
    book[book.find("47921.25")] = '5';
    EXPECT_THAT(errorOf([&] { gistOf(book); }), HasSubstr("damaged"));
}

TEST(PublicKinds, OmmHasFourSpellingsAndLongNumbers) {
    EXPECT_EQ(gistOf("sep=,\n" + seed("omm-csv")), gistOf(seed("omm")));
    for (const std::string name : {"omm", "omm-csv", "omm-json", "omm-xml"}) {
        EXPECT_THAT(gistOf(seed(name)),
                    testing::AllOf(testing::StartsWith("omm 100123 RELAY 7 1 "),
                                   HasSubstr("31073.50000000  .00000000  00000+0  25000-3"),
                                   HasSubstr(" 97.5000  10.2500 0012000  90.0000 270.5000 15.25000000")))
            << name;
    }
}

TEST(PublicKinds, PastedElementsAreTheSameSatellite) {
    const Satellite satellite =
        std::get<ElementsFile>(openText({seed("omm")}, "", {}, {false, false, true})).catalogue.satellites.at(0);
    const std::string orbit = satellite.lines.substr(satellite.lines.find(" 97.5"), 55);
    std::string squeezed = satellite.lines;
    squeezed.replace(9, 6, "31001A");
    squeezed[68] = static_cast<char>('0' + (squeezed[68] - '0' + 5) % 10);
    squeezed.erase(std::unique(squeezed.begin(), squeezed.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
                   squeezed.end());
    EXPECT_THAT(gistOf(squeezed), HasSubstr(orbit));
    EXPECT_THAT(gistOf(satellite.lines.substr(0, 68) + satellite.lines.substr(69, 69)),
                testing::AllOf(HasSubstr(orbit), HasSubstr("[no-checksum]")));
    std::string wrong = satellite.lines;
    wrong.back() = wrong.back() == '0' ? '1' : '0';
    EXPECT_THAT(gistOf(wrong + "\n" + seed("tle")), testing::Not(HasSubstr(orbit)));
    EXPECT_THAT(gistOf(wrong, {.ignoreChecksums = true}), HasSubstr(orbit));
}

TEST(PublicKinds, Stations) {
    const std::string hill = " Hill@-33.125,-70.75,1500>5";
    EXPECT_EQ(gistOf(seed("kml")), "kml" + hill);
    EXPECT_EQ(gistOf(seed("geojson")), "geojson" + hill);
    EXPECT_EQ(gistOf("LON;Site;min_elevation_deg;Lat;alt_km\n70.75 W;Hill;5;33°7'30 S;1.5"), "stations" + hill);
    EXPECT_EQ(gistOf("name,lat,lon,altitude (km),mask,owner\nHill,-33.125,289.25,1.5,5,us"),
              "stations" + hill + " [unknown-column]");
    EXPECT_EQ(gistOf("Hill,-33.125,-70.75,1500\nDale,1.2,3.4,0"),
              "stations Hill@-33.125,-70.75,1500>-1 Dale@1.2,3.4,0>-1 [assumed]");
    EXPECT_EQ(parseAngle("-12:30:00", "NS"), -12.5);
    for (const char* text : {"12 E", "12 61", "-12 S", "N12S", "12.5-", "--12", ""}) {
        EXPECT_EQ(parseAngle(text, "NS"), std::nullopt) << text;
    }
}

TEST(PublicKinds, Graphs) {
    EXPECT_EQ(gistOf(seed("sndlib")), "sndlib A-B:0 B-C:0 [unused-attribute]");
    EXPECT_EQ(gistOf(seed("sndlib-xml")), "sndlib A-B:0 B-C:0 [unused-attribute]");
    EXPECT_EQ(gistOf(seed("dot")), "dot Alpha-B:1.5 B-C:2 B-D:2");
    EXPECT_EQ(gistOf(seed("gnpy")), "gnpy A-B:80.5");
    EXPECT_EQ(gistOf(seed("nodelink")), "nodelink A-B:1.5 B-C:2 [unused-attribute]");
    EXPECT_EQ(gistOf(R"(graph [ node [ id 1 label "K&ouml;ln" ] node [ id 2 ] edge [ source 1 target 2 dist 7.5 ] ])"),
              "gml Köln-2:7.5");
}

TEST(PublicKinds, AnEdgeListsFirstRowIsAHeaderOnlyIfItCanBeNoEdge) {
    EXPECT_EQ(gistOf(seed("edges")), "edges A-B:1.5 B-C:2");
    EXPECT_EQ(gistOf("Ring;;\nsource;target;length_km\nA;B;1,5\nB;C;2,25\n"), "edges A-B:1.5 B-C:2.25");
    EXPECT_EQ(gistOf("u;v;length_km\nA;B;1,5\nB;C;2,25\n"), "edges A-B:1.5 B-C:2.25");
    EXPECT_EQ(gistOf("A B\nB C\n"), "edges A-B:0 B-C:0");
    EXPECT_EQ(gistOf("u,v\nv,w\n"), "edges u-v:0 v-w:0");
    EXPECT_EQ(gistOf("u,v\n1,2\n2,3\n"), "edges 1-2:0 2-3:0");
    EXPECT_EQ(gistOf("A,Z,length_km\nA,B,3\nB,C,4\n"), "edges A-B:3 B-C:4");
}

TEST(PublicKinds, AFileThatIsNotReadIsNamed) {
    EXPECT_THAT(errorOf([] { gistOf("<!DOCTYPE html>\n<html></html>"); }), HasSubstr("a web page"));
    EXPECT_THAT(errorOf([] { gistOf("*Vertices 3\n"); }), HasSubstr("a Pajek graph"));
    EXPECT_THAT(errorOf([] { readPlan(seed("omm")); }), HasSubstr("satellites' elements (omm)"));
}

TEST(Cron, AgreesWithTryingEveryMinute) {
    const Utc monday = utcOf(2031, 9, 1);
    Random random(1);
    for (int trial = 0; trial < 50; ++trial) {
        const int step = random.between(7, 40);
        const int hour = random.between(0, 20);
        const int day = random.between(1, 14);
        const int weekday = random.between(0, 6);
        std::vector<Utc> expected;
        for (int minute = 0; minute < 14 * 1440; ++minute) {
            const int hours = minute / 60 % 24;
            if (minute % 60 % step == 0 && hours >= hour && hours <= hour + 2 &&
                (minute / 1440 + 1 == day || (minute / 1440 + 1) % 7 == weekday)) {
                expected.push_back(monday + Duration::seconds(60LL * minute));
            }
        }
        const Cron cron(fmt::format("*/{} {}-{} {} * {}", step, hour, hour + 2, day, weekday));
        EXPECT_EQ(cron.times(monday, utcOf(2031, 9, 15), 1000), expected);
    }
}

} // namespace hopscope::test

#include "core/formats/open.h"
#include "core/formats/orbits/stations.h"
#include "core/formats/plans/plan_writers.h"
#include "core/orbits/orbit_plan.h"
#include "core/support/text.h"
#include "core/text/calendar.h"
#include "core/text/text_file.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

namespace hopscope::test {
namespace {

using testing::HasSubstr;
const Utc launch = utcOf(2030, 5, 1);

/// Low, polar, retrograde and high orbits together.
Catalogue mixedCatalogue() {
    Catalogue all;
    for (const char* pattern :
         {"53:4/2/1@550", "97.6:3/3/1@400", "140:2/1/0@1500", "55:2/2/1@20200", "0:1/1/0@35786"}) {
        for (Satellite one : Walker::parse(pattern).catalogue(launch).satellites) {
            one.id = std::to_string(all.satellites.size() + 1);
            all.satellites.push_back(one);
        }
    }
    return all;
}

/// In the stars' frame, so that it is the station that turns. The angle is the almanac's, in degrees a day.
Vector3 slowZenith(const Site& site, Utc instant) {
    const double east =
        (site.longitude + 280.46061837 + 360.98564736629 * ((instant - utcOf(2000, 1, 1)).inSeconds() / 86'400 - 0.5)) *
        oneDegree;
    const double north = site.latitude * oneDegree;
    return {std::cos(north) * std::cos(east), std::cos(north) * std::sin(east), std::sin(north)};
}

/// The point of the ellipsoid that has this normal, and the altitude on top.
Vector3 slowPlace(const Site& site, Utc instant) {
    const Vector3 up = slowZenith(site, instant);
    const double a = 6378.137;
    const double b = 6356.752;
    return Vector3{a * a * up.x, a * a * up.y, b * b * up.z} * (1 / std::hypot(a * up.x, a * up.y, b * up.z)) +
           up * (site.altitude / 1000);
}

/// Straight from the definitions: the angle above the horizon, and the nearest point of the line to the centre.
bool slowSight(const Node& a, const Node& b, Vector3 here, Vector3 there, const SightRules& rules, Utc instant) {
    const Vector3 line = there - here;
    if (a.site || b.site) {
        return !(a.site && b.site) &&
               std::asin(line.dot(slowZenith(a.site ? *a.site : *b.site, instant)) / line.length()) *
                       (a.site ? 1 : -1) >
                   rules.minElevation * oneDegree;
    }
    return (here + line * std::clamp(-here.dot(line) / line.dot(line), 0.0, 1.0)).length() >
               earthRadius + rules.atmosphere &&
           line.length() < rules.maxRange.value_or(1e9);
}

void expectSweepAgrees(const OrbitOptions& options) {
    const Indexed made(planFromOrbits(mixedCatalogue(), options).plan);
    const Nodes& nodes = made.plan.nodes;
    ASSERT_EQ(nodes.size(), mixedCatalogue().satellites.size() + options.stations.size());
    std::vector<std::optional<Sgp4>> orbits;
    for (const Node& node : nodes) {
        orbits.push_back(node.site ? std::nullopt : std::optional(Sgp4(parseElements(node.orbit))));
    }
    for (Time time; time < Time{} + options.span; time = time + Duration::seconds(1)) {
        const Utc instant = launch + (time - Time{});
        IdVector<NodeId, Vector3> places;
        for (const NodeId node : nodes.ids()) {
            places.push_back(nodes[node].site ? slowPlace(*nodes[node].site, instant)
                                              : orbits[node.value]->at(instant).value());
            for (const NodeId other : IdRange<NodeId>{NodeId(0), node}) {
                const LinkId link =
                    time.count % 2'000'000 == 0 ? made.index.findLink(node, other) : made.index.findLink(other, node);
                const auto upAfter = [&](std::int64_t microseconds) {
                    return link.valid() &&
                           made.index.upAt(made.index.link(link), time + Duration{microseconds}).valid();
                };
                const bool seen =
                    slowSight(nodes[node], nodes[other], places[node], places[other], options.rules, instant);
                ASSERT_TRUE(seen == upAfter(0) || seen == upAfter(-300'000) || seen == upAfter(300'000))
                    << nodes[node].id << " and " << nodes[other].id << " at " << time.inSeconds();
                if (upAfter(0) && time.count % 100'000'000 == 0) {
                    ASSERT_GT(made.index.window(made.index.upAt(made.index.link(link), time)).owlt.inSeconds() *
                                  299'792.458,
                              0.98 * (places[node] - places[other]).length());
                }
            }
        }
    }
}

} // namespace

static std::vector<Station> stationsIn(std::string_view text) {
    FindingLog log;
    return readStations(text, log);
}

TEST(Sgp4, MatchesTheReferenceVectorsWithinAMetre) {
    REQUIRE_DATA();
    std::vector<std::string> entries;
    forEachLine(readTextFile(dataPath("orbits/SGP4-VER.TLE")).text, Progress::ignored(),
                [&](std::string_view line, std::size_t) {
                    if (line.starts_with("1 ")) {
                        entries.emplace_back(line);
                    } else if (line.starts_with("2 ")) {
                        entries.back() += "\n" + std::string(line);
                    }
                });
    std::size_t next = 0;
    std::size_t compared = 0;
    std::optional<Sgp4> orbit;
    forEachLine(
        readTextFile(dataPath("orbits/tcppver.out")).text, Progress::ignored(),
        [&](std::string_view line, std::size_t number) {
            const auto words = splitWords(line);
            if (words.size() == 2) {
                orbit.emplace(parseElements(entries.at(next++)));
            } else if (entries.at(next - 1).starts_with(
                           "1 33334")) { // It fails at once, and its row repeats the one before.
                EXPECT_FALSE(orbit->afterMinutes(0));
            } else {
                const Vector3 wanted{*parseReal(words[1]), *parseReal(words[2]), *parseReal(words[3])};
                EXPECT_LT((orbit->afterMinutes(*parseReal(words[0])).value_or(Vector3{}) - wanted).length(), 0.001)
                    << "line " << number;
                ++compared;
            }
        });
    EXPECT_GT(compared, 600);
}

TEST(Orbits, ContactsAgreeWithASweepOfEverySecond) {
    expectSweepAgrees({.span = Duration::seconds(20'000)});
    expectSweepAgrees({.stations = {{"Pole", {89, 0, 3000}}, {"Line", {0, 180, 0}}},
                       .span = Duration::seconds(12'345),
                       .rules = {55, 0, 3000}});
}

TEST(Orbits, BadEntriesAreListedAndSkipped) {
    const auto good = Walker::parse("53:4/1/0@550").catalogue(launch).satellites;
    std::string damaged = good[1].lines;
    damaged[80] = '9';
    const auto readCatalogue = [](const std::string& text) {
        return std::get<ElementsFile>(openText({text}, {}, {}, {false, false, true})).catalogue;
    };
    const Catalogue read = readCatalogue("0 First\n" + good[0].lines + "\nSecond\n" + damaged + "\n" +
                                         good[2].lines.substr(0, 70) + good[3].lines + "\n" + good[3].lines);
    ASSERT_EQ(read.satellites.size(), 2);
    EXPECT_EQ(read.satellites[0].name, "First");
    EXPECT_THAT(diagnostic("f", read.skipped.at(0)), HasSubstr("f:6: warning: 'Second' is skipped: the checksum"));
    EXPECT_THAT(read.skipped.at(1).message, HasSubstr("second line is missing"));
    EXPECT_THAT(read.skipped.at(2).message, HasSubstr("listed twice"));

    Catalogue falling = read;
    falling.satellites[0].lines.replace(53, 8, " 90000-0");
    const OrbitPlan late = planFromOrbits(falling, {.start = launch + Duration::seconds(9'000'000)});
    EXPECT_THAT(late.skipped,
                testing::Contains(testing::Field(&Finding::message, HasSubstr("'First' is skipped: it has decayed"))));
    EXPECT_EQ(late.warnings.at(0).code, "stale-elements");
    EXPECT_THAT(errorOf([] { stationsIn("name,latitude,longitude\nx,91,0"); }), HasSubstr("2: the latitude"));
    EXPECT_EQ(stationsIn("Name;Lat;Lon\nx;1,125;190").at(0).site, (Site{1.125, -170, 0}));
}

TEST(Orbits, AreSavedWithThePlanInBothFormats) {
    const Plan plan = planFromOrbits(mixedCatalogue(), {.span = Duration::seconds(9000), .sample = 5}).plan;
    EXPECT_EQ(plan.nodes.size(), 9);
    for (const std::string& text : {hopscopeText(plan), compactText(plan)}) {
        const Plan read = readPlan(text).plan;
        EXPECT_EQ(hopscopeText(read), hopscopeText(plan));
        EXPECT_EQ(read.nodes.front().orbit, plan.nodes.front().orbit);
        EXPECT_EQ(read.nodes.back().site, plan.nodes.back().site);
    }
}

TEST(Compact, HoldsAnyPlanAndRefusesACutOne) {
    for (std::uint64_t seed = 0; seed < 50; ++seed) {
        Random random(seed);
        Plan plan = randomPlan(random, 2, 30);
        plan.contacts.front().start = at(-5);
        plan.contacts.front().end = Time::infinite();
        plan.contacts.back().confidence = random.unit();
        const std::string text = compactText(plan);
        EXPECT_EQ(hopscopeText(readPlan(text).plan), hopscopeText(plan));
        EXPECT_NE(errorOf([&] { readPlan(text.substr(0, random.below(text.size()))); }), "no error");
    }
    EXPECT_EQ(contactCsvText(readPlanFile(sourcePath("tests/samples/compact-version-1.txt")).plan),
              "from,to,start,end,rate_bps,owlt,confidence\n7,Dish,1,3,8,0.000005,0.5\nDish,7,1,3,8,0.000005,0.5\n7,"
              "Dish,5,,8,0,0.5\nDish,7,5,,8,0,0.5\nDish,7,-1,0,,0,1\n");
}

TEST(Stations, WhatASpreadsheetAddsIsRefusedWithItsLine) {
    EXPECT_EQ(stationsIn("name;lat;lon;alt\nDish;47,400;8,5;1 500").at(0).site, (Site{47.4, 8.5, 1500}));
    EXPECT_THAT(errorOf([] { stationsIn("name;lat;lon;alt\nDish;47,4;8,5;1.500"); }),
                testing::HasSubstr("2: the point in"));
    EXPECT_THAT(errorOf([] { stationsIn("name,lat,lon\nDish,1,2\nTotal,1,2"); }),
                testing::HasSubstr("3: this row looks like"));
}

TEST(Orbits, ASatelliteKeepsItsPassesUntilItDecaysOrEntersTheAtmosphere) {
    REQUIRE_DATA();
    const std::string all = contentOf(dataPath("orbits/SGP4-VER.TLE"));
    const std::string lines = all.substr(all.find("1 29141"), 69) + "\n" + all.substr(all.find("2 29141"), 69);
    const Catalogue falling = std::get<ElementsFile>(openText({lines}, {}, {}, {false, false, true})).catalogue;
    const Utc start = utcOf(2006, 6, 19) + Duration::seconds(23'400);
    const auto made = [&](double atmosphere) {
        return planFromOrbits(falling, {.start = start, .span = Duration::seconds(43'200), .rules = {10, atmosphere}});
    };
    const OrbitPlan whole = made(80);
    ASSERT_EQ(whole.plan.contacts.size(), 6);
    EXPECT_NEAR(whole.plan.extent().end.inSeconds(), 11'173, 2);
    EXPECT_EQ(whole.warnings.at(0).code, "decays");
    EXPECT_THAT(made(600).plan.contacts, testing::IsEmpty());
}

TEST(Orbits, NoLineLeavesASatelliteBelowTheAtmosphere) {
    const auto contactsOfLow = [](double atmosphere) {
        const Plan plan = planFromOrbits(mixedCatalogue(), {.rules = {10, atmosphere}}).plan;
        return std::ranges::count(plan.contacts, findNode(plan.nodes, "5"), &Contact::from);
    };
    EXPECT_GT(contactsOfLow(300), 20);
    EXPECT_EQ(contactsOfLow(500), 0);
}

} // namespace hopscope::test

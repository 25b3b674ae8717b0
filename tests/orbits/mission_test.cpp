#include "core/formats/open.h"
#include "core/formats/orbits/mission_file.h"
#include "core/orbits/geometry.h"
#include "core/orbits/mission_plan.h"
#include "core/text/calendar.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace hopscope::test {
namespace {

using testing::HasSubstr;

std::string missionText(const std::string& nodes, const std::string& links, const std::string& more = R"("hours": 24)",
                        const std::string& start = "2026-01-01") {
    return fmt::format(R"({{"hopscope-mission": 1, "start": "{}", {}, "nodes": [{}], "links": [{}]}})", start, more,
                       nodes, links);
}

Mission missionOfText(const std::string& text) {
    FindingLog log;
    return missionOf(JsonTree::read(text), log);
}

const std::string harbour = R"({"id": "a", "body": "earth", "latitude": 40, "longitude": -4})";
const std::string linkAb = R"({"between": ["a", "b"], "rate_bps": [1000, 0]})";

/// Two-body flight by Runge and Kutta, from the textbook's state at the true anomaly.
struct Flight {
    Flight(double gravity, const KeplerElements& k) : mu(gravity) {
        const double p = k.axis * (1 - k.eccentricity * k.eccentricity);
        const double u = (k.periapsis + k.anomaly) * oneDegree;
        const Vector3 node{std::cos(k.node * oneDegree), std::sin(k.node * oneDegree), 0};
        const Vector3 across{-node.y * std::cos(k.inclination * oneDegree),
                             node.x * std::cos(k.inclination * oneDegree), std::sin(k.inclination * oneDegree)};
        place =
            (node * std::cos(u) + across * std::sin(u)) * (p / (1 + k.eccentricity * std::cos(k.anomaly * oneDegree)));
        velocity = (across * (std::cos(u) + k.eccentricity * std::cos(k.periapsis * oneDegree)) -
                    node * (std::sin(u) + k.eccentricity * std::sin(k.periapsis * oneDegree))) *
                   std::sqrt(mu / p);
    }

    void advance(double h) {
        const auto pull = [this](Vector3 r) { return r * (-mu / std::pow(r.length(), 3)); };
        const Vector3 a1 = pull(place);
        const Vector3 a2 = pull(place + velocity * (h / 2) + a1 * (h * h / 8));
        const Vector3 a3 = pull(place + velocity * h + a2 * (h * h / 2));
        place = place + velocity * h + (a1 + a2 * 2) * (h * h / 6);
        velocity = velocity + (a1 + a2 * 4 + a3) * (h / 6);
    }

    double mu;
    Vector3 place;
    Vector3 velocity;
};

const std::string oval =
    R"({"id": "b", "body": "earth", "kepler": {"a_km": 9000, "e": 0.2, "i": 55, "raan": 30, "argp": 70, "anomaly": 200}})";

std::string oemOfOval(const std::string& meta, int minutes, Duration ahead = {}, Rotation axes = {}) {
    Flight flight(398'600.4418, {9000, 0.2, 55, 30, 70, 200});
    std::string text = "CCSDS_OEM_VERS = 2.0\nMETA_START\nOBJECT_NAME = b\n" + meta + "\nMETA_STOP\n";
    for (int second = 0; second <= minutes * 60; second += 2) {
        if (const Vector3 r = axes(flight.place), v = axes(flight.velocity); second % 120 == 0) {
            text += fmt::format("{} {} {} {} {} {} {}\n", isoText(utcOf(2026, 1, 1, Duration::seconds(second) + ahead)),
                                r.x, r.y, r.z, v.x, v.y, v.z);
        }
        flight.advance(2);
    }
    return text;
}

const std::string plainMeta = "CENTER_NAME = EARTH\nREF_FRAME = ICRF\nTIME_SYSTEM = UTC";

/// Whether the two see each other, asked afresh.
bool inSight(const Geometry& geometry, const MissionLink& link, double time) {
    const Mission& mission = geometry.mission();
    const std::array ends{geometry.whereIs(link.ends[0], time), geometry.whereIs(link.ends[1], time)};
    const Vector3 line = ends[1] - ends[0];
    for (const Body body : {Body::Earth, Body::Moon, Body::Mars}) {
        bool stands = false;
        for (const std::size_t end : {0U, 1U}) {
            if (const MissionNode& node = mission.nodes[link.ends[end]]; node.isSite() && node.body == body) {
                stands = true;
                if (geometry.placeOf(link.ends[end], time).up.dot(line.unit()) * (end == 0 ? 1 : -1) <
                    std::sin(node.minElevation * oneDegree)) {
                    return false;
                }
            }
        }
        const Vector3 centre = geometry.centreOf(body, time);
        if (!stands && (centre - ends[0]).dot(line) > 0 && (centre - ends[1]).dot(line) < 0 &&
            (centre - ends[0]).cross(line.unit()).length() < factsOf(body).radius) {
            return false;
        }
    }
    return true;
}

} // namespace

TEST(Missions, AgreeWithASweepOfOneSecond) {
    std::size_t edges = 0;
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        Random random(seed);
        Mission mission{.start = utcOf(2027 + random.between(0, 5), random.between(1, 12), 3),
                        .span = Duration::seconds(20'000)};
        for (int i = 0; i < 5; ++i) {
            const Body body = allBodies.at(i < 3 ? seed % 3 : random.below(3));
            const double e = random.unit() * random.unit() * 0.8;
            MissionNode& node = mission.nodes.emplace_back(
                MissionNode{.id = std::to_string(i), .body = body, .minElevation = random.unit() * 20});
            if (i % 3 == 0) {
                node.where = Site{random.unit() * 180 - 90, random.unit() * 360};
            } else {
                node.where = KeplerElements{(factsOf(body).radius + 50 + 900 * random.unit()) / (1 - e),
                                            e,
                                            random.unit() * 180,
                                            random.unit() * 360,
                                            random.unit() * 360,
                                            random.unit() * 360,
                                            i == 2};
            }
            for (int other = 0; other < i; ++other) {
                mission.links.push_back({{MissionNodeId(other), MissionNodeId(i)}, {Rate{1000}, Rate{0}}});
            }
        }
        const Geometry geometry(mission);
        const Indexed made(planOfMission(mission).plan);
        for (const MissionLink& link : mission.links) {
            const LinkId id = made.index.findLink(NodeId(link.ends[0].value), NodeId(link.ends[1].value));
            for (int second = 0, wrong = 0, was = -1; second < 20'000; ++second) {
                const bool seen = inSight(geometry, link, second);
                wrong =
                    seen == (id.valid() && made.index.upAt(made.index.link(id), at(second)).valid()) ? 0 : wrong + 1;
                ASSERT_LE(wrong, 5) << "seed " << seed << " at " << second;
                edges += std::exchange(was, seen ? 1 : 0) == 0 && seen ? 1 : 0;
            }
        }
    }
    EXPECT_GT(edges, 100U);
}

TEST(Missions, GiveTheVisibilityOfTheReferenceScenarios) {
    REQUIRE_DATA();
    for (const std::string name : {"leo", "mars"}) {
        const Indexed ours(readPlanFile(dataPath("../cases/missions/" + name + ".json")).plan);
        const Plan theirs = readPlanFile(dataPath("scenarios/ccsds-" + name + "/visibility.csv")).plan;
        EXPECT_EQ(ours.plan.contacts.size(), theirs.contacts.size());
        for (const Contact& wanted : theirs.contacts) {
            const Link& link = ours.index.link(
                ours.index.findLink(ours.node(theirs.nodes[wanted.from].id), ours.node(theirs.nodes[wanted.to].id)));
            const Slot slot = ours.index.upAt(link, {(wanted.start.count + wanted.end.count) / 2});
            ASSERT_TRUE(slot.valid());
            const Contact& made = ours.index.contact(slot);
            EXPECT_NEAR(made.start.inSeconds(), wanted.start.inSeconds(), 2);
            EXPECT_NEAR(made.end.inSeconds(), wanted.end.inSeconds(), 2);
            EXPECT_NEAR(made.owlt.inSeconds(), wanted.owlt.inSeconds(), 0.1);
            EXPECT_EQ(made.rate, wanted.rate);
            EXPECT_EQ(ours.plan.typeOf(made), theirs.typeOf(wanted));
        }
    }
}

TEST(Missions, AnEphemerisOfAKeplerOrbitGivesItsPassesInAnyFrameAndTimeScale) {
    const Scratch scratch;
    const Plan wanted = readPlan(missionText(harbour + "," + oval, linkAb)).plan;
    ASSERT_GE(wanted.contacts.size(), 4U);
    for (const std::string& oem :
         {oemOfOval(plainMeta, 1440),
          oemOfOval("CENTER_NAME = Earth\nREF_FRAME = EME2000\nTIME_SYSTEM = TT", 1440, {69'184'000}),
          oemOfOval("CENTER_NAME = Earth\nREF_FRAME = ECLIPJ2000\nTIME_SYSTEM = GPS", 1440, Duration::seconds(18),
                    Rotation::aboutX(23.4392911 * oneDegree))}) {
        scratch.write("b.oem", oem);
        const Plan made =
            readPlanFile(
                scratch.write("m.json", missionText(harbour + R"(, {"id": "b", "ephemeris": "b.oem"})", linkAb)))
                .plan;
        ASSERT_EQ(made.contacts.size(), wanted.contacts.size());
        for (const ContactId id : made.contacts.ids()) {
            EXPECT_NEAR(made.contacts[id].start.inSeconds(), wanted.contacts[id].start.inSeconds(), 0.1);
            EXPECT_NEAR(made.contacts[id].end.inSeconds(), wanted.contacts[id].end.inSeconds(), 0.1);
        }
    }
}

TEST(Missions, ATleGivesThePassesOfAPlanFromElements) {
    const Catalogue one = Walker::parse("53:1/1/0@700").catalogue(utcOf(2026, 1, 1));
    const Plan wanted = planFromOrbits(one, {.stations = {{"a", {40, -4}}}}).plan;
    const Plan made =
        readPlan(missionText(harbour + R"(, {"id": "b", "tle": )" + jsonString(one.satellites[0].lines) + "}", linkAb))
            .plan;
    ASSERT_EQ(2 * made.contacts.size(), wanted.contacts.size());
    EXPECT_NEAR(made.contacts.back().end.inSeconds(), wanted.contacts.back().end.inSeconds(), 0.1);
}

TEST(Missions, TheMoonFacesTheEarthAndJ2FollowsTheSun) {
    for (int day = 0; day < 6000; day += 97) {
        const Pose moon = poseOf(Body::Moon, tdbOf(utcOf(2020, 1, 1) + Duration::seconds(86'400) * day));
        const Site below = siteOfPlace(Body::Moon, moon.toFixed()(moon.place * -1));
        EXPECT_LT(std::abs(below.longitude), 8.2);
        EXPECT_LT(std::abs(below.latitude), 7);
    }
    // At 700 km and 98.19°, the node goes round once a year.
    const KeplerOrbit orbit(Body::Earth, {7078, 0, 98.19, 0, 0, 0, true});
    const Vector3 pole = orbit.after(30 * 86'400).cross(orbit.after(30 * 86'400 + 60));
    EXPECT_NEAR(std::atan2(pole.x, -pole.y) / oneDegree, 30 * 360 / 365.2422, 0.2);
}

TEST(Missions, AConjunctionIsABlackout) {
    // Mars was behind the Sun on 9 January 2026, at 0.94°, and moves a quarter of a degree a day from it.
    const std::string nodes = harbour + R"(, {"id": "b", "body": "mars", "kepler": {"a_km": 20000, "i": 90}})";
    const auto longestGap = [&](const std::string& more) {
        const Plan plan = readPlan(missionText(nodes, linkAb, more, "2025-12-20")).plan;
        Interval gap;
        for (std::size_t i = 1; i < plan.contacts.size(); ++i) {
            const Interval between{plan.contacts[ContactId(i - 1)].end, plan.contacts[ContactId(i)].start};
            gap = between.length() > gap.length() ? between : gap;
        }
        return std::pair(gap.start.inSeconds() / 86'400, gap.length().inSeconds() / 86'400);
    };
    EXPECT_LT(longestGap(R"("hours": 960)").second, 1);
    const auto [start, days] = longestGap(R"("hours": 960, "sun_exclusion": 2)");
    EXPECT_NEAR(days, 14.3, 1.2);
    EXPECT_NEAR(start + days / 2, 20.5, 1);
}

TEST(Missions, AReceiverTakenAtArrivalRisesALightTimeSooner) {
    const std::string nodes = harbour + R"(, {"id": "b", "body": "mars", "kepler": {"a_km": 20000, "i": 90}})";
    const std::string both = R"({"between": ["a", "b"], "rate_bps": 1000})";
    const Plan same = readPlan(missionText(nodes, both)).plan;
    const Plan later = readPlan(missionText(nodes, both, R"("hours": 24, "receiver": "at-arrival")")).plan;
    const Contact& first = same.contacts.front();
    EXPECT_NEAR(later.contacts[ContactId(0)].start.inSeconds(), first.start.inSeconds(), 5);
    EXPECT_NEAR(later.contacts[ContactId(1)].start.inSeconds(), (first.start - first.owlt).inSeconds(), 5);
}

TEST(Missions, LightTimeFollowsTheDistanceInALongPass) {
    const Mission mission = missionOfText(missionText(
        R"({"id": "a", "body": "earth", "kepler": {"a_km": 200000, "i": 90}}, {"id": "b", "body": "sun", "kepler": {"a_km": 2e8, "i": 30}})",
        linkAb, R"("hours": 720)"));
    const Geometry geometry(mission);
    const Plan plan = planOfMission(mission).plan;
    EXPECT_GT(plan.contacts.size(), 3U);
    for (const Contact& contact : plan.contacts) {
        const double end = contact.end.inSeconds();
        EXPECT_NEAR(contact.owlt.inSeconds(),
                    (geometry.whereIs(MissionNodeId(0), end) - geometry.whereIs(MissionNodeId(1), end)).length() /
                        lightKilometres,
                    5.1);
    }
}

TEST(Missions, ASiteSeesBelowTheLevelOnlyFromAHeight) {
    const auto contactsAt = [](int metres) {
        const auto site = [metres](const char* id, int east) {
            return fmt::format(
                R"({{"id": "{}", "body": "moon", "latitude": 0, "longitude": {}, "altitude_m": {}, "min_elevation": -9}})",
                id, east, metres);
        };
        return readPlan(missionText(site("a", 0) + "," + site("b", 4), linkAb)).plan.contacts.size();
    };
    EXPECT_EQ(contactsAt(1000), 0U);
    EXPECT_EQ(contactsAt(1100), 1U);
}

TEST(Missions, BadInputNamesTheNode) {
    const Scratch scratch;
    const auto errorWith = [&](const std::string& node, const std::string& oem = "") {
        scratch.write("b.oem", oem);
        return errorOf([&] { readPlanFile(scratch.write("m.json", missionText(harbour + ",\n" + node, linkAb))); });
    };
    const std::string table = R"({"id": "b", "ephemeris": "b.oem"})";
    EXPECT_THAT(errorWith(R"({"id": "b", "body": "mars", "kepler": {"a_km": 4000, "e": 0.2}})"),
                HasSubstr("2: node 'b': its orbit goes inside Mars"));
    EXPECT_THAT(errorWith(R"({"id": "b", "body": "venus", "kepler": {"a_km": 9000}})"),
                HasSubstr("node 'b': the body 'venus' is unknown"));
    EXPECT_THAT(errorWith(R"({"id": "b", "body": "moon", "xyz_km": [6378, 0, 0]})"),
                HasSubstr("node 'b': 'xyz_km' is 4641 km above"));
    EXPECT_THAT(errorWith(R"({"id": "b"})"), HasSubstr("node 'b' has no site or orbit"));
    EXPECT_THAT(errorWith(R"({"id": "b", "ephemeris": "none.oem"})"), HasSubstr("node 'b': there is no file"));
    EXPECT_THAT(errorWith(table, oemOfOval(plainMeta, 60)),
                HasSubstr("node 'b': the ephemeris covers 2026-01-01T00:00:00Z to 2026-01-01T01:00:00Z"));
    EXPECT_THAT(errorWith(table, oemOfOval(plainMeta, 10) + oemOfOval(plainMeta, 10, Duration::seconds(86'000))),
                HasSubstr("between two of its segments"));
    EXPECT_THAT(errorWith(table, oemOfOval("CENTER_NAME = EARTH\nREF_FRAME = RTN\nTIME_SYSTEM = UTC", 10)),
                HasSubstr("node 'b': in b.oem, line 5, the frame 'RTN' is unknown"));
    EXPECT_THAT(errorWith(table, oemOfOval("CENTER_NAME = IO\nREF_FRAME = ICRF\nTIME_SYSTEM = UTC", 10)),
                HasSubstr("line 4, the centre 'IO' is unknown"));
    EXPECT_THAT(errorWith(table, oemOfOval("CENTER_NAME = EARTH\nREF_FRAME = ICRF\nTIME_SYSTEM = MET", 10)),
                HasSubstr("line 6, the time scale 'MET' is unknown"));
    EXPECT_THAT(errorWith(table, oemOfOval("CENTER_NAME = SUN\nREF_FRAME = ICRF\nTIME_SYSTEM = UTC", 1440)),
                HasSubstr("node 'b': its orbit goes inside the Sun"));
}

TEST(Missions, ASavedPlanIsMadeAgainWithoutItsFiles) {
    std::string saved;
    {
        const Scratch scratch;
        scratch.write("b.oem", oemOfOval(plainMeta, 1440));
        const auto source = std::get<PlanSource>(open(
            scratch.write("m.json", missionText(harbour + R"(, {"id": "b", "ephemeris": "b.oem"})", linkAb)), {}, {}));
        saved = PlanSource::of(source.plan(), source.parts, false).text;
    }
    const PlanSource reopened = PlanSource::read(saved, {});
    EXPECT_EQ(scenarioOfMission(*reopened.parts.mission, {}).text, saved);
    EXPECT_EQ(treeText(*PlanSource::read(PlanSource::of(reopened.plan(), reopened.parts, true).text, {}).parts.mission),
              treeText(*reopened.parts.mission));
    EXPECT_EQ(reopened.parts.visibility->contacts.size(), reopened.plan().contacts.size());
}

TEST(Missions, SavedSamplesOpenWhole) {
    for (const char* name : {"mission-version-1.json", "plan-version-2-mission.json"}) {
        const auto source = std::get<PlanSource>(open(sourcePath(std::string("tests/samples/") + name), {}, {}));
        FindingLog log;
        EXPECT_EQ(missionOf(*source.parts.mission, log).links.size(), 13U);
        EXPECT_EQ(itemsOf(*source.parts.rules, "rules").size(), 3U);
        EXPECT_EQ(source.parts.flows.size(), 3U);
        EXPECT_EQ(source.parts.visibility->contacts.size() + 6, source.plan().contacts.size());
    }
}

TEST(Missions, ASavedPlanIsNotTakenForAFileThatItCarries) {
    for (const auto& seed : std::filesystem::directory_iterator(sourcePath("tests/fuzz/seeds"))) {
        JsonTree mission =
            JsonTree::read(missionText(R"({"id": "b", "ephemeris": )" + jsonString(seed.path().string()) + "}", ""));
        takeInFiles(mission, {});
        const ScenarioParts parts{.mission = std::make_shared<const JsonTree>(mission)};
        for (const bool compact : {false, true}) {
            EXPECT_EQ(readPlan(PlanSource::of({}, parts, compact).text).format, compact ? "compact" : "hopscope")
                << seed.path();
        }
    }
}

TEST(Missions, EphemeridesReadAlikeInEachOfTheirLayouts) {
    const auto rowOf = [](const std::string& text) {
        return std::get<ElementsFile>(openText({text}, {}, {}, {.scenario = false, .elements = true}))
            .catalogue.ephemerides.at(0)
            .segments.at(0)
            .rows.at(1);
    };
    const std::string labelled = contentOf(sourcePath("tests/fuzz/seeds/horizons.txt"));
    const std::string header = labelled.substr(0, labelled.find("JDTDB"));
    for (const std::string& text :
         {labelled, "{\"result\": " + jsonString(labelled) + "}", contentOf(sourcePath("tests/fuzz/seeds/oem.xml")),
          contentOf(sourcePath("tests/fuzz/seeds/oem.txt")),
          header + "JDTDB, Calendar Date (TDB), delta-T, X, Y, Z,\n$$SOE\n2461041.5, A.D. 2026-Jan-01 00:00, 69.2, "
                   "70000, 0, 0,\n2461041.625, A.D. 2026-Jan-01 03:00, 69.2, 69990, 1080, 0,\n$$EOE\n",
          header + "JDTDB\n X Y Z\n$$SOE\n2461041.5 = A.D. 2026-Jan-01 00:00 TDB\n 70000 0 0\n2461041.625 = A.D. "
                   "2026-Jan-01 03:00 TDB\n 69990 1080 0\n$$EOE\n"}) {
        const Ephemeris::Row row = rowOf(text);
        EXPECT_EQ(row.time, tdbOf(utcOf(2026, 1, 1, Duration::seconds(10'800)), TimeScale::Barycentric)) << text;
        EXPECT_NEAR((row.place - Vector3{69'990, 1080, 0}).length(), 0, 1e-6) << text;
    }
    EXPECT_THAT(errorOf([&] { rowOf(labelled.substr(0, labelled.find("$$EOE"))); }), HasSubstr("stops before $$EOE"));
}

} // namespace hopscope::test

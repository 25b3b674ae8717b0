#include "tests/cli/run_cli.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

namespace hopscope::test {

TEST(ScheduleCommand, WritesAPlanThatCheckPasses) {
    const Scratch scratch;
    const std::string visible = scratch.write("visible.json", planText("1-3 [0,100) 0; 2-3 [50,150) 0"));
    scratch.write("ground.csv", "from,to,start,end,rate_bps\n3,4,0,,1000000\n1,4,0,10,1000000\n");
    const auto rulesFor = [&](const std::string& gigabytes) {
        return scratch.write(
            "rules.json",
            R"({"keep": "ground.csv", "rules": [{"nodes": ["3"], "gap": 10}], "demands": [{"from": 1, "to": 4, "at_least_gb": )" +
                gigabytes + R"(}, {"from": 2, "to": 4}]})");
    };
    const Outcome made =
        cli({"schedule", visible, "--rules", rulesFor("0.00009"), "-o", scratch.path("out.json"), "--json"});
    ASSERT_EQ(made.status, 0) << made.err;
    EXPECT_EQ(made.json()["bytes"], 140'000);
    EXPECT_GE(made.json()["demands"][0]["bytes"], 90'000);
    EXPECT_EQ(cli({"schedule", scratch.path("out.json"), "-o", scratch.path("again.csv"), "--json"}).json()["bytes"],
              140'000);

    const std::string plain = scratch.write("plain.json", R"({"rules": [{"nodes": ["3"], "gap": 10}]})");
    EXPECT_EQ(cli({"check", scratch.path("again.csv"), "--rules", plain}).status, 0);
    const Outcome crowded = cli({"check", visible, "--rules", plain, "--json"});
    EXPECT_EQ(crowded.status, 1);
    EXPECT_EQ(crowded.json()["findings"][0]["code"], "at-once");

    const Outcome unmet = cli({"schedule", visible, "--rules", rulesFor("1"), "-o", scratch.path("best.ionrc")});
    EXPECT_EQ(unmet.status, 1);
    EXPECT_THAT(unmet.err, testing::HasSubstr("1 can send 100 kB to 4, and the demand is 1.0 GB"));
    EXPECT_THAT(contentOf(scratch.path("best.ionrc")), testing::HasSubstr("a contact"));
}

TEST(ScheduleCommand, AFullDiskLeavesTheFormerScenarioWhole) {
    const Scratch scratch;
    const std::string folder = scratch.path("scenario");
    ASSERT_EQ(cli({"convert", sourcePath("plans/moon-mission.json"), folder, "--to", "ccsds"}).status, 0);
    const std::string before = contentOf(folder + "/planned_contacts.csv");
    // A limit on the size of files lets the schedule through, and stops its visibility.
    const Outcome full = program({"sh", "-c", R"(trap '' XFSZ; ulimit -f 128; exec "$@")", "sh", HOPSCOPE_CLI,
                                  "schedule", sourcePath("plans/mars-mission.json"), "--seconds", "0", "-o", folder});
    EXPECT_EQ(full.status, 2);
    EXPECT_THAT(full.err, testing::HasSubstr("visibility.csv: error: cannot write"));
    EXPECT_EQ(contentOf(folder + "/planned_contacts.csv"), before);
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 5);
}

TEST(OrbitsCommand, TakesAMissionASavedPlanAndAnEphemeris) {
    const Scratch scratch;
    const std::string plan = scratch.path("moon.json");
    const int contacts = cli({"orbits", sourcePath("plans/moon-mission.json"), "--hours", "48", "-o", plan, "--json"})
                             .json()["contacts"];
    EXPECT_EQ(cli({"info", plan, "--json"}).json()["visibility"], contacts - 6);
    EXPECT_GT(cli({"orbits", plan, "--hours", "96", "-o", plan, "--json"}).json()["contacts"], contacts);
    EXPECT_EQ(cli({"orbits", plan, "--max-range", "5", "-o", "-"}).status, 2);

    const std::string table = sourcePath("tests/fuzz/seeds/horizons.txt");
    EXPECT_NEAR(cli({"orbits", table, "-o", "-"}).json()["contacts"][0]["owlt"], 1.3, 0.25);
    EXPECT_THAT(cli({"orbits", table, "--hours", "9", "-o", "-"}).err,
                testing::HasSubstr("node 'Halo relay': the ephemeris covers"));
}

TEST(ScheduleCommand, CheckHoldsAPlanToItsOwnRules) {
    const Scratch scratch;
    const std::string mission = sourcePath("plans/mars-mission.json");
    const Outcome before = cli({"check", mission});
    EXPECT_EQ(before.status, 1);
    EXPECT_NE(before.out.find("[at-once]"), std::string::npos);
    cli({"schedule", mission, "--seconds", "0", "-o", scratch.path("picked.json")});
    EXPECT_EQ(cli({"check", scratch.path("picked.json")}).out, "0 findings.\n");
}

} // namespace hopscope::test

#include "tests/cli/run_cli.h"

#include <gmock/gmock.h>

namespace hopscope::test {
using nlohmann::json;
using testing::HasSubstr;

TEST(Cli, AScenarioIsWrittenAsAFolderAndOpensFromEachOfItsTables) {
    const Scratch scratch;
    const std::string folder = scratch.path("scenario");
    ASSERT_EQ(
        cli({"convert", sourcePath("tests/samples/plan-version-2-scenario.json"), folder, "--to", "ccsds"}).status, 0);
    const json info = cli({"info", folder, "--json"}).json();
    EXPECT_EQ(
        json::array({info["format"], info["flows"], info["policies"], info["actual_contacts"], info["visibility"]}),
        json::parse(R"(["ccsds", 1, 1, 3, 1])"));
    EXPECT_EQ(cli({"contacts", folder, "--json"}).json()["contacts"][1]["type"], "x_band");
    const auto route = [](const std::string& path) {
        return cli({"route", path, "--from", "ipn:11.1", "--to", "30", "--at", "160", "--json"}).json();
    };
    EXPECT_EQ(route(folder)["routes"][0]["arrival"], 162.15);
    EXPECT_EQ(route(folder)["routes"][0]["actual_code"], "fails");
    EXPECT_EQ(route(folder + "/actual_contacts.csv")["routes"][0]["arrival"], 902.15);
    EXPECT_THAT(cli({"convert", folder, "-", "--to", "ion"}).out, HasSubstr("a contact +100 +200 11 20 "));
}

TEST(Cli, DistinctRoutesOnMarsTakeOtherPasses) {
    REQUIRE_DATA();
    const auto lateness = [](std::vector<std::string> options) {
        options.insert(options.begin(), {"route", dataPath("scenarios/ccsds-mars"), "--from", "mr1", "--to", "mr1c",
                                         "-k", "2", "--json"});
        const json routes = cli(options).json()["routes"];
        return routes[1]["arrival"].get<double>() - routes[0]["arrival"].get<double>();
    };
    EXPECT_LT(lateness({}), 1);
    EXPECT_NEAR(lateness({"--distinct"}), 51 * 60 + 15, 1);
}

} // namespace hopscope::test

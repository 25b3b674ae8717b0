#include "tests/cli/run_cli.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

namespace hopscope::test {
using nlohmann::json;
using testing::HasSubstr;

TEST(Cli, GenerateThenInfoThenCircuits) {
    const Scratch scratch;
    for (const char* kind : {"band", "clusters"}) {
        EXPECT_EQ(cli({"generate", kind, "--nodes", "60", "--edges", "200", "--seed", "2", "-o", scratch.path("graph")})
                      .status,
                  0);
        EXPECT_EQ(cli({"info", scratch.path("graph"), "--json"}).json()["nodes"], 60);
        const std::vector<std::string> request{"circuits", scratch.path("graph"), "--from", "1", "--to", "60", "-k",
                                               "3"};
        EXPECT_THAT(cli(request).out, testing::StartsWith("3\npath 1 length "));
        EXPECT_EQ(cli(request).out, cli(request).out);
    }
    EXPECT_EQ(cli({"generate", "band", "-o", scratch.path("absent/graph")}).status, 2);
}

TEST(Cli, CircuitsHeedOrMarkTheLimits) {
    const auto ask = [](std::vector<std::string> options) {
        options.insert(options.begin(), {"circuits", sourcePath("plans/metro.json"), "--limits",
                                         sourcePath("plans/metro-limits.txt"), "--json"});
        return cli(options);
    };
    const json found = ask({"--via", "University", "--avoid", "Heath"}).json();
    ASSERT_FALSE(found["paths"].empty());
    for (const json& path : found["paths"]) {
        EXPECT_EQ(std::ranges::count(path["nodes"].get<std::vector<std::string>>(), "7"), 1);
        EXPECT_EQ(path["breaks"], json::array());
    }
    EXPECT_EQ(ask({"--algo", "qtrs"}).json()["paths"][0]["breaks"],
              json::parse(R"(["too many nodes of type cross-connect"])"));
    const Outcome none = ask({"--rate", "OC-48"});
    EXPECT_EQ(none.status, 1);
    EXPECT_THAT(none.json()["reason"].get<std::string>(), HasSubstr("at a rate of 622 Mbit/s"));
    EXPECT_THAT(ask({"--algo", "rs", "--budget", "5"}).err, HasSubstr("stopped at its budget"));
    EXPECT_EQ(ask({"--rate", "fast"}).status, 2);
}

TEST(Cli, CircuitsOnAPlansSnapshot) {
    const std::string plan = planText("1-2 [0,10) 1; 2-3 [5,20) 1");
    EXPECT_EQ(cli({"circuits", "-", "--from", "1", "--to", "3", "--at", "7"}, plan).out,
              "1\npath 1 length 2 1 1 2 2 3\n");
    EXPECT_EQ(cli({"circuits", "-", "--from", "1", "--to", "3", "--at", "2"}, plan).status, 1);
}

} // namespace hopscope::test

#include "tests/cli/run_cli.h"

#include <gmock/gmock.h>

namespace hopscope::test {

TEST(Cli, CheckFailsUntilThePlanIsConverted) {
    const Scratch scratch;
    const std::string plan =
        scratch.write("plan.rc", "# mine\na contact +0 +50 1 2 100\na contact +50 +90 1 2 100\na range +0 +99 1 2 1\n");
    const Outcome checked = cli({"check", plan, "--json"});
    EXPECT_EQ(checked.status, 1);
    EXPECT_EQ(checked.json()["findings"][0]["code"], "touching");
    EXPECT_EQ(checked.json()["findings"][0]["contacts"], nlohmann::json::array({1}));
    EXPECT_EQ(cli({"check", plan, "--ion-version", "new"}).status, 0);
    EXPECT_EQ(cli({"route", plan, "--from", "1", "--to", "2", "--at", "60"}).status, 0);
    EXPECT_EQ(cli({"route", plan, "--from", "1", "--to", "2", "--at", "60", "--as", "ion"}).status, 1);
    EXPECT_EQ(cli({"convert", plan, plan, "--to", "ion", "--json"}).json()["lost"].size(), 1);
    EXPECT_EQ(contentOf(plan), "# mine\na contact +0 +90 1 2 100\na range +0 +99 1 2 1\n");
    EXPECT_EQ(cli({"check", plan}).status, 0);
    EXPECT_EQ(cli({"convert", plan, scratch.path("absent/out"), "--to", "csv"}).status, 2);
}

} // namespace hopscope::test

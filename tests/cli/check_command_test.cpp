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

TEST(Cli, AGuessedCodePageIsToldAndCanBeNamed) {
    const std::string table = "from,to,start,end,owlt\n\xB1\xB1\xBE\xA9,b,1,2,0\n";
    EXPECT_THAT(cli({"contacts", "-"}, table).err, testing::MatchesRegex("-:2: warning: .*--encoding.*.encoding.\n"));
    const Outcome named = cli({"contacts", "-", "--encoding", "GBK", "--json"}, table);
    EXPECT_EQ(named.json()["contacts"][0]["from"], "北京");
    EXPECT_EQ(named.err, "");
    EXPECT_EQ(cli({"check", "-", "--json"}, table).json()["findings"][0]["code"], "encoding");
    EXPECT_EQ(cli({"info", "-", "--encoding", "Klingon"}, table).status, 2);
}

TEST(Cli, OrbitsMakeAPlanThatRoutes) {
    const Scratch scratch;
    const std::string stations =
        scratch.write("stations.csv", "name,latitude,longitude,altitude_m\nOslo,59.9,10.7,20\nLima,-12,-77,150\n");
    const Outcome made = cli({"orbits", "--walker", "70:12/3/1@1500", "--start", "2030-01-01", "--stations", stations,
                              "-o", scratch.path("plan.json"), "--json"});
    EXPECT_EQ(made.json()["nodes"], 14);
    EXPECT_EQ(cli({"info", scratch.path("plan.json"), "--json"}).json()["contacts"], made.json()["contacts"]);
    EXPECT_EQ(cli({"route", scratch.path("plan.json"), "--from", "Oslo", "--to", "Lima"}).status, 0);
    EXPECT_EQ(cli({"orbits", stations, "-o", scratch.path("other.json")}).status, 2);
}

TEST(Cli, BadLinesAreSkippedOnlyWhenAsked) {
    for (const char* text : {"a contact +0 +9 1 2 1\na contact +0 soon 2 1 1\na range +0 +9 1 2 1\n",
                             "from,to,start,end,owlt\n1,2,0,soon,0\n1,2,0,9,0\n"}) {
        const Outcome refused = cli({"check", "-"}, text);
        EXPECT_EQ(refused.status, 2);
        EXPECT_THAT(refused.err, testing::HasSubstr("--skip-bad-lines"));
        const Outcome checked = cli({"check", "-", "--skip-bad-lines", "--json"}, text);
        EXPECT_EQ(checked.status, 1);
        EXPECT_EQ(checked.json()["findings"][0]["code"], "bad-line");
        EXPECT_EQ(checked.json()["findings"][0]["line"], 2);
        EXPECT_EQ(cli({"info", "-", "--skip-bad-lines", "--json"}, text).json()["contacts"], 1);
    }
}

TEST(Cli, AsIonSeesTheBytesOfTheFile) {
    const std::string text = "\uFEFFa contact +0 +9 1 2 1\na range +0 +9 1 2 1\n";
    EXPECT_EQ(cli({"info", "-", "--json"}, text).json()["contacts"], 1);
    EXPECT_EQ(cli({"info", "-", "--as", "ion", "--json"}, text).json()["contacts"], 0);
}

TEST(Cli, OneHostOfACombinedFileIsRead) {
    const std::string text = "## begin ionadmin a\na contact +0 +9 1 2 1\n## end ionadmin\n## begin ionadmin b\na "
                             "contact +0 +9 3 4 1\n## end ionadmin\n";
    EXPECT_EQ(cli({"info", "-", "--json"}, text).json()["contacts"], 2);
    EXPECT_EQ(cli({"contacts", "-", "--host", "b", "--json"}, text).json()["contacts"][0]["from"], "3");
    EXPECT_EQ(cli({"info", "-", "--host", "c"}, text).status, 2);
}

} // namespace hopscope::test

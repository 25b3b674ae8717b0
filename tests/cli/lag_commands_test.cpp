#include "tests/cli/run_cli.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

namespace hopscope::test {
using nlohmann::json;
using testing::HasSubstr;

namespace {

Outcome onTriangle(std::vector<std::string> arguments) {
    arguments.insert(arguments.end(), {sourcePath("plans/lags-triangle.json"), "--json"});
    return cli(arguments);
}

} // namespace

TEST(Cli, Journeys) {
    const json found = onTriangle({"journeys", "--from", "a", "--to", "c"}).json();
    EXPECT_EQ(json::array(
                  {found["foremost"]["arrival"], found["shortest"]["arrival"], found["fastest"]["hops"][0]["depart"]}),
              json::parse("[11, 21, 20]"));
    const Outcome none = onTriangle({"journeys", "--from", "a", "--to", "c", "--at", "59.5", "--zeta", "1"});
    EXPECT_EQ(none.status, 1);
    EXPECT_EQ(none.json()["fastest"], nullptr);
}

TEST(Cli, LagsCentrallyAndByMessages) {
    const json central = onTriangle({"lags", "--at", "5", "--zeta", "1"}).json();
    EXPECT_EQ(central["views"]["b"], json::parse(R"({"a": 4, "b": 5, "c": null})"));
    EXPECT_EQ(central["diameter"], 7);
    const json simulated = onTriangle({"lags", "--at", "5", "--zeta", "1", "--simulate", "--seed", "3"}).json();
    EXPECT_EQ(simulated["views"], central["views"]);
    EXPECT_EQ(simulated["messages"], 4);
}

TEST(Cli, InstantaneousContactsRunAlgorithm1) {
    const Outcome outcome = cli({"lags", "-", "--at", "9", "--zeta", "0", "--simulate", "--json"},
                                planText("3-4 [5,5) 0; 2-3 [5,5) 0; 1-2 [2,2) 0"));
    EXPECT_EQ(outcome.json()["views"]["4"], json::parse(R"({"1": 2, "2": 5, "3": 5, "4": 9})"));
    EXPECT_EQ(outcome.err, "");
}

TEST(Cli, BroadcastAndBackbone) {
    const json tables = onTriangle({"broadcast", "--emitter", "a", "--zeta", "1", "--period", "100"}).json();
    EXPECT_EQ(tables["parents"]["c"][1], json::parse(R"({"start": 19, "end": 59, "parent": "a"})"));
    EXPECT_EQ(tables["children"]["a"][1], json::parse(R"({"start": 19, "end": 29, "children": ["b", "c"]})"));
    EXPECT_EQ(onTriangle({"broadcast", "--emitter", "a", "--zeta", "1"}).json()["parents"]["c"].back(),
              json::parse(R"({"start": 59, "end": 80, "parent": null})"));
    EXPECT_EQ(onTriangle({"backbone", "--at", "5", "--zeta", "1"}).json()["edges"],
              json::parse(R"([["a", "b"], ["b", "c"]])"));
    EXPECT_THAT(onTriangle({"backbone", "--at", "5", "--period", "30"}).err,
                HasSubstr("note: The plan does not repeat every 30 s"));
    for (const char* option : {"--zeta=0", "--zeta=-1", "--period=0", "--simulate"}) {
        EXPECT_EQ(onTriangle({"broadcast", "--emitter", "a", option}).status, 2) << option;
    }
}

} // namespace hopscope::test

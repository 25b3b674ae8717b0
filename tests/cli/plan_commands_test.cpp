#include "tests/cli/run_cli.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

namespace hopscope::test {
using nlohmann::json;
using testing::HasSubstr;
using testing::StartsWith;

TEST(Cli, InfoAndContacts) {
    const std::string sample = sourcePath("tests/samples/plan-version-1.json");
    EXPECT_EQ(
        cli({"info", sample, "--json"}).json(),
        json::parse(
            R"({"format": "hopscope", "nodes": 3, "contacts": 2, "start": -10, "end": null, "links": 2, "epoch": "2031-03-14T09:30:00Z",
                "flows": 0, "policies": 0, "actual_contacts": null, "visibility": null})"));
    EXPECT_EQ(cli({"contacts", "--json", sample}).json(), json::parse(R"({"contacts": [
        {"from": "probe", "to": "7", "start": 0.000001, "end": 60.5, "rate_bps": 0.125, "owlt": 1.25, "confidence": 0.9, "type": null},
        {"from": "7", "to": "18446744073709551615", "start": -10, "end": null, "rate_bps": null, "owlt": 0, "confidence": 1, "type": null}]})"));
    EXPECT_THAT(cli({"contacts", sample}).out, HasSubstr("Göttingen"));
}

TEST(Cli, RouteHasTheDocumentedKeys) {
    const Outcome outcome = cli({"route", "-", "--from", "1", "--to", "2", "--size", "50kB", "--json"},
                                planText("1>2 [0,10) 1; 1>2 [20,120) 1"));
    EXPECT_EQ(outcome.status, 0);
    const json route = outcome.json()["routes"][0];
    EXPECT_EQ(json::array({route["arrival"], route["valid_until"], route["volume_bytes"], route["confidence"]}),
              json::parse("[71, 120, 100000, 1]"));
    EXPECT_EQ(route["hops"],
              json::parse(
                  R"([{"contact": 1, "from": "1", "to": "2", "start": 20, "end": 120, "depart": 20, "arrive": 71}])"));
    EXPECT_GT(outcome.json()["stats"]["microseconds"], 0);
    EXPECT_GE(outcome.json()["stats"]["settled"], 2);
    EXPECT_GE(outcome.json()["stats"]["relaxed"], 1);
}

TEST(Cli, OptionsTakeNamesUnitsAndDates) {
    const auto via = [](std::vector<std::string> options) {
        options.insert(options.begin(),
                       {"route", sourcePath("plans/mars-relay.json"), "--from", "rover", "--to", "Control", "--json"});
        const json answer = cli(options).json();
        return answer["routes"].empty() ? answer["reason_code"] : answer["routes"][0]["hops"].back()["from"];
    };
    EXPECT_EQ(via({}), "6");
    EXPECT_EQ(via({"--avoid", "Madrid", "--avoid", "Canberra", "--algo", "cgr"}), "5");
    EXPECT_EQ(via({"--at", "2021-02-18T03:00:00Z", "--margin"}), "7");
    EXPECT_EQ(via({"--ttl", "20m"}), "expires");
    EXPECT_EQ(via({"--size", "4GB"}), "too-large");
}

TEST(Cli, NoRouteExitsWith1ButNotInABatch) {
    const Scratch scratch;
    const std::string plan = scratch.write("plan", planText("1>2 [0,50) 10; 2>3 [0,10) 1"));
    const Outcome single = cli({"route", plan, "--from", "1", "--to", "3"});
    EXPECT_EQ(single.status, 1);
    EXPECT_THAT(single.out, StartsWith("No route. The bundle reaches 2 at 10 s"));
    const Outcome batch =
        cli({"route", plan, "--queries", "-", "--json"}, "from to at\n1 3 0\n\n\"1\" 2 5s # a note\n");
    EXPECT_EQ(batch.status, 0);
    const std::size_t split = batch.out.find('\n');
    EXPECT_EQ(json::parse(batch.out.substr(0, split))["reason_code"], "closed");
    EXPECT_EQ(json::parse(batch.out.substr(split))["routes"][0]["arrival"], 15);
}

TEST(Cli, ListsRoutesInSabrOrderByDefault) {
    const std::string plan =
        planText("1>2 [0,10) 0; 2>3 [10,20) 0; 1>3 [25,35) 0; 3>4 [20,40) 0; 4>5 [50,60) 0; 4>5 [70,80) 0");
    const auto hops = [&](std::vector<std::string> options) {
        options.insert(options.begin(), {"route", "-", "--from", "1", "--to", "5", "--json"});
        const json answer = cli(options, plan).json();
        std::vector<std::size_t> counts;
        for (const json& route : answer["routes"]) {
            counts.push_back(route["hops"].size());
        }
        return counts;
    };
    EXPECT_THAT(hops({}), testing::ElementsAre(3));
    EXPECT_THAT(hops({"-k", "9"}), testing::ElementsAre(3, 4, 3, 4));
    EXPECT_THAT(hops({"--per-neighbour"}), testing::ElementsAre(3, 4));
    EXPECT_EQ(cli({"route", "-", "--from", "1", "--to", "5", "-k", "0"}, plan).status, 2);
}

TEST(Cli, TraceListsTheSteps) {
    const std::string plan = sourcePath("plans/three-nodes.json");
    const json steps = cli({"trace", plan, "--from", "A", "--to", "D", "--algo", "cgr", "--json"}).json()["steps"];
    ASSERT_EQ(steps.size(), 4);
    EXPECT_EQ(json::array({steps[2]["kind"], steps[2]["contact"], steps[2]["time"], steps[2]["tried"].size()}),
              json::parse(R"(["wasted", 1, 2, 2])"));
    const Outcome none = cli({"trace", plan, "--from", "A", "--to", "D", "--at", "3", "--algo", "cmr"});
    EXPECT_EQ(none.status, 1);
    EXPECT_THAT(none.out, HasSubstr("the last way out"));
}

TEST(Cli, TrafficBooksAroundABadRow) {
    const Scratch scratch;
    const std::string bundles =
        scratch.write("b.csv", "from,to,at,size,priority,ttl\n1,2,0,60kB,1,\n1,2,soon,1,1,\n1,2,0,60kB,1,\n");
    const Outcome outcome = cli({"traffic", "-", bundles, "--json"}, planText("1>2 [0,100) 1"));
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr("b.csv:3: warning: 'soon' is not a time"));
    const json booked = outcome.json()["bundles"];
    EXPECT_EQ(json::array({booked[0]["route"]["arrival"], booked[1]["reason_code"], booked[2]["reason_code"]}),
              json::parse(R"([61, "bad-row", "booked"])"));
    EXPECT_EQ(outcome.json()["contacts"], json::parse(R"([{"contact": 0, "booked_bytes": 60000}])"));
}

TEST(Cli, BadInputExitsWith2AndPrintsNoResult) {
    const Scratch scratch;
    const std::string plan = scratch.write("plan", planText("1>2 [0,50) 10"));
    const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
        {{"info", scratch.path("absent")},
         "absent: error: cannot read the file: No such file or directory [unreadable]"},
        {{"info", scratch.write("empty", "")}, "empty: error: the file is empty"},
        {{"info", scratch.write("cut", "{\"contacts\": [\n{\"source\"")}, "cut:2: error: the JSON stops"},
        {{"info", plan, "--format", "ion"}, "plan:1: error: the file has no ION line"},
        {{"route", plan, "--from", "1", "--to", "9"}, "plan: error: there is no node '9'"},
        {{"route", plan, "--from", "1", "--to", "2", "--at", "noon"}, "--at: 'noon' is not a time"},
        {{"route", plan, "--queries", scratch.write("queries", "1 2 0\n1 7 0\n")},
         "queries:2: error: there is no node '7'"},
        {{"route", plan, "--from", "1"}, "[usage]"},
        {{"route", plan, "--from", "1", "--to", "2", "--algo", "best"}, "[usage]"},
        {{"dance"}, "[usage]"},
        {{}, "Usage"}};
    for (const auto& [arguments, message] : cases) {
        const Outcome outcome = cli(arguments);
        EXPECT_EQ(outcome.status, 2) << message;
        EXPECT_THAT(outcome.err, HasSubstr(message));
        EXPECT_EQ(outcome.out, "") << message;
    }
}

TEST(Cli, NamesCannotSteerTheTerminal) {
    const std::string plan = R"({"contacts": [{"source": "a\u001b[2J\"", "dest": 2, "startTime": 0, "endTime": 1}]})";
    EXPECT_EQ(cli({"contacts", "-"}, plan).out.find('\x1b'), std::string::npos);
    EXPECT_EQ(cli({"contacts", "-", "--json"}, plan).json()["contacts"][0]["from"], "a\x1b[2J\"");
}

TEST(Cli, NasasPlanOpensWithOneWarning) {
    REQUIRE_DATA();
    const Outcome outcome = cli({"info", dataPath("plans/hdtn-100nodes.json")});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1);
    EXPECT_THAT(outcome.err, HasSubstr("warning: the plan has 654 reversed contacts, 4 empty contacts"));
}

} // namespace hopscope::test

#include "tests/cli/run_cli.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

namespace hopscope::test {
using nlohmann::json;
using testing::HasSubstr;

class Simulate : public testing::Test {
protected:
    Outcome with(std::string_view traffic, std::vector<std::string> options = {}) const {
        options.insert(options.begin(), {"simulate", plan, "--json", "--traffic", scratch.write("traffic", traffic)});
        return cli(options);
    }

    const Scratch scratch;
    const std::string plan = scratch.write("plan.json", planText("1>2 [0,10) 1; 2>3 [20,30) 2; 2>3 [40,50) 2"));
    const std::string flows = "src,dst,end_time,adu_size,interval\n1,3,4,1000,1\n";
};

TEST_F(Simulate, GivesTheSameForEachKindOfTrafficFile) {
    const json result = with(flows).json();
    EXPECT_EQ(result["flows"],
              json::parse(R"([{"from": "1", "to": "3", "generated": 4, "delivered": 4, "lost": 0, "expired": 0,
        "dropped": 0, "stored": 0, "latency": {"min": 23, "median": 23, "mean": 23, "p95": 23, "max": 23}, "fate": "All delivered."}])"));
    EXPECT_EQ(result["nodes"][1], json::parse(R"({"node": "2", "peak_bytes": 4000})"));
    EXPECT_EQ(result["contacts"][1], json::parse(R"({"contact": 1, "sent_bytes": 4000})"));
    EXPECT_EQ(result["bound_bytes"], 4000);
    EXPECT_EQ(with(R"([{"src": "ipn:1.1", "dst": "3", "end_time": 4, "adu_size": 1000, "interval": 1}])").json(),
              result);
    EXPECT_EQ(with("From;To;End (min);Size (kB);Interval (ms)\n1;3;0,06;1;1000\n").json(), result);
    const json list = with("from,to,at,size\n1,3,0,1000\n1,3,1,1000\n1,3,2,1000\n1,3,3,1000\n").json();
    EXPECT_EQ(list["flows"].size(), 4);
    EXPECT_EQ(list["contacts"], result["contacts"]);
}

TEST_F(Simulate, ObeysItsOptions) {
    const auto flow = [&](const std::vector<std::string>& options) { return with(flows, options).json()["flows"][0]; };
    const std::string actual = scratch.write("actual.json", planText("1>2 [0,10) 1; 2>3 [20,22) 2; 2>3 [40,50) 2"));
    EXPECT_EQ(flow({"--buffer", "2=3kB"})["dropped"], 1);
    EXPECT_EQ(flow({"--until", "24"})["stored"], 2);
    EXPECT_EQ(flow({"--until", "3"})["latency"], nullptr);
    EXPECT_EQ(flow({"--overhead", "2000"})["delivered"], 3);
    EXPECT_EQ(flow({"--actual", actual})["fate"], "50.0% lost in 1 pass that broke off or ran short.");
    EXPECT_EQ(flow({"--actual", actual, "--reliable"})["latency"]["max"], 41);
}

TEST_F(Simulate, NamesTheFlowThatIsWrong) {
    for (const auto& [row, cause] : {std::pair("1,9,1,1", "9"),
                                     {"1,3,0,1", "size must be more than 0"},
                                     {"1,3,-5,1", "-5"},
                                     {"1,3,1,0", "interval must be"},
                                     {"1,3,1,-1", "interval must be"},
                                     {"1,3,1,", "needs"},
                                     {"1,3,1,0.000001\nx,1,3,1,0.000001\nx,1,3,1,0.000001", "limit of 100,000,000"}}) {
        const Outcome outcome = with(std::string("info,src,dst,adu_size,interval\nfine,1,3,1,1\nx,") + row);
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.err,
                    testing::ContainsRegex("traffic:[34]: error: flow [23] \\('x'\\): .*" + std::string(cause)));
    }
    EXPECT_THAT(with(R"([{"info": "x", "src": "1", "dst": "3", "adu_size": "big", "interval": 1}])").err,
                HasSubstr("traffic:1: error: flow 1 ('x')"));
    EXPECT_THAT(cli({"simulate", plan}).err, HasSubstr("--traffic"));
}

TEST_F(Simulate, RunsSplitByGnuParallelMergeToTheUnsplitResult) {
    const std::string mars = sourcePath("plans/mars-month.json");
    const std::string traffic = scratch.write("t.csv", "src,dst,adu_size,interval\nnorth,science,500000,900\n");
    const std::vector<std::string> command{"simulate", mars, "--traffic", traffic, "--errors", "ccsds", "--json"};
    const auto run = [&](std::vector<std::string> more) {
        more.insert(more.begin(), command.begin(), command.end());
        return cli(more);
    };
    std::vector<std::string> jobs{"parallel",  "--will-cite", "--quote", "--results", scratch.path("part-{}.out"),
                                  HOPSCOPE_CLI};
    jobs.insert(jobs.end(), command.begin(), command.end());
    jobs.insert(jobs.end(), {"--runs", "3", "--seed", "{}", ":::", "5", "8", "11"});
    ASSERT_EQ(program(jobs).status, 0);
    const Outcome whole = run({"--seed", "5", "--runs", "9"});
    const Outcome merged =
        cli({"merge", scratch.path("part-11.out"), scratch.path("part-5.out"), scratch.path("part-8.out"), "--json"});
    EXPECT_EQ(merged.out, whole.out);
    EXPECT_EQ(run({"--seed", "5", "--runs", "9", "--threads", "1"}).out, whole.out);
    EXPECT_EQ(run({"--seed", "9"}).json()["flows"], whole.json()["runs"][4]["flows"]);

    std::vector<double> lost;
    const json parsed = whole.json();
    std::ranges::transform(parsed["runs"], std::back_inserter(lost),
                           [](const json& one) { return one["flows"][0]["lost"].get<double>(); });
    std::ranges::sort(lost);
    const json spread = parsed["spread"]["flows"][0]["lost"];
    EXPECT_LT(lost[0], lost[8]);
    EXPECT_EQ(json::array({spread["min"], spread["median"], spread["max"]}), json::array({lost[0], lost[4], lost[8]}));

    const std::string all = scratch.write("all.json", whole.out);
    EXPECT_THAT(cli({"merge", all, scratch.path("part-8.out")}).err, HasSubstr("seed 8 is there twice"));
    EXPECT_THAT(cli({"merge", all, scratch.write("other.json", run({"--reliable"}).out)}).err,
                HasSubstr("[other-input]"));
    EXPECT_THAT(cli({"merge", mars}).err, HasSubstr("[not-runs]"));
}

TEST_F(Simulate, CapacityGivesItsBoundsAndItsCut) {
    const json result = cli({"capacity", plan, "--from", "1", "--to", "3", "--json"}).json();
    EXPECT_EQ(json::array({result["bytes"], result["at_most"], result["bottleneck"]}),
              json::parse("[10000, 10000, [0]]"));
    const json early =
        cli({"capacity", plan, "--from", "1", "--to", "3", "--at", "2", "--until", "25", "--json"}).json();
    EXPECT_EQ(json::array({early["bytes"], early["bottleneck"]}), json::parse("[3000, [1]]"));
    EXPECT_EQ(cli({"capacity", plan, "--from", "3", "--to", "1"}).status, 1);
}

} // namespace hopscope::test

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

TEST(Cli, LayersAgreeWithDijkstraOnAGeneratedGraph) {
    const Scratch scratch;
    for (const char* name : {"planar.gr", "planar.json", "planar.txt"}) {
        ASSERT_EQ(cli({"generate", "planar", "--nodes", "300", "-o", scratch.path(name)}).status, 0);
        const json figures =
            cli({"layers", scratch.path(name), "--cells", "16", "--layers", "3", "--json"}).json()["layers"];
        EXPECT_EQ(std::tuple(figures.size(), figures[0]["cells"], figures[0]["nodes"]), std::tuple(3U, 16, 300));
        const auto ask = [&](const char* query) {
            return cli({"layers", scratch.path(name), "--queries", "-", "--query", query, "--path", "--json"},
                       "from to\n1 300\n")
                .json();
        };
        for (const char* query : {"climb", "paper"}) {
            EXPECT_EQ(ask(query)["nodes"], ask("dijkstra")["nodes"]);
            EXPECT_NEAR(ask(query)["distance"].get<double>(), ask("dijkstra")["distance"].get<double>(), 1e-6);
        }
    }
    EXPECT_THAT(cli({"layers", scratch.path("planar.gr"), "--queries", "-"}, "1 2\n1 301\n").err,
                HasSubstr(":2: error: "));
}

TEST(Cli, DimacsFaultsAreNamed) {
    const Scratch scratch;
    const auto info = [&](const std::string& text) { return cli({"info", scratch.write("road.gr", text), "--json"}); };
    EXPECT_THAT(info("p sp 2 0\n").err, HasSubstr("warning: there is no .co file"));
    EXPECT_THAT(info("p sp 4000000 0\n").err, HasSubstr("error: this announces 4,000,000 nodes"));
    scratch.write("road.co", "p aux sp co 2\nv 1 0 0\nv 2 3 4\n");
    EXPECT_EQ(info("c a road\np sp 2 4\na 1 2 5\na 1 2 5\na 2 1 5\na 2 1 5\n").json()["edges"], 2);
    EXPECT_THAT(info("p sp 2 2\na 1 2 5\na 2 1 6\n").err, HasSubstr("[directed]"));
    EXPECT_THAT(info("p sp 2 1\na 1 2 -5\n").err, HasSubstr(":2: error: the weight is negative"));
    EXPECT_THAT(info("p sp 2 1\na 1 3 5\n").err, HasSubstr(":2: error: there is no node '3'"));
    EXPECT_THAT(info("p sp 2 3\na 1 2 5\n").err, HasSubstr(":1: error: this announces 3 arcs"));
    scratch.write("road.co", "v 1 0 0\nv 2 x 4\n");
    EXPECT_THAT(info("p sp 2 0\n").err, HasSubstr("road.co:2: error: the x"));
}

TEST(Cli, MultipathGivesPathsAndCounts) {
    const auto ask = [](const char* to) {
        return cli({"multipath", sourcePath("plans/multipath.json"), "--from", "s", "--to", to, "--algo", "2",
                    "--prune", "--json"});
    };
    EXPECT_EQ(ask("d").json()["paths"][0], json::parse(R"({"via": "3", "hops": 3, "nodes": ["s", "3", "1", "d"]})"));
    EXPECT_EQ(ask("d").json()["messages"]["bp"], 26);
    EXPECT_EQ(ask("s").status, 1);
    EXPECT_EQ(ask("nowhere").status, 2);
}

TEST(Cli, CircuitsSayWhatIsDisjointAndWhatIsACut) {
    const Scratch scratch;
    const std::string ring = scratch.write("ring.gr", "p sp 5 5\na 1 2 1\na 2 3 1\na 3 4 1\na 4 1 1\na 4 5 1\n");
    const auto round = cli({"circuits", ring, "--from", "1", "--to", "2", "--protect", "nodes", "--json"}).json();
    EXPECT_EQ(round["best_pair"], "node-disjoint");
    EXPECT_EQ(round["complete"], true);
    EXPECT_EQ(round["paths"][0]["protection"][0]["edges"].dump(), "[4,3,2]");
    const auto spur = cli({"circuits", ring, "--from", "1", "--to", "5", "--disjoint", "--json"}).json();
    EXPECT_EQ(spur["paths"].size(), 1);
    EXPECT_EQ(spur["single_points"].dump(), R"({"edges":[5],"nodes":["4"]})");
    EXPECT_EQ(cli({"circuits", ring, "--from", "1", "--to", "2", "--protect", "risks"}).status, 2);
}

TEST(Cli, MultipathOnAPlanUsesTheLinksOfOneMoment) {
    const std::string plan = planText("1-2 [100,110) 1; 2-3 [0,10) 1");
    const Outcome first = cli({"multipath", "-", "--from", "1", "--to", "3"}, plan);
    EXPECT_EQ(first.status, 1);
    EXPECT_THAT(first.err, testing::HasSubstr("those up at 0 s"));
    const Outcome later = cli({"multipath", "-", "--from", "1", "--to", "3"},
                              planText("1-2 [20,50) 1; 2-3 [0,10) 1; 2>3 [25,28) 1; 2-3 [30,60) 1"));
    EXPECT_EQ(later.status, 0);
    EXPECT_THAT(later.err, testing::HasSubstr("those up at 30 s"));
    EXPECT_EQ(cli({"multipath", "-", "--from", "1", "--to", "3", "--at", "any"}, plan).status, 0);
    EXPECT_THAT(cli({"circuits", "-", "--from", "1", "--to", "3"}, plan).err, testing::HasSubstr("links of all times"));
}

} // namespace hopscope::test

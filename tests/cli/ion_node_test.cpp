// Against what a real node of ION 4.1.3 loaded and chose.
#include "tests/cli/run_cli.h"

#include <gmock/gmock.h>
#include <set>
#include <sstream>

namespace hopscope::test {
namespace {

std::vector<nlohmann::json> recordings(const std::string& name) {
    std::vector<nlohmann::json> records;
    std::istringstream lines(contentOf(dataPath("answers/ion-4.1.3/" + name)));
    for (std::string line; std::getline(lines, line);) {
        records.push_back(nlohmann::json::parse(line));
    }
    return records;
}

int numberOfNode(const nlohmann::json& id) {
    return std::stoi(id.get<std::string>());
}

/// The delivery and the hops, as the recordings have them.
nlohmann::json choiceIn(const nlohmann::json& answer) {
    if (answer["routes"].empty()) {
        return nullptr;
    }
    nlohmann::json hops;
    for (const auto& hop : answer["routes"][0]["hops"]) {
        hops.push_back({numberOfNode(hop["from"]), numberOfNode(hop["to"]), hop["start"]});
    }
    return {answer["routes"][0]["arrival"], hops};
}

constexpr std::string_view slowAndFast =
    "a contact +0 +900 1 2 10\na contact +50 +90 1 3 1000\na contact +0 +900 3 2 1000\n"
    "a range +0 +900 1 2 1\na range +0 +900 1 3 1\na range +0 +900 2 3 1\n";

} // namespace

TEST(IonNode, LoadsAsRecorded) {
    REQUIRE_DATA();
    const auto records = recordings("loads.jsonl");
    ASSERT_GE(records.size(), 126);
    for (const auto& record : records) {
        std::multiset<nlohmann::json> expected;
        for (const auto& contact : record["contacts"]) {
            std::map<int, int> owltByStart;
            for (const auto& range : record["ranges"]) {
                if (range[0] == contact[0] && range[1] == contact[1] &&
                    (range[3].is_null() || range[3] >= contact[2])) {
                    owltByStart[range[2]] = range[4];
                }
            }
            if (!owltByStart.empty()) {
                expected.insert(nlohmann::json{contact[0], contact[1], contact[2], contact[3],
                                               8 * contact[4].get<double>(), owltByStart.begin()->second,
                                               std::lround(1000 * contact[5].get<double>())});
            }
        }
        std::multiset<nlohmann::json> loaded;
        const auto answer =
            cli({"contacts", "-", "--as", "ion", "--skip-bad-lines", "--json"}, record["text"].get<std::string>())
                .json();
        for (const auto& one : answer["contacts"]) {
            loaded.insert(nlohmann::json{numberOfNode(one["from"]), numberOfNode(one["to"]), one["start"], one["end"],
                                         one["rate_bps"], one["owlt"],
                                         std::lround(1000 * one["confidence"].get<double>())});
        }
        EXPECT_EQ(loaded, expected) << record["name"];
    }
}

TEST(IonNode, ChoosesAsRecorded) {
    REQUIRE_DATA();
    const auto records = recordings("routes.jsonl");
    ASSERT_GE(records.size(), 150);
    const auto recorded = [](const nlohmann::json& one) {
        return one.is_null() || one["next_hop"].is_null() ? nlohmann::json()
                                                          : nlohmann::json{one["delivery"], one["hops"]};
    };
    for (const auto& record : records) {
        std::vector<std::string> command{"route", "-", "--algo", "ion", "--json"};
        for (const std::string key : {"from", "to", "at", "size", "ttl"}) {
            command.insert(command.end(), {"--" + key, record[key].dump()});
        }
        const auto answer = cli(command, record["plan"].get<std::string>()).json();
        EXPECT_EQ(choiceIn(answer), recorded(record)) << record["name"];
        if (!answer["routes"].empty()) {
            EXPECT_EQ(answer["ion"]["candidates"].back()["fits_bytes"], record["fits"]) << record["name"];
        }
        command.emplace_back("--no-fragment");
        EXPECT_EQ(choiceIn(cli(command, record["plan"].get<std::string>()).json()), recorded(record["whole"]))
            << record["name"];
    }
}

TEST(IonNode, AWorseChoiceIsExplainedAndABacklogCounts) {
    const auto ask = [](std::vector<std::string> more) {
        more.insert(more.begin(), {"route", "-", "--from", "1", "--to", "2", "--algo", "ion", "--json"});
        return cli(more, slowAndFast).json();
    };
    // 4,029 + 251 bytes take 428 s directly, and 4 s on each of the other hops.
    const auto worse = ask({"--size", "4000"});
    EXPECT_EQ(worse["routes"][0]["arrival"], 429);
    EXPECT_THAT(
        worse["ion"]["comparison"].get<std::string>(),
        testing::StartsWith("ION delivers 6 min 9 s later than the best route, which arrives at 00:01:00 (via 3)"));
    EXPECT_EQ(ask({"--backlog", "2=1000"})["routes"][0]["arrival"], 107);
    EXPECT_EQ(ask({"--backlog", "2=9000"})["routes"][0]["hops"][0]["to"], "3");
    EXPECT_EQ(ask({"--size", "20000"})["ion"]["comparison_code"], "ion-fragments");
    EXPECT_EQ(ask({"--critical"})["routes"].size(), 2);
}

TEST(IonNode, CheckNamesWhatOnlyANodeWouldRefuse) {
    for (const auto& [line, code] : {std::pair("a contact 0 0 1 2 0", "blocked"),
                                     {"^ 2", "foreign-region"},
                                     {"@ 10", "bad-reference"},
                                     {"a range +0 -1 3 4 1", "refused-end"}}) {
        const std::string text = std::string("1 1 ''\na range +0 +99 1 2 1\n") + line + "\na contact +5 +9 1 2 100\n";
        EXPECT_THAT(cli({"check", "-", "--json"}, text).out, testing::HasSubstr(code));
    }
}

TEST(IonNode, AnExportSaysWhatANodeLacksAndCanBeMadeReady) {
    const Scratch scratch;
    std::string table = "from,to,start,end,rate_bps\n";
    for (int i = 0; i < 14'000; ++i) {
        table += "Dish,n" + std::to_string(i % 7000) +
                 (i < 7000 ? ",2020-01-01 01:00,2020-01-01 02:00,8\n" : ",2020-01-01 03:00,2020-01-01 04:00,8\n");
    }
    const std::string plan = scratch.write("plan.csv", table);
    const std::string out = scratch.path("out.ionrc");
    EXPECT_THAT(cli({"convert", plan, out, "--to", "ion", "--json"}).json()["warnings"].get<std::vector<std::string>>(),
                testing::ElementsAre(testing::HasSubstr("heapWords 675000 and wmSize 15500000"),
                                     testing::HasSubstr("in the past, on 2020-01-01"),
                                     testing::HasSubstr("no initialisation")));
    EXPECT_EQ(cli({"convert", plan, out, "--to", "ion", "--ready", "Dish"}).status, 0);
    EXPECT_THAT(contentOf(out), testing::AllOf(testing::StartsWith("1 1 out.ionrc.ionconfig\ns\n"),
                                               testing::Not(testing::HasSubstr("@"))));
    EXPECT_EQ(contentOf(out + ".ionconfig"), "heapWords 675000\nwmSize 15500000\n");
    EXPECT_EQ(cli({"info", out, "--as", "ion", "--json"}).json()["contacts"], 14'000);
    EXPECT_THAT(contentOf(out), testing::HasSubstr("\n# Node 1 is Dish, which loads this file\n"));

    scratch.write("out.ionrc.ionconfig", "wmSize 5\npathName /var/ion\n");
    cli({"convert", plan, out, "--to", "ion", "--ready", "Dish"});
    EXPECT_EQ(contentOf(out + ".ionconfig"), "heapWords 675000\nwmSize 15500000\npathName /var/ion\n");
}

TEST(IonNode, AReadyFileSaysWhatItLeavesOut) {
    const Scratch scratch;
    const auto lostFrom = [&](const std::string& plan, const std::string& node) {
        return cli({"convert", plan, scratch.path("out.ionrc"), "--to", "ion", "--ready", node, "--json"})
            .json()["lost"]
            .dump();
    };
    EXPECT_THAT(
        lostFrom(scratch.write("in.ionrc", "m production 9\na contact +0 +9 1 2 9\na range +0 +9 1 2 1\n"), "1"),
        testing::HasSubstr("commands other than contacts and ranges"));
    EXPECT_THAT(lostFrom(sourcePath("plans/mars-month.json"), "north"), testing::HasSubstr("Flows, policies"));
}

TEST(IonNode, ASimulationHeedsItsConditionsInCuttingAndChoosing) {
    const Scratch scratch;
    const auto run = [&](const std::string& contacts, const std::string& bundle, std::vector<std::string> more) {
        more.insert(more.begin(),
                    {"simulate", scratch.write("plan.csv", "from,to,start,end,rate_bps,owlt\n" + contacts), "--traffic",
                     scratch.write("list.csv", "from,to,size,ttl\n" + bundle), "--until", "2000", "--json"});
        return cli(more).json();
    };
    // Whole, it fits only through the node that is avoided.
    EXPECT_EQ(run("1,2,0,100,8000,0\n2,3,0,300,8000,0\n1,3,0,30,8000,0\n1,3,100,130,8000,0\n", "1,3,50000,1000\n",
                  {"--fragment", "--avoid", "2"})["flows"][0]["delivered"],
              1);
    // The margin of the second hop makes it late, so it should not set out.
    const std::string far = "1,2,0,100,8000,0\n2,3,0,300,8000,1000\n";
    EXPECT_EQ(run(far, "1,3,1000,1002.3\n", {"--algo", "ion"})["transmissions"], 2);
    EXPECT_EQ(run(far, "1,3,1000,1002.3\n", {"--algo", "ion", "--margin"})["transmissions"], 0);
}

TEST(IonNode, ABundleTooLargeForAPassGoesInPieces) {
    const Scratch scratch;
    const std::string plan = scratch.write("plan.csv", "from,to,start,end,rate_bps\n1,2,0,10,800\n1,2,20,30,800\n");
    EXPECT_THAT(cli({"route", plan, "--from", "1", "--to", "2", "--size", "1600"}).out,
                testing::HasSubstr("Try --fragment"));
    const auto answer =
        cli({"route", plan, "--from", "1", "--to", "2", "--size", "1600", "--fragment", "--json"}).json();
    EXPECT_EQ(answer["arrival"], 26);
    EXPECT_EQ(answer["routes"][0]["piece_bytes"], 1000);
    const std::string list = scratch.write("list.csv", "from,to,size\n1,2,1600\n1,2,500\n");
    const auto booked = cli({"traffic", plan, list, "--fragment", "--json"}).json()["bundles"];
    EXPECT_EQ(booked[0]["route"]["arrival"], 26);
    EXPECT_EQ(booked[1]["reason_code"], "booked");
}

} // namespace hopscope::test

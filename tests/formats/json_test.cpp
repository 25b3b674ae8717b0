#include "core/formats/plan_source.h"
#include "core/formats/plans/plan_writers.h"
#include "core/text/calendar.h"
#include "core/text/json_events.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

namespace hopscope::test {
using testing::HasSubstr;
using testing::MatchesRegex;

namespace {

std::string hdtnWith(const std::string& fields) {
    return "{\"contacts\": [\n{\"source\": 1, \"dest\": 2,\n" + fields + "}]}";
}

Contact hdtnContact(const std::string& fields) {
    return readPlan(hdtnWith(fields)).plan.contacts.at(0);
}

} // namespace

TEST(Hdtn, RatesInEveryUnit) {
    const std::string times = R"("startTime": 20.5, "endTime": "30")";
    EXPECT_EQ(hdtnContact(times).start, Time{20'500'000});
    EXPECT_EQ(hdtnContact(times).line, 2);
    EXPECT_EQ(hdtnContact(times).rate, Rate::unlimited());
    EXPECT_EQ(hdtnContact(times + R"(, "rate": "3")").rate, Rate::bitsPerSecond(3'000'000));
    EXPECT_EQ(hdtnContact(times + R"(, "rateBps": 7, "rate": 3)").rate, Rate::bitsPerSecond(7));
    EXPECT_EQ(hdtnContact(times + R"(, "rateBitsPerSec": 0, "rate": 3)").rate, Rate::unlimited());
    EXPECT_EQ(hdtnContact(times + R"(, "rate": 3, "rateBitsPerSec": 1e3)").rate, Rate::bitsPerSecond(1000));
    EXPECT_EQ(hdtnContact(R"("start": 10, "end": 20)").end, at(20));
}

TEST(Hdtn, UnixTimesReadAsDates) {
    const Plan plan = readPlan(hdtnWith(R"("startTime": 1700000000, "endTime": 1700000600)")).plan;
    EXPECT_EQ(plan.contacts[ContactId(0)].start, at(1'700'000'000));
    EXPECT_EQ(Wording(plan).time(at(1'700'000'000)), "22:13:20");
}

TEST(Hdtn, FaultsNameTheirLineAndCause) {
    const auto fault = [](const std::string& text) { return errorOf([&] { readPlan(text); }); };
    EXPECT_EQ(fault(hdtnWith(R"("startTime": 0)")), "2: the contact has no 'endTime' [missing-key]");
    EXPECT_THAT(fault(hdtnWith(R"("startTime": "soon")")), HasSubstr("3: startTime is 'soon'"));
    EXPECT_THAT(fault(hdtnWith(R"("startTime": [0])")), MatchesRegex("3: .*bad-value."));
    EXPECT_THAT(fault(hdtnWith(R"("owlt": -1)")), MatchesRegex("3: .*negative.*"));
    EXPECT_THAT(fault(hdtnWith(R"("dest": 3)")), MatchesRegex("3: .*repeated-key."));
    EXPECT_THAT(fault(hdtnWith(R"("rate": Fast)")), MatchesRegex("3: .*column 9.*double quotes.*"));
    EXPECT_THAT(fault("{\"contacts\": [\n7]}"), HasSubstr("2: 'contacts' must be a list of objects"));
    EXPECT_THAT(fault("{\"contacts\": {}}"), HasSubstr("must be a list"));
    EXPECT_THAT(fault("{}"), HasSubstr("no 'contacts' list"));
    EXPECT_THAT(fault("[]"), HasSubstr("[bad-plan]"));
    EXPECT_THAT(fault("{\"a\": " + std::string(100'000, '[')), HasSubstr("[limit]"));
    EXPECT_THAT(fault(" \n"), HasSubstr("[empty-file]"));
    EXPECT_THAT(fault("Dear colleague"), HasSubstr("[unknown-format]"));
}

TEST(Json, KeepsDigitsLinesAndHalfSurrogates) {
    const JsonTree tree = JsonTree::read("[-0, 1.50,\n123456789012345678901234567890 ,\n\n\"\\udc80\\ud83d\\ude80\"]");
    EXPECT_EQ(tree.items.at(0).text + " " + tree.items.at(1).text + " " + tree.items.at(2).text,
              "-0 1.50 123456789012345678901234567890");
    EXPECT_EQ(tree.items.at(3).text, "\uFFFD\U0001F680");
    EXPECT_EQ(std::pair(tree.items.at(1).line, tree.items.at(3).line), std::pair(1UL, 4UL));
    for (const auto& [text, fault] : {std::pair("[1,\n ]", "2: not valid JSON at column 2, near ']': invalid value"),
                                      {"[1\n2]", "2: .*column 1.*a comma"},
                                      {"{\"a\" 1}", "a colon"},
                                      {"{a: 1}", "column 2.*a name"},
                                      {"{} x", "column 4.*follows the end"},
                                      {"[\"a\nb\"]", "1: .*line break"},
                                      {"[\n// no\n]", "2: .*no comments"},
                                      {"[1, tr", "stops"},
                                      {"[\"a]", "stops"}}) {
        EXPECT_THAT(errorOf([json = text] { JsonTree::read(json); }), testing::ContainsRegex(fault));
    }
}

TEST(OwnFormat, Version2OpensWhole) {
    const std::string text = contentOf(sourcePath("tests/samples/plan-version-2.json"));
    const PlanSource source = PlanSource::read(text, {});
    EXPECT_THAT(source.parts.bundles.at(0).cells, testing::ElementsAre("A", "B", "1 s", "40 MB", "2", "forever"));
    EXPECT_EQ(hopscopeText(source.plan(), source.parts), text);
    EXPECT_EQ(PlanSource::of(source.plan(), source.parts, true).parts, source.parts);
}

TEST(Hdtn, AMisspeltKeyIsNotSilent) {
    const auto findings = readPlan(hdtnWith(R"("startTime": 0, "endTime": 5, "OWLT": 3, "rateBitPerSec": 9)")).findings;
    ASSERT_EQ(findings.size(), 2);
    EXPECT_THAT(findings[0].message, HasSubstr("'OWLT'"));
}

TEST(OwnFormat, Version1OpensWhole) {
    const PlanFile file = readPlanFile(sourcePath("tests/samples/plan-version-1.json"));
    const Plan& plan = file.plan;
    EXPECT_EQ(file.format, "hopscope");
    EXPECT_TRUE(file.findings.empty());
    EXPECT_THAT(plan.description, HasSubstr("Every key"));
    EXPECT_EQ(isoText(plan.epoch.value()), "2031-03-14T09:30:00Z");
    ASSERT_EQ(plan.nodes.size(), 3);
    const Node& station = plan.nodes[NodeId(1)];
    EXPECT_EQ(std::tie(station.id, station.name, station.type),
              std::tuple("18446744073709551615", "Göttingen", "station"));
    EXPECT_EQ(station.position, (Point{1.5, -2}));
    const Contact& first = plan.contacts.at(0);
    EXPECT_EQ(std::tie(first.from, first.to, first.start, first.end, first.rate, first.owlt, first.confidence),
              std::tuple(NodeId(2), NodeId(0), Time{1}, Time{60'500'000}, Rate{125}, Duration{1'250'000}, 0.9));
    const Contact& second = plan.contacts.at(1);
    EXPECT_EQ(std::tie(second.start, second.end, second.rate),
              std::tuple(at(-10), Time::infinite(), Rate::unlimited()));
}

TEST(OwnFormat, RefusesWhatItCannotRead) {
    const auto fault = [](const std::string& rest) {
        return errorOf([&] { readPlan(R"({"format": "hopscope-plan", )" + rest + "}"); });
    };
    EXPECT_THAT(fault(R"("version": 99, "contacts": [])"), HasSubstr("newer Hopscope"));
    EXPECT_THAT(fault(R"("contacts": [])"), HasSubstr("no 'version'"));
    EXPECT_THAT(fault(R"("nodes": [{"id": 1}, {"id": "01"}])"), HasSubstr("listed twice"));
    EXPECT_THAT(fault(R"("nodes": [{"id": 1, "x": 3}])"), HasSubstr("no 'y'"));
    EXPECT_THAT(fault(R"("epoch": "Tuesday")"), HasSubstr("[bad-time]"));
    EXPECT_THAT(fault(R"("contacts": [{"confidence": 2}])"), HasSubstr("[bad-confidence]"));
}

TEST(OwnFormat, Version1KeepsSitesAndOrbitsInBothForms) {
    const std::string text = contentOf(sourcePath("tests/samples/plan-version-1-orbits.json"));
    EXPECT_EQ(hopscopeText(readPlan(text).plan), text);
    for (const char* name : {"plan-version-1-orbits.json", "compact-version-1.txt"}) {
        const Plan plan = readPlanFile(sourcePath(std::string("tests/samples/") + name)).plan;
        EXPECT_EQ(plan.epoch, utcOf(2030, 5, 1));
        EXPECT_THAT(plan.nodes.at(0).orbit, MatchesRegex("1 00007U .* 05\n2 00007 .* 09"));
        EXPECT_EQ(plan.nodes.at(1).site, (Site{40.4, -4.25, 800}));
    }
}

TEST(OwnFormat, ANullLeavesANodesKeyOut) {
    const PlanFile file = readPlan(
        R"({"format": "hopscope-plan", "version": 1, "nodes": [{"id": 1, "name": null, "x": null, "y": null}], "contacts": []})");
    EXPECT_FALSE(file.plan.nodes.at(0).isDescribed());
    EXPECT_TRUE(file.findings.empty());
}

TEST(OwnFormat, EveryTruncationIsRefused) {
    const std::string text = contentOf(sourcePath("tests/samples/plan-version-1.json"));
    for (std::size_t length = 0; length < text.rfind('}'); ++length) {
        ASSERT_NE(errorOf([&] { readPlan(decodeText(text.substr(0, length)).text); }), "no error") << length;
    }
    EXPECT_THAT(errorOf([&] { readPlan(text.substr(0, 61)); }), MatchesRegex("4: .*truncated.*"));
}

TEST(OwnFormat, TheExamplesOpenWithoutWarnings) {
    for (const char* name : {"three-nodes", "mars-relay", "lunar-south-pole"}) {
        const PlanFile file = readPlanFile(sourcePath(std::string("plans/") + name + ".json"));
        EXPECT_TRUE(file.findings.empty()) << name;
        EXPECT_FALSE(file.plan.contacts.empty()) << name;
    }
}

TEST(PublicPlans, OpenWithTheRightCounts) {
    REQUIRE_DATA();
    const std::vector<std::tuple<std::string, std::string, std::size_t, std::size_t>> plans{
        {"hdtn-100nodes.json", "hdtn", 104, 28162},
        {"hdtn-50nodes.json", "hdtn", 54, 7186},
        {"hdtn-10nodes.json", "hdtn", 14, 368},
        {"hdtn-tutorial.json", "hdtn", 5, 16},
        {"hdtn-2021-keys.json", "hdtn", 3, 2},
        {"hdtn-zero-rate.json", "hdtn", 3, 4},
        {"ion-cgr-test.ionrc", "ion", 9, 678},
        {"ion-hypothetical.ionrc", "ion", 4, 4},
        {"ion-registration.ionrc", "ion", 4, 6},
        {"ion-asymmetric-range.ionrc", "ion", 3, 6},
        {"ion-scott-diamond.ionrc", "ion", 5, 23},
        {"pyion-region.ionrc", "ion", 2, 2},
        {"rtmor-host11.rc", "ion", 3, 5}};
    for (const auto& expected : plans) {
        const PlanFile file = readPlanFile(dataPath("plans/" + std::get<0>(expected)));
        EXPECT_EQ(std::tuple(std::get<0>(expected), file.format, file.plan.nodes.size(), file.plan.contacts.size()),
                  expected);
    }
    EXPECT_THAT(errorOf([] { readPlanFile(dataPath("plans/hdtn-lunanet-names.json")); }),
                HasSubstr("3: not valid JSON at column 11"));
}

} // namespace hopscope::test

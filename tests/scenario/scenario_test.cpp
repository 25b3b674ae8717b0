#include "core/editing/conversion.h"
#include "core/editing/revision.h"
#include "core/explain/survival.h"
#include "core/formats/open.h"
#include "core/formats/plans/plan_writers.h"
#include "core/routing/router.h"
#include "core/scenario/slips.h"
#include "core/text/calendar.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"
#include "tests/support/slow_routing.h"

#include <gmock/gmock.h>

namespace hopscope::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

PlanSource opened(const std::string& path) {
    return std::get<PlanSource>(open(path, {}, {true}));
}

std::string everything(const PlanSource& source) {
    return hopscopeText(source.plan(), source.parts);
}

std::vector<std::string> slipCodes(const PlanSource& source) {
    std::vector<std::string> codes;
    for (const Slip& slip : slipsOf(source.plan(), source.parts)) {
        codes.push_back(slip.finding.code);
    }
    return codes;
}

class Published : public testing::TestWithParam<const char*> {
protected:
    void SetUp() override { REQUIRE_DATA(); }
    static std::string folder() { return dataPath(std::string("scenarios/ccsds-") + GetParam()); }
};

INSTANTIATE_TEST_SUITE_P(Scenarios, Published, testing::Values("leo", "lunar", "mars"),
                         [](const auto& one) { return one.param; });

TEST_P(Published, RoutesEqualASlowSearch) {
    const PlanSource source = opened(folder());
    for (const Plan& plan : {source.plan(), onNodesOf(source.plan(), *source.parts.actual)}) {
        const ContactIndex index(plan);
        Router router(index);
        Random random(1);
        int found = 0;
        for (int round = 0; round < 150; ++round) {
            const Query query{.from = NodeId(random.below(plan.nodes.size())),
                              .to = NodeId(random.below(plan.nodes.size())),
                              .at = at(random.between(0, 2'592'000)),
                              .size = Bytes{std::int64_t{round % 3} * random.between(0, 100'000'000)}};
            for (const Algorithm algorithm : {Algorithm::Sabr, Algorithm::Cmr, Algorithm::Cgr}) {
                const auto route = router.best(query, algorithm).route;
                ASSERT_EQ(route ? std::optional(route->arrival) : std::nullopt, slowArrival(plan, query));
                ASSERT_EQ(route ? flawOf(plan, query, *route) : "", "");
                found += route ? 1 : 0;
            }
        }
        EXPECT_GT(found, 200);
    }
}

TEST_P(Published, SurvivesEachOfOurFormatsAndItsOwnFolder) {
    const PlanSource source = opened(folder());
    const Scratch scratch;
    for (const char* format : {"hopscope", "compact"}) {
        EXPECT_EQ(everything(opened(scratch.write("plan", convertPlan(source, format).bytes))), everything(source));
    }
    const Converted written = convertPlan(source, "ccsds");
    EXPECT_THAT(written.lost, testing::IsEmpty());
    writeScenarioFolder(scratch.path("again"), written.files);
    EXPECT_EQ(everything(opened(scratch.path("again"))), everything(source));
    EXPECT_EQ(everything(opened(folder() + "/planned_contacts.csv")), everything(source));
}

TEST_P(Published, EachSlipHasAFixThatKeepsTheRest) {
    PlanSource source = opened(folder());
    const PlanSource original = source;
    const Target target = Target::of(source);
    ASSERT_FALSE(slipCodes(source).empty());
    for (const std::string& code : slipCodes(original)) {
        const auto findings = checkPlan(source, target);
        const auto finding = std::ranges::find(findings, code, &PlanFinding::code);
        ASSERT_NE(finding, findings.end());
        EXPECT_GT(finding->line, 0);
        source = fixed(source, *finding, target);
    }
    EXPECT_THAT(slipCodes(source), testing::IsEmpty());
    EXPECT_EQ(hopscopeText(source.plan()), hopscopeText(original.plan()));
    EXPECT_EQ(source.parts.policies.size(), original.parts.policies.size());
    EXPECT_EQ(source.parts.actual->contacts.size(), original.parts.actual->contacts.size());
}

TEST(Scenario, EveryPartOfTheFolderComesAlong) {
    REQUIRE_DATA();
    const PlanSource source = opened(dataPath("scenarios/ccsds-leo"));
    const Plan& plan = source.plan();
    const Node& satellite = plan.nodes[findNode(plan.nodes, "eosat")];
    EXPECT_EQ(satellite.name, "Earth Observation Satellite");
    EXPECT_EQ(findNode(plan.nodes, "ipn:50.0"), findNode(plan.nodes, "eosat"));
    EXPECT_EQ(plan.epoch, utcOf(2026, 1, 1));
    const Contact& fibre = plan.contacts.at(3);
    EXPECT_EQ(std::tuple(plan.typeOf(fibre), fibre.end, fibre.owlt, fibre.rate),
              std::tuple("fiber", Time::infinite(), Duration{10'000}, Rate::bitsPerSecond(1'000'000'000)));
    const Flow& flow = source.parts.flows.at(1);
    EXPECT_EQ(
        std::tuple(flow.source, flow.size, flow.interval, flow.end, flow.ttl),
        std::tuple("ipn:50.1", Bytes{64'000}, Duration::seconds(60), Time::infinite(), Duration::seconds(2'592'000)));
    EXPECT_THAT(source.parts.policies.at(0).types, ElementsAre("hi_dl"));
    EXPECT_THAT(slipCodes(source), ElementsAre("policy-type", "policy-flow"));
    EXPECT_EQ(slipsOf(plan, source.parts).at(0).fixName, "Write 'high_dl'");
    EXPECT_EQ(source.parts.visibility->contacts.at(0).start, Time{1'271'538'000});
}

TEST(Scenario, Version2OfEachFormatOpensWhole) {
    const std::string text = contentOf(sourcePath("tests/samples/plan-version-2-scenario.json"));
    for (const char* name : {"plan-version-2-scenario.json", "compact-version-2.txt"}) {
        const PlanSource source = opened(sourcePath(std::string("tests/samples/") + name));
        EXPECT_EQ(everything(source), text);
        EXPECT_EQ(source.plan().nodes.at(2).ipn, 11);
        EXPECT_EQ(source.plan().typeOf(source.plan().contacts.at(1)), "x_band");
        EXPECT_EQ(source.parts.flows.at(0).destination, "ipn:30.1");
        EXPECT_EQ(source.parts.policies.at(0).target, "ipn:11.0");
        EXPECT_EQ(source.parts.actual->contacts.at(1).end, at(150));
        EXPECT_EQ(source.parts.visibility->contacts.at(0).end, at(260));
    }
}

TEST(Scenario, AFaultNamesItsOwnFileAndLine) {
    const Scratch scratch;
    writeScenarioFolder(scratch.path("s"),
                        convertPlan(opened(sourcePath("tests/samples/plan-version-2-scenario.json")), "ccsds").files);
    scratch.write("s/traffic.json", "[\n{\"src\": \"ipn:1.1\",\n\"dst\"");
    try {
        opened(scratch.path("s"));
        FAIL();
    } catch (const InputError& error) {
        EXPECT_THAT(error.file(), HasSubstr("traffic.json"));
        EXPECT_EQ(error.finding().line, 3);
    }
    EXPECT_THAT(errorOf([&] { opened(scratch.path("")); }), HasSubstr("planned_contacts.csv"));
}

TEST(Scenario, ATitleKeepsTheEpochAndAMisspeltLabelIsNotSilent) {
    const Scratch scratch;
    writeScenarioFolder(scratch.path("s"),
                        convertPlan(opened(sourcePath("tests/samples/plan-version-2-scenario.json")), "ccsds").files);
    std::string visibility = "Passes of March\n" + contentOf(scratch.path("s/visibility.csv"));
    scratch.write("s/visibility.csv", visibility.replace(visibility.find("probe"), 5, "PROBE"));
    const PlanSource source = opened(scratch.path("s"));
    EXPECT_EQ(source.plan().epoch, utcOf(2031, 3, 14));
    const auto stranger = std::ranges::find(source.file.findings, "undeclared-node", &Finding::code);
    ASSERT_NE(stranger, source.file.findings.end());
    EXPECT_EQ(std::pair(stranger->file, stranger->line), std::pair(scratch.path("s/visibility.csv"), std::size_t{3}));
}

TEST(Scenario, AnEndOfMinusOneIsForeverInAnyTable) {
    const Plan plan = readPlan("from,to,start,end\nA,B,0,-1\nA,B,5,-1.000\nA,B,-9,-1\nA,B,0,-10\n").plan;
    EXPECT_THAT(plan.contacts,
                ElementsAre(testing::Field(&Contact::end, Time::infinite()),
                            testing::Field(&Contact::end, Time::infinite()), testing::Field(&Contact::end, at(-1)),
                            testing::Field(&Contact::end, at(-10))));
}

TEST(Survival, ShortfallsAreTheSecondsThatNoActualContactCovers) {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        Random random(seed);
        const Plan planned = randomPlan(random, 3, 12);
        const Indexed actual(randomPlan(random, 3, 20));
        const auto shortfalls = shortfallsOf(planned, actual.index);
        for (const ContactId id : planned.contacts.ids()) {
            const Contact& contact = planned.contacts[id];
            for (int second = 0; second < 90 && contact.carries(); ++second) {
                const bool up = std::ranges::any_of(actual.plan.contacts, [&](const Contact& twin) {
                    return twin.from == contact.from && twin.to == contact.to && twin.carries() &&
                           twin.interval().contains(at(second));
                });
                ASSERT_EQ(std::ranges::any_of(
                              shortfalls,
                              [&](const Shortfall& one) { return one.contact == id && one.lost.contains(at(second)); }),
                          contact.interval().contains(at(second)) && !up)
                    << seed;
            }
        }
    }
}

TEST(Survival, NamesTheMishapAndWhatItCosts) {
    const Indexed planned("1>2 [0,10) 1; 2>3 [20,30) 1; 2>3 [50,60) 1");
    Query query = planned.query("1", "3");
    query.size = Bytes{4000};
    const Route route = Router(planned.index).best(query, Algorithm::Sabr).route.value();
    const auto on = [&](std::string_view contacts) {
        return survivalOf(planned.words, Indexed(contacts).index, query, route);
    };
    EXPECT_EQ(on("1>2 [0,10) 1; 2>3 [20,24) 1").code, "survives");
    EXPECT_EQ(on("1>2 [0,10) 1; 2>3 [20,23) 1; 2>3 [50,60) 1").text,
              "The pass 2→3 ended 7 s early. Routed again, it arrives 30 s later.");
    EXPECT_EQ(on("1>2 [0,10) 1; 2>3 [22,30) 1").text,
              "The pass 2→3 started 2 s late. Routed again, it arrives 2 s later.");
    EXPECT_EQ(on("1>2 [0,10) 1; 2>3 [0,1) 1").text, "The pass 2→3 did not happen. No other route is left.");
}

} // namespace
} // namespace hopscope::test

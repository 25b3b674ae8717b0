#include "core/formats/open.h"
#include "core/orbits/orbit_plan.h"
#include "core/routing/route_list.h"
#include "core/schedule/conflicts.h"
#include "core/schedule/figures.h"
#include "core/schedule/scheduler.h"
#include "core/schedule/usual_rules.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"
#include "tests/support/slow_schedule.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace hopscope::test {
namespace {

using testing::HasSubstr;

ScheduleRules rulesOf(const std::string& json, const Plan& plan) {
    FindingLog log;
    return ScheduleRules::read(JsonTree::read(json), plan, log);
}

/// The search then ends by itself, alike on any machine.
const ScheduleOptions unhurried{.limit = Duration::seconds(100'000)};

/// Schedules, checks the rules, and gives the goal's value.
double valueReached(const Plan& visible, const ScheduleRules& rules, const ScheduleOptions& options,
                    double* bound = nullptr, Plan* made = nullptr) {
    const Openings openings(visible, rules);
    const Schedule schedule = scheduleOf(openings, options);
    const Plan plan = planOfPasses(openings, schedule.chosen);
    EXPECT_EQ(brokenRule(plan, visible, rules), "");
    EXPECT_TRUE(conflictsOf(plan, rules).empty());
    const double value = ScheduleFigures::of(plan, openings).valueOf(rules.goal);
    EXPECT_LE(value, schedule.bound * (1 + 1e-6));
    if (bound != nullptr) {
        *bound = schedule.bound;
    }
    if (made != nullptr) {
        *made = plan;
    }
    return value;
}

/// Four nodes, with at most thirteen cells of 100 s in sight.
std::pair<Plan, ScheduleRules> smallCase(Random& random, Goal goal) {
    std::vector<std::string> pairs{"1-3", "2-3", "3-4", "1-4", "1-2", "2-4"};
    std::shuffle(pairs.begin() + 1, pairs.end(), std::mt19937(static_cast<unsigned>(random.bits())));
    std::string text = "1-4 [1000,1100) 0 @1; 2-3 [1000,1100) 0 @1";
    for (int cells = 2, i = 0; cells < 12; ++i) {
        const int length = std::min(random.between(2, 5), 13 - cells);
        const int start = random.between(0, 4);
        text += fmt::format("; {} [{},{}) 0 @{}", pairs.at(static_cast<std::size_t>(i)), start * 100,
                            (start + length) * 100, random.between(1, 4));
        cells += length;
    }
    const Plan plan = readPlan(planText(text)).plan;
    ScheduleRules rules{goal, {}, {{NodeId(0), NodeId(3)}, {NodeId(1), NodeId(3)}}};
    for (const NodeId node : plan.nodes.ids()) {
        const auto some = [&](int least, int most, Duration otherwise) {
            return random.chance(0.4) ? Duration::seconds(100) * random.between(least, most) : otherwise;
        };
        rules.rules.push_back({{node},
                               {},
                               random.chance(0.8) ? 1 : 2,
                               goal == Goal::Fairness ? some(1, 1, {}) : some(1, 2, {}),
                               some(2, 4, Duration::infinite()),
                               some(1, 2, {}),
                               some(3, 6, Duration::infinite())});
    }
    return {plan, rules};
}

} // namespace

class SmallSchedules : public testing::TestWithParam<Goal> {};
INSTANTIATE_TEST_SUITE_P(Goals, SmallSchedules, testing::Values(Goal::MostTime, Goal::Fairness, Goal::MostData),
                         [](const auto& one) { return std::string(keyOf(one.param)); });

TEST_P(SmallSchedules, KeepEveryRuleAndMatchBruteForce) {
    int limited = 0;
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const auto [visible, rules] = smallCase(random, GetParam());
        const double best = bruteForce(visible, rules, Duration::seconds(100));
        double bound = 0;
        EXPECT_GE(valueReached(visible, rules, unhurried, &bound), 0.98 * best);
        EXPECT_GE(bound, best * (1 - 1e-9));
        limited += brokenRule(visible, visible, rules).empty() ? 0 : 1;
        EXPECT_EQ(conflictsOf(visible, rules).empty(), brokenRule(visible, visible, rules).empty());
    }
    EXPECT_GT(limited, 50);
}

TEST(Schedules, AreAtLeastAsFairAsTheFairContactPlan) {
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        Random random(seed);
        std::string text;
        for (int i = 0; i < 14; ++i) {
            const int a = random.between(1, 4);
            const int start = random.between(0, 5000);
            text += fmt::format("{}{}-{} [{},{}) 0", i > 0 ? "; " : "", a, random.between(a + 1, 5), start,
                                start + random.between(300, 3000));
        }
        const Plan visible = readPlan(planText(text)).plan;
        EXPECT_GE(valueReached(visible, rulesOf(R"({"goal": "fair", "rules": [{"at_once": 1}]})", visible), unhurried),
                  leastServedByFcp(visible) * 0.9999)
            << seed;
    }
}

TEST(Schedules, PlanAroundLocksAndBans) {
    const Plan visible = readPlan(planText("1-2 [0,100) 0; 1-3 [0,100) 0; 1-4 [200,300) 0")).plan;
    Plan made;
    EXPECT_EQ(
        valueReached(
            visible,
            rulesOf(
                R"({"rules": [{"nodes": ["1"], "gap": 10}], "locked": [{"between": ["3", "1"], "start": 40, "end": 50}],
        "banned": [{"between": ["1", "4"], "start": 220, "end": 300}, {"between": ["1", "3"], "start": 50, "end": 100}]})",
                visible),
            unhurried, nullptr, &made),
        100);
    EXPECT_EQ(std::ranges::count(made.contacts, Interval{at(40), at(50)}, &Contact::interval), 2);
}

TEST(Schedules, NameTheRulesThatCannotAllHold) {
    const Plan visible = readPlan(planText("1-2 [0,100) 0; 1-3 [0,100) 0")).plan;
    const auto errorWith = [&](const std::string& json) {
        return errorOf([&] { scheduleOf(Openings(visible, rulesOf(json, visible)), {}); });
    };
    EXPECT_THAT(
        errorWith("{\"rules\": [{\"nodes\": [\"1\"], \"min_pass\": 60},\n{\"nodes\": [\"3\"], \"max_pass\": 30}]}"),
        HasSubstr("rule 1 (line 1) asks for passes of at least 1 min, and rule 2 (line 2) allows at most 30 s; both "
                  "hold between 1 and 3"));
    EXPECT_THAT(
        errorWith(
            R"({"rules": [{"at_once": 1}], "locked": [{"between": [1, 2], "start": 0, "end": 9}, {"between": [1, 3], "start": 5, "end": 20}]})"),
        HasSubstr("where rule 1 allows 1 at once"));
    EXPECT_THAT(errorWith(R"({"rules": [], "locked": [{"between": [1, 2], "start": 90, "end": 110}]})"),
                HasSubstr("not in sight"));
    EXPECT_THAT(errorWith(R"({"rules": [{"nodes": ["9"]}]})"), HasSubstr("'9'"));
    EXPECT_THAT(errorWith(R"({"rules": [{"gap": -1}]})"), HasSubstr("'gap'"));
    EXPECT_THAT(errorWith(R"({"goal": "data", "rules": []})"), HasSubstr("needs at least one demand"));
}

TEST(Schedules, MeetASlowDemandBeforeServingAFastOne) {
    const Plan visible = readPlan(planText("1-3 [0,100) 0 @1; 2-3 [0,100) 0 @1000000")).plan;
    ScheduleRules rules = rulesOf(
        R"({"rules": [{"at_once": 1}], "demands": [{"from": 1, "to": 3, "at_least_gb": 4e-8}, {"from": 2, "to": 3}, {"from": 3, "to": 2}]})",
        visible);
    EXPECT_NEAR(valueReached(visible, rules, unhurried), 120e6, 1e6);
    rules.demands[0].atLeast = {500};
    const Openings openings(visible, rules);
    EXPECT_THAT(ScheduleFigures::of(planOfPasses(openings, scheduleOf(openings, unhurried).chosen), openings)
                    .unmet.at(0)
                    .message,
                HasSubstr("1 can send 100 B to 3, and the demand is 500 B"));
}

TEST(Schedules, HoldEachDemandToItsOwnSink) {
    const Plan visible = readPlan(planText("1-2 [0,100) 0 @1000; 1-3 [0,100) 0 @10")).plan;
    Plan made;
    EXPECT_NEAR(
        valueReached(
            visible,
            rulesOf(
                R"({"rules": [{"at_once": 1}], "demands": [{"from": 1, "to": 2}, {"from": 1, "to": 3, "at_least_gb": 5e-7}]})",
                visible),
            unhurried, nullptr, &made),
        50'500, 100);
    EXPECT_LE(made.contacts.size(), 6U);
}

TEST(Schedules, AreNotShreddedAndOutlastRounding) {
    const Plan shared = readPlan(planText("1-2 [0,9000) 0; 1-3 [0,9000) 0")).plan;
    Plan made;
    EXPECT_NEAR(valueReached(shared, rulesOf(R"({"goal": "fair", "rules": [{"at_once": 1}]})", shared), unhurried,
                             nullptr, &made),
                4500, 1);
    EXPECT_EQ(made.contacts.size(), 4U);

    Plan odd = readPlan(planText("1-2 [0,100) 0; 2-3 [200,9000) 0")).plan;
    odd.contacts[ContactId(2)].start = odd.contacts[ContactId(3)].start = {200'400'000};
    valueReached(
        odd,
        rulesOf(R"({"rules": [{"nodes": [3], "min_pass": 600, "hours": 0.5}], "demands": [{"from": 1, "to": 3}]})",
                odd),
        unhurried, nullptr, &made);
    EXPECT_GE(std::floor(made.contacts.back().end.inSeconds()) - std::ceil(made.contacts.back().start.inSeconds()),
              600);
}

TEST(Schedules, TheMarsRoversSendOver490Gigabytes) {
    REQUIRE_DATA();
    const auto source = std::get<PlanSource>(open(dataPath("scenarios/ccsds-mars"), {}, {}));
    const Plan visible = visiblePlan(source.plan(), *source.parts.visibility);
    const ScheduleRules rules = rulesOf(contentOf(dataPath("../cases/schedules/mars.json")), visible);
    double bound = 0;
    // By work, and not by the clock.
    EXPECT_GE(valueReached(visible, rules,
                           {.limit = unhurried.limit, .stops = [asked = 0]() mutable { return ++asked > 6000; }},
                           &bound),
              490e9);
    EXPECT_LT(bound, 540e9);
    EXPECT_GT(valueReached(visible, rules, {.limit = {}}), 100e9);
    EXPECT_TRUE(
        conflictsOf(source.plan(), rulesOf(treeText(usualRules(source.plan(), source.parts)), visible)).empty());
}

TEST(Schedules, FourTerminalsKeepThePlanetStationsJoined) {
    REQUIRE_DATA();
    const Plan visible = planFromOrbits(std::get<ElementsFile>(open(dataPath("orbits/tle-planet.txt"), {},
                                                                    {.scenario = false, .elements = true}))
                                            .catalogue,
                                        {.rules = {.maxRange = 1500}})
                             .plan;
    Plan made;
    double bound = 0;
    const double value =
        valueReached(visible, rulesOf(treeText(terminalRules(4)), visible), {.limit = {}}, &bound, &made);
    EXPECT_GT(value, 0.85 * bound);
    const Indexed flown(made);
    Router router(flown.index);
    for (const Station& from : paperStations()) {
        for (const Station& to : paperStations()) {
            EXPECT_TRUE(router.best(flown.query(from.name, to.name), Algorithm::Cmr).route)
                << from.name << " to " << to.name;
        }
    }
}

} // namespace hopscope::test

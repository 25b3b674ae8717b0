#include "core/routing/router.h"
#include "core/scenario/slips.h"
#include "core/traffic/bounds.h"
#include "core/traffic/fate.h"
#include "core/traffic/mishaps.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"
#include "tests/support/scenarios.h"
#include "tests/support/slow_simulation.h"

#include <gmock/gmock.h>

namespace hopscope::test {
namespace {

/// Rates of 1, 2 and 4 bytes a second, so that sizes that are multiples of 4 take whole seconds.
Plan busyPlan(Random& random, int nodes, int contacts) {
    Plan plan = randomPlan(random, nodes, contacts, 120);
    const std::array types{plan.typeNamed("x"), plan.typeNamed("ka")};
    for (Contact& contact : plan.contacts) {
        contact.rate = random.chance(0.05) ? contact.rate.millibits > 0 ? Rate::unlimited() : Rate{0}
                                           : Rate::bitsPerSecond(8 << random.between(0, 2));
        contact.start = random.chance(0.1) ? Time{} : contact.start;
        contact.end = random.chance(0.1) ? Time::infinite() : contact.end + Duration::seconds(random.between(0, 12));
        contact.type = types.at(random.below(2));
    }
    return plan;
}

Load randomLoad(Random& random, const Plan& plan) {
    Load load{.until = at(random.between(100, 170))};
    const bool mixed = random.chance(0.5);
    for (int i = random.between(1, 4); i > 0; --i) {
        Stream stream{{NodeId(random.below(plan.nodes.size())),
                       NodeId(random.below(plan.nodes.size())),
                       at(random.between(0, 40)),
                       {4LL * random.between(random.chance(0.05) ? 0 : 1, 3)},
                       mixed ? random.between(0, 2) : 1,
                       random.chance(0.4) ? Duration::seconds(random.between(0, 70)) : Duration::infinite()},
                      Duration::seconds(random.between(1, 6)),
                      random.below(40)};
        stream.count = stream.countBefore(load.until);
        if (random.chance(0.2)) {
            stream.exits.push_back({NodeId(random.below(plan.nodes.size())), {LinkType(random.below(2))}});
        }
        load.streams.push_back(stream);
    }
    return load;
}

Plan spoiled(Random& random, const Plan& plan) {
    Plan actual = plan;
    actual.contacts.clear();
    for (Contact contact : plan.contacts) {
        while (random.chance(0.3)) {
            const Time gap = contact.start + Duration::seconds(random.between(0, 15));
            actual.contacts.emplace_back(contact).end = std::min(gap, contact.end);
            contact.start = gap + Duration::seconds(random.between(0, 9));
        }
        if (!random.chance(0.1)) {
            actual.contacts.push_back(contact);
        }
    }
    return actual;
}

Stream steady(const Indexed& plan, const char* from, const char* to, std::int64_t size, std::uint64_t count,
              int priority = 1) {
    return {{plan.node(from), plan.node(to), {}, {size}, priority}, Duration::seconds(1), count};
}

std::array<std::uint64_t, 5> fatesOf(const StreamResult& result) {
    return {result.delivered, result.lost, result.expired, result.dropped, result.stored};
}

void expectSame(const Simulation& fast, SlowFigures slow) {
    for (const StreamId id : fast.streams.ids()) {
        auto& [fates, latencies] = slow.streams[id.value];
        ASSERT_EQ(fatesOf(fast.streams[id]), fates);
        std::ranges::sort(latencies);
        for (std::size_t rank = 0; rank < latencies.size(); ++rank) {
            ASSERT_EQ(fast.streams[id].latencies.quantile(static_cast<double>(rank) /
                                                          std::max(1.0, static_cast<double>(latencies.size() - 1))),
                      latencies[rank]);
        }
    }
    ASSERT_EQ(fast.peaks, slow.peaks);
    for (const ContactId id : fast.contacts.ids()) {
        ASSERT_EQ(fast.contacts[id].sent, slow.sent[id.value]);
    }
}

} // namespace

TEST(Simulation, AgreesWithASlowOneAndKeepsTheLaws) {
    std::array<std::uint64_t, 5> seen{};
    for (std::uint64_t seed = 0; seed < 20'000; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        // Every tenth plan has a node with so many links that it keeps one route, not one for each link.
        Plan drawn =
            busyPlan(random, seed % 10 == 0 ? 20 : random.between(2, 6), seed % 10 == 0 ? 70 : random.between(4, 36));
        for (std::size_t i = 1; seed % 10 == 0 && i < 20; ++i) {
            drawn.contacts[ContactId(i)].from = NodeId(0);
            drawn.contacts[ContactId(i)].to = NodeId(i);
        }
        const Indexed plan(std::move(drawn));
        const Plan actual = random.chance(0.6) ? spoiled(random, plan.plan) : plan.plan;
        Load load = randomLoad(random, plan.plan);
        load.streams.front().first.from = NodeId(0);
        SimulationOptions options{shortfallsOf(plan.plan, ContactIndex(actual)),
                                  {},
                                  random.chance(0.5),
                                  randomQuery(random, plan.plan),
                                  random.chance(0.5)};
        options.conditions.margin = false;
        while (random.chance(0.3)) {
            options.buffers[NodeId(random.below(plan.plan.nodes.size()))] = {random.between(0, 60)};
        }
        const Simulation simulation = simulate(plan.index, load, options);
        ASSERT_NO_FATAL_FAILURE(expectSame(simulation, slowSimulation(plan.plan, actual, load, options)));

        Bytes all;
        for (const StreamId id : load.streams.ids()) {
            const StreamResult& result = simulation.streams[id];
            ASSERT_EQ(result.generated, load.streams[id].count);
            std::ranges::transform(seen, fatesOf(result), seen.begin(), std::plus());
            const Bytes delivered{static_cast<std::int64_t>(result.delivered) * load.streams[id].first.size.count};
            all.count += delivered.count;
            // An unlimited rate can meet a deadline to the instant, which a flow cannot.
            load.until = load.until + tick * 10;
            ASSERT_LE(delivered, boundOf(plan.plan, load, {id, id.next()}, options.conditions));
        }
        ASSERT_LE(all, boundOf(plan.plan, load, load.streams.ids(), options.conditions));
        for (const ContactId id : plan.plan.contacts.ids()) {
            const Contact& contact = plan.plan.contacts[id];
            ASSERT_LE(simulation.contacts[id].sent, contact.rate.volume(contact.interval().length()));
        }
    }
    EXPECT_THAT(seen, testing::Each(testing::Gt(1000)));
}

TEST(Simulation, ALoneBundleArrivesWhenItsRouteSays) {
    int routed = 0;
    for (std::uint64_t seed = 0; seed < 3000; ++seed) {
        Random random(seed);
        const Indexed plan(randomPlan(random, random.between(2, 9), random.between(5, 90)));
        const Query query = randomQuery(random, plan.plan);
        const auto route = Router(plan.index).best(query, Algorithm::Cmr).route;
        const Load load{{{{query.from, query.to, query.at, query.size, 1, query.ttl}}}, Time::infinite()};
        const auto figures = simulate(plan.index, load, {.conditions = query}).streams.front().latencies.figures();
        if (query.from != query.to) {
            ASSERT_EQ(figures ? query.at + figures->max : Time::never(), route ? route->arrival : Time::never())
                << seed;
            routed += route && route->hops.size() > 1 ? 1 : 0;
        }
    }
    EXPECT_GT(routed, 300);
}

TEST(Simulation, ASourceSpreadsItsBundlesOverTheRoomFurtherOn) {
    const Indexed plan("1>2 [0,100) 0; 2>4 [200,202) 0; 1>3 [0,100) 0; 3>4 [300,400) 0");
    const Simulation simulation = simulate(plan.index, {{steady(plan, "1", "4", 1000, 5)}, at(400)}, {});
    EXPECT_EQ(simulation.streams.front().delivered, 5);
    EXPECT_EQ(simulation.peaks[plan.node("2")].count, 2000);
}

TEST(Simulation, AHigherPriorityPushesTheLastBundleToTheNextPass) {
    const Indexed plan("1>2 [10,13) 0; 1>2 [50,60) 0");
    Load load{{steady(plan, "1", "2", 1000, 3, 0), steady(plan, "1", "2", 1000, 1, 2)}, at(60)};
    load.streams.back().first.at = at(5);
    const Simulation simulation = simulate(plan.index, load, {});
    EXPECT_EQ(simulation.streams.back().latencies.quantile(1), Duration::seconds(6));
    EXPECT_EQ(simulation.streams.front().latencies.quantile(1), Duration::seconds(49));
}

TEST(Simulation, AFailedPassLosesBundlesOrSendsThemBackRoundAnotherWay) {
    const Indexed plan("1-2 [0,100) 0; 2>4 [10,20) 0; 1>3 [0,100) 0; 3>4 [50,60) 0");
    const Load load{{steady(plan, "1", "4", 1000, 4)}, at(100)};
    SimulationOptions options{{{ContactId(2), {at(10), at(20)}}}};
    const Reason fate = fateOf(plan.words, simulate(plan.index, load, options).streams.front(), options.outages);
    EXPECT_EQ(fate.text, "100% lost in 1 pass that did not happen.");
    EXPECT_THAT(fate.contacts, testing::ElementsAre(ContactId(2)));
    options.reliable = true;
    EXPECT_EQ(simulate(plan.index, load, options).streams.front().latencies.quantile(1), Duration::seconds(51));
}

TEST(Simulation, ItsHistoryAddsUpToItsFigures) {
    const Indexed plan("1>2 [0,50) 1; 2>3 [500,999) 1");
    const Simulation simulation = simulate(plan.index, {{steady(plan, "1", "3", 100, 20)}, at(999)}, {.history = true});
    const History& history = simulation.history;
    EXPECT_EQ(history.stores[plan.node("2")].size(), History::steps);
    EXPECT_EQ(history.stores[plan.node("2")][250].count, 2000);
    EXPECT_EQ(history.stores[plan.node("2")][600].count, 0);
    EXPECT_TRUE(history.stores[plan.node("3")].empty());
    const auto& steps = history.delivered.front();
    EXPECT_EQ(steps[501].count + steps[502].count + steps[503].count, 2000);
    ASSERT_EQ(history.journeys.size(), 20);
    EXPECT_EQ(history.journeys[1].hops.back(),
              (Hop{ContactId(1), {2'100'000}, {500'100'000}, {500'200'000}, {501'200'000}}));
}

TEST(Simulation, QuantilesOfManyLatenciesAreWithinHalfAPercent) {
    Random random(1);
    Latencies latencies;
    std::vector<Duration> all(50'001);
    for (Duration& one : all) {
        latencies.add(one = {static_cast<std::int64_t>(random.bits() >> random.between(20, 60))});
    }
    std::ranges::sort(all);
    for (std::size_t rank = 0; rank < all.size(); rank += 500) {
        EXPECT_NEAR(latencies.quantile(static_cast<double>(rank) / 50'000).inSeconds(), all[rank].inSeconds(),
                    all[rank].inSeconds() / 200);
    }
}

TEST(Simulation, TheErrorModelHitsItsShares) {
    Plan plan = Indexed("1>2 [0,3600) 1").plan;
    std::array<int, 5> kinds{}; // Whole, lost, with gaps, late and early.
    for (std::uint64_t seed = 0; seed < 20'000; ++seed) {
        const auto lost = shortfallsOf(plan, ContactIndex(drawActual(plan, seed)));
        const double length = lost.empty() ? 0 : lost[0].lost.length().inSeconds();
        const std::size_t kind = lost.empty()                   ? 0
                                 : length == 3600               ? 1
                                 : length <= 50                 ? 2
                                 : lost[0].lost.start == Time{} ? 3
                                                                : 4;
        ASSERT_LE(length, (std::array{0, 3600, 50, 600, 300}.at(kind)));
        ASSERT_LE(lost.size(), kind == 2 ? 10 : 1);
        ++kinds.at(kind);
    }
    EXPECT_NEAR(kinds[1], 200, 50);
    EXPECT_NEAR(kinds[2], 400, 70);
    EXPECT_NEAR(kinds[3] + kinds[4], 400, 70);
    EXPECT_GT(std::min(kinds[3], kinds[4]), 100);
}

TEST(Simulation, TheReferenceScenariosComeNearTheirBounds) {
    REQUIRE_DATA();
    for (const auto& [name, least] : {std::pair("leo", 0.999), {"lunar", 0.999}, {"mars", 0.95}}) {
        PlanSource source = ccsdsScenario(name);
        for (const Slip& slip : slipsOf(source.file.plan, source.parts)) {
            slip.fix(source.parts);
        }
        const Indexed plan(source.file.plan);
        const Load load = loadOf(plan.plan, source.parts, {});
        const Simulation simulation = simulate(plan.index, load, {});
        double delivered = 0;
        for (const StreamId id : load.streams.ids()) {
            delivered += static_cast<double>(simulation.streams[id].delivered) *
                         static_cast<double>(load.streams[id].first.size.count);
        }
        EXPECT_THAT(delivered / static_cast<double>(boundOf(plan.plan, load, load.streams.ids()).count),
                    testing::AllOf(testing::Gt(least), testing::Le(1)))
            << name;
        EXPECT_EQ(load.streams.front().exits.size(), name == std::string("leo") ? 1 : 0);
    }
}

TEST(Simulation, AsIonOrInPiecesEveryBundleHasOneFateAndNoContactIsOverfull) {
    Random random(7);
    std::uint64_t delivered = 0;
    for (int trial = 0; trial < 2000; ++trial) {
        const Indexed indexed(busyPlan(random, 5, 25));
        Load load = randomLoad(random, indexed.plan);
        const bool fragment = trial % 3 > 0;
        std::ranges::for_each(load.streams, [&](Stream& one) { one.first.size.count *= fragment ? 8 : 1; });
        const Simulation result = simulate(indexed.index, load, {.asIon = trial % 3 < 2, .fragment = fragment});
        for (const StreamResult& stream : result.streams) {
            ASSERT_LE(stream.delivered + stream.lost + stream.expired + stream.dropped, stream.generated) << trial;
            delivered += stream.delivered;
        }
        for (const ContactId id : indexed.plan.contacts.ids()) {
            ASSERT_LE(result.contacts[id].busy,
                      std::max(Duration{}, indexed.plan.contacts[id].end - indexed.plan.contacts[id].start))
                << trial;
        }
    }
    EXPECT_GT(delivered, 10'000);
}

TEST(Simulation, IonTakesTheFirstRouteThatPassesAndPiecesArriveWithTheLast) {
    const Indexed slow("1>2 [0,900) 1 @10; 1>3 [50,90) 1; 3>2 [0,900) 1");
    const auto busyOnFirst = [&](bool asIon) {
        Load load{.until = at(900)};
        load.streams.push_back({{slow.node("1"), slow.node("2"), {}, {4000}}});
        return simulate(slow.index, load, {.asIon = asIon}).contacts.front().busy;
    };
    EXPECT_EQ(busyOnFirst(false), Duration{});
    EXPECT_EQ(busyOnFirst(true), Duration::seconds(400));

    const Indexed passes("1>2 [0,10) 0 @100; 1>2 [20,30) 0 @100");
    const auto deliveredBy = [&](std::int64_t until, bool fragment) {
        Load load{.until = at(until)};
        load.streams.push_back({{passes.node("1"), passes.node("2"), {}, {1600}}});
        return simulate(passes.index, load, {.fragment = fragment}).streams.front().delivered;
    };
    EXPECT_EQ(deliveredBy(30, false), 0);
    EXPECT_EQ(deliveredBy(25, true), 0);
    EXPECT_EQ(deliveredBy(26, true), 1);
}

} // namespace hopscope::test

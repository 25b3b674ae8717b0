#include "core/temporal/journeys.h"
#include "core/temporal/simulated_broadcast.h"
#include "tests/support/plans.h"
#include "tests/support/slow_routing.h"

#include <gmock/gmock.h>
#include <ranges>

namespace hopscope::test {
namespace {

constexpr Duration halfSecond{500'000};

/// Mostly two-way, with contacts that touch, overlap, are shorter than ζ, or never end.
Plan twoWayPlan(Random& random, bool instants = false) {
    Plan plan = randomPlan(random, random.between(2, 7), random.between(3, 25));
    for (const ContactId id : plan.contacts.ids()) {
        Contact& contact = plan.contacts[id];
        contact.start = instants ? at(random.between(0, 12)) : contact.start;
        contact.end = instants ? contact.start : contact.end;
        Contact back = contact;
        std::swap(back.from, back.to);
        back.start = !instants && random.chance(0.2) ? back.start + Duration::seconds(1) : back.start;
        if (random.chance(0.9)) {
            plan.contacts.add(back);
        }
    }
    return plan;
}

/// The paper's model straight from its definition, a second at a time, as a plan that the slow search can route on.
Plan slowModel(const Plan& plan, const LagOptions& options, int seconds) {
    const bool instants = options.zeta == Duration{};
    Time first = Time::infinite();
    for (const Contact& contact : plan.contacts) {
        first = (instants ? contact.start == contact.end : contact.start < contact.end) ? std::min(first, contact.start)
                                                                                        : first;
    }
    const Time origin = options.period && first.finite() && first - Time{} >= *options.period ? first : Time{};
    const auto up = [&](NodeId from, NodeId to, std::int64_t second) {
        const Time time =
            options.period ? origin + Duration{(at(second) - origin).count % options.period->count} : at(second);
        return std::ranges::any_of(plan.contacts, [&](const Contact& c) {
            return c.from == from && c.to == to && (instants ? c.start == time : c.interval().contains(time));
        });
    };
    Plan model{plan.nodes};
    for (const NodeId from : plan.nodes.ids()) {
        for (const NodeId to : plan.nodes.ids()) {
            for (std::int64_t second = 0; second < seconds && from != to; ++second) {
                // The link must be up as the message leaves, on its way, and as it arrives.
                const std::int64_t arrives = second + options.zeta->count / Duration::perSecond;
                const bool stays = std::ranges::all_of(std::views::iota(second, arrives + 1), [&](std::int64_t later) {
                    return up(from, to, later) && up(to, from, later);
                });
                if (stays && !model.contacts.empty() && model.contacts.back().to == to &&
                    model.contacts.back().from == from && model.contacts.back().end == at(second)) {
                    model.contacts.back().end = at(second + 1);
                } else if (stays) {
                    model.contacts.add(
                        {from, to, at(second), instants ? at(second) + tick : at(second + 1), {}, *options.zeta});
                }
            }
        }
    }
    return model;
}

template <class Row>
const Row& rowAt(const std::vector<Row>& rows, Time date) {
    return *std::ranges::find_if(rows, [date](const Row& row) { return row.dates.contains(date); });
}

/// When the message reaches the node if it follows the tables alone.
std::optional<Time> deliveryByTables(const Plan& model, const BroadcastTables& tables, NodeId emitter, NodeId node,
                                     Time date, std::size_t depth = 0) {
    if (node == emitter) {
        return date;
    }
    const NodeId parent = rowAt(tables.parents[node], date).parent;
    if (!parent.valid() || depth > model.nodes.size() ||
        std::ranges::count(rowAt(tables.children[parent], date).children, node) != 1) {
        return std::nullopt;
    }
    const auto ready = deliveryByTables(model, tables, emitter, parent, date, depth + 1);
    Query hop{parent, node, ready.value_or(Time{})};
    for (const NodeId other : model.nodes.ids()) {
        if (other != parent && other != node) {
            hop.avoid.push_back(other);
        }
    }
    return ready ? slowArrival(model, hop) : std::nullopt;
}

LagOptions randomOptions(Random& random, bool instants, bool periodic) {
    return {Duration::seconds(instants ? 0 : random.between(1, 3)),
            periodic ? std::optional(Duration::seconds(random.between(5, 30))) : std::nullopt};
}

} // namespace

TEST(Views, AreTheLatestDeparturesOfASlowSearch) {
    Random random(20);
    for (int round = 0; round < 150; ++round) {
        const bool instants = round % 5 == 0;
        const Indexed plan(twoWayPlan(random, instants));
        const LagNetwork network(plan.index,
                                 round % 2 == 0 || instants ? randomOptions(random, instants, false) : LagOptions{});
        const Plan model = network.options().zeta ? slowModel(plan.plan, network.options(), 70) : plan.plan;
        const NodeId viewer(random.below(plan.plan.nodes.size()));
        for (const NodeId source : plan.plan.nodes.ids()) {
            const auto curve = viewOverTime(network, viewer, source);
            for (Time now = at(0); now < at(60); now = now + halfSecond * 3) {
                const Time view = viewsAt(network, now).of(viewer, source);
                const auto arrives = [&](Time depart) {
                    return slowArrival(model, {source, viewer, depart}).value_or(Time::infinite()) <= now;
                };
                ASSERT_TRUE(view.finite() ? arrives(instants ? view : view - tick) && !arrives(view + tick)
                                          : !arrives(at(-1)))
                    << round;
                ASSERT_EQ(journeyBehindView(network, viewer, source, now)
                                  .value_or(Route{.arrival = Time::infinite()})
                                  .arrival <= now,
                          view.finite());
                const auto piece =
                    std::ranges::find_if(curve, [now](const ViewPiece& one) { return one.during.contains(now); });
                if (network.dates().contains(now)) {
                    ASSERT_EQ(piece == curve.end()
                                  ? Time::never()
                                  : piece->first + (piece->direct ? now - piece->during.start : Duration{}),
                              view)
                        << round;
                }
            }
        }
    }
}

TEST(LagClocks, EqualTheCentralViewsAtAndBetweenEventsAndThenFallSilent) {
    Random random(21);
    std::uint64_t lost = 0;
    for (int round = 0; round < 900; ++round) {
        const bool instants = round % 6 == 0;
        const Indexed plan(twoWayPlan(random, instants));
        const LagNetwork network(plan.index, randomOptions(random, instants, round % 4 == 1));
        LagSimulation simulation(network, clockOffsets(plan.plan.nodes.size(), round));
        for (Time now = at(0); now < at(130); now = now + halfSecond) {
            simulation.runUntil(now);
            ASSERT_TRUE(simulation.views(now) == viewsAt(network, now)) << round << " at " << now.inSeconds();
        }
        lost += simulation.messages().lost;
        Time lastEvent = Time::never();
        for (const Stretch& stretch : network.stretches()) {
            lastEvent = std::max(lastEvent, stretch.up.end.finite() ? stretch.up.end : stretch.up.start);
        }
        if (!network.options().period && lastEvent.finite()) {
            ASSERT_EQ(simulation.nextTime(), Time::infinite());
            ASSERT_LE(simulation.messages().lastSent,
                      lastEvent + *network.options().zeta * static_cast<std::int64_t>(plan.plan.nodes.size()))
                << round;
        }
    }
    EXPECT_GT(lost, 1000);
}

TEST(BroadcastTrees, DeliverAtTheForemostTimeForEveryDate) {
    Random random(22);
    for (int round = 0; round < 300; ++round) {
        const bool instants = round % 7 == 0;
        const Indexed plan(twoWayPlan(random, instants));
        const LagNetwork network(plan.index, randomOptions(random, instants, round % 2 == 0));
        const Plan model = slowModel(plan.plan, network.options(), 260);
        const NodeId emitter(random.below(plan.plan.nodes.size()));
        for (const BroadcastTables& tables :
             {broadcastTables(network, emitter), simulateBroadcast(network, emitter, round).tables}) {
            for (Time date = network.dates().start; date < network.dates().end; date = date + halfSecond) {
                for (const NodeId node : plan.plan.nodes.ids()) {
                    ASSERT_EQ(deliveryByTables(model, tables, emitter, node, date),
                              slowArrival(model, {emitter, node, date}))
                        << round << " at " << date.inSeconds();
                }
            }
        }
    }
}

TEST(BroadcastTrees, BreakTiesByHopsThenParentOnAnyPlan) {
    Random random(23);
    for (int round = 0; round < 300; ++round) {
        const Indexed plan(randomPlan(random, random.between(2, 7), random.between(5, 60)));
        const LagNetwork network(plan.index, {});
        const NodeId emitter(random.below(plan.plan.nodes.size()));
        const BroadcastTables tables = broadcastTables(network, emitter);
        for (Time date = network.dates().start + halfSecond; date < network.dates().end; date = date + halfSecond * 2) {
            using Label = std::tuple<Time, int, NodeId>;
            IdVector<NodeId, Time> foremost;
            for (const NodeId node : plan.plan.nodes.ids()) {
                foremost.push_back(slowArrival(plan.plan, {emitter, node, date}).value_or(Time::infinite()));
            }
            IdVector<NodeId, Label> best(foremost.size(), {Time::infinite(), 0, {}});
            best[emitter] = {date, 0, {}};
            for (std::size_t pass = 0; pass < foremost.size(); ++pass) {
                for (const Contact& c : plan.plan.contacts) {
                    const auto& [ready, hops, parent] = best[c.from];
                    if (c.carries() && ready < c.end && std::max(ready, c.start) + c.owlt == foremost[c.to]) {
                        best[c.to] = std::min(best[c.to], {foremost[c.to], hops + 1, c.from});
                    }
                }
            }
            for (const NodeId node : plan.plan.nodes.ids()) {
                ASSERT_EQ(node == emitter ? NodeId{} : rowAt(tables.parents[node], date).parent,
                          get<NodeId>(best[node]))
                    << round << " at " << date.inSeconds();
            }
        }
    }
}

TEST(Journeys, AreTheBestOfAllRoutes) {
    Random random(24);
    for (int round = 0; round < 400; ++round) {
        const Indexed plan(randomPlan(random, random.between(2, 6), random.between(5, 35)));
        const Query asked = randomQuery(random, plan.plan);
        const Query query{asked.from, asked.to, asked.at};
        const LagNetwork network(plan.index, {});
        const Journeys found = journeysBetween(network, query.from, query.to, query.at);
        const std::vector<Route> all = allRoutes(plan.plan, query);
        ASSERT_EQ(found.foremost.has_value(), !all.empty());
        if (all.empty() || query.from == query.to) {
            continue;
        }
        const auto length = [](const Route& route) { return std::pair(route.hops.size(), route.arrival); };
        ASSERT_EQ(found.foremost->arrival, std::ranges::min(all, {}, &Route::arrival).arrival);
        ASSERT_EQ(length(*found.shortest), length(std::ranges::min(all, {}, length)));
        ASSERT_EQ(flawOf(plan.plan, query, *found.shortest), "");
        Duration fastest = Duration::infinite();
        for (Time second = query.at; second < at(90); second = second + halfSecond * 2) {
            for (const Time depart : {second, second + halfSecond * 2 - tick}) {
                fastest = std::min(fastest,
                                   slowArrival(plan.plan, {query.from, query.to, depart}).value_or(Time::infinite()) -
                                       depart);
            }
        }
        ASSERT_EQ(found.fastest->arrival - found.fastest->hops.front().depart, fastest) << round;

        for (const Eccentricity& one : eccentricitiesAt(network, query.at)) {
            Duration longest;
            for (const NodeId node : plan.plan.nodes.ids()) {
                longest = std::max(
                    longest, slowArrival(plan.plan, {one.node, node, query.at}).value_or(Time::infinite()) - query.at);
            }
            ASSERT_EQ(one.value(), longest);
        }
    }
}

TEST(LagRules, AMessageSentExactlyZetaBeforeItsLinkGoesIsLost) {
    const Indexed plan("a-b [0,30) 0");
    const LagNetwork network(plan.index, {Duration::seconds(2)});
    const auto arrival = [&](Time sent) { return slowArrival(network.index().plan(), {NodeId(0), NodeId(1), sent}); };
    EXPECT_EQ(arrival(at(28) - tick), at(30) - tick);
    EXPECT_EQ(arrival(at(28)), std::nullopt);
    for (const Duration longer : {Duration{}, tick}) {
        Plan brief = plan.plan;
        std::ranges::for_each(brief.contacts, [&](Contact& contact) { contact.end = at(2) + longer; });
        const Indexed shortened(brief);
        const LagNetwork barely(shortened.index, {Duration::seconds(2)});
        LagSimulation simulation(barely);
        simulation.runUntil(at(9));
        EXPECT_EQ(simulation.views(at(9)).of(NodeId(1), NodeId(0)).finite(), longer == tick);
    }
}

TEST(LagRules, APeriodicPlanThatBeginsLateGivesTheSameViewsThatMuchLater) {
    Random random(23);
    for (int round = 0; round < 100; ++round) {
        Plan early = twoWayPlan(random);
        early.contacts.add({NodeId(0), NodeId(1), at(0), at(3)});
        const Duration delay = Duration::seconds(random.between(30, 5000));
        Plan late = early;
        for (Contact& contact : late.contacts) {
            std::tie(contact.start, contact.end) = std::pair(contact.start + delay, contact.end + delay);
        }
        const Indexed first(early);
        const Indexed second(late);
        const LagOptions options = randomOptions(random, false, true);
        const Time now = at(random.between(0, 400));
        const ViewMatrix before = viewsAt(LagNetwork(first.index, options), now);
        const ViewMatrix after = viewsAt(LagNetwork(second.index, options), now + delay);
        for (const NodeId source : early.nodes.ids()) {
            const Time view = before.of(NodeId(0), source);
            ASSERT_EQ(after.of(NodeId(0), source), view.finite() ? view + delay : view) << round;
        }
    }
}

TEST(LagRules, TheProtocolRefusesATimeThatIsTooManyPeriodsAway) {
    const Indexed plan("a-b [0,30) 0");
    const LagNetwork network(plan.index, {Duration::seconds(1), Duration::seconds(100)});
    EXPECT_THAT(errorOf([&] { LagSimulation(network).runUntil(at(50'000'000'000)); }),
                testing::HasSubstr("500,000,000 periods"));
}

} // namespace hopscope::test

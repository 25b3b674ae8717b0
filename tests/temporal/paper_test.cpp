// The example of "Measuring Temporal Lags in Delay-Tolerant Networks", and what is refused or assumed.
#include "core/temporal/broadcast_tree.h"
#include "core/temporal/lag_trace.h"
#include "core/temporal/simulated_broadcast.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace hopscope::test {
using testing::ElementsAre;
using testing::HasSubstr;

class LagsPaper : public testing::Test {
protected:
    std::string rowsOf(const BroadcastTables& tables, const char* name) const {
        std::string text;
        for (const ParentRow& row : tables.parents[plan.node(name)]) {
            text += plan.words.interval(row.dates) + " " + plan.words.node(row.parent) + "; ";
        }
        text += "children ";
        for (const ChildRow& row : tables.children[plan.node(name)]) {
            text += plan.words.interval(row.dates) + " " + plan.words.nodes(row.children) + "; ";
        }
        return text;
    }

    const Indexed plan{readPlanFile(sourcePath("plans/lags-triangle.json")).plan};
    const LagNetwork periodic{plan.index, {Duration::seconds(1), Duration::seconds(100)}};
    const NodeId a = plan.node("a");
    const NodeId b = plan.node("b");
    const NodeId c = plan.node("c");
};

TEST_F(LagsPaper, Tables1And2CentrallyAndByMessages) {
    for (const BroadcastTables& tables : {broadcastTables(periodic, a), simulateBroadcast(periodic, a).tables,
                                          simulateBroadcast(periodic, a, 7).tables}) {
        EXPECT_EQ(rowsOf(tables, "a"), "children 0–19 b; 19–29 b, c; 29–59 c; 59–100 b; ");
        EXPECT_EQ(rowsOf(tables, "b"), "0–29 a; 29–59 c; 59–100 a; children 0–19 c; 19–59 none; 59–100 c; ");
        EXPECT_EQ(rowsOf(tables, "c"), "0–19 b; 19–59 a; 59–100 b; children 0–29 none; 29–59 b; 59–100 none; ");
        EXPECT_THAT(tables.changes(), ElementsAre(at(0), at(19), at(29), at(59)));
    }
}

TEST_F(LagsPaper, Tables3To6) {
    LagSimulation simulation(periodic);
    simulation.findParents(b, at(265), at(365));
    simulation.findParents(c, at(250), at(350));
    std::vector<std::string> events;
    for (simulation.runUntil(at(250)); simulation.nextTime() <= at(365);) {
        const Time now = simulation.nextTime();
        const std::array before{simulation.entry(b, a), simulation.entry(c, a)};
        simulation.step();
        for (const NodeId node : {b, c}) {
            const LagClock::Entry entry = simulation.entry(node, a);
            if (entry.level != before.at(node == b ? 0 : 1).level && now > at(node == b ? 265 : 250) &&
                now <= at(node == b ? 365 : 350)) {
                events.push_back(fmt::format("{} at {}: {}", plan.words.node(node), std::lround(now.inSeconds()) % 100,
                                             entry.level == noLevel ? "∞"
                                                                    : std::to_string(entry.level) + " by " +
                                                                          plan.words.node(entry.levelProxy)));
            }
        }
    }
    EXPECT_THAT(events, ElementsAre("c at 60: ∞", "b at 1: 1 by a", "c at 11: 2 by b", "c at 21: 1 by a",
                                    "b at 30: 2 by c", "b at 40: ∞"));
    using Record = ParentFinder::Record;
    EXPECT_THAT(simulation.records(b, a), ElementsAre(Record{at(259), c}, Record{at(329), a}, Record{at(338), c}));
    EXPECT_THAT(simulation.records(c, a), ElementsAre(Record{at(259), a}, Record{at(319), b}, Record{at(349), a}));
}

TEST_F(LagsPaper, ViewsOfAInTheFirstPeriod) {
    const std::vector<std::tuple<NodeId, int, Time>> known{{b, 15, at(14)}, {b, 35, at(33)},       {b, 50, at(38)},
                                                           {b, 75, at(59)}, {c, 5, Time::never()}, {c, 15, at(13)},
                                                           {c, 25, at(24)}, {c, 65, at(59)}};
    for (const auto& [viewer, time, view] : known) {
        LagSimulation simulation(periodic);
        simulation.runUntil(at(time));
        EXPECT_EQ(viewsAt(periodic, at(time)).of(viewer, a), view);
        EXPECT_EQ(simulation.views(at(time)).of(viewer, a), view);
    }
    EXPECT_EQ(viewsAt(periodic, at(90'005)).of(c, a), at(89'959));
    EXPECT_EQ(plan.path(journeyBehindView(periodic, b, a, at(75)).value()), "a-c-b");
}

TEST_F(LagsPaper, TheBackboneIsTheUnionOfTrees) {
    std::vector<std::string> edges;
    for (const BackboneEdge& edge : backboneAt(periodic, at(105))) {
        edges.push_back(fmt::format("{}{} {}", plan.words.node(edge.a), plan.words.node(edge.b), edge.trees));
    }
    EXPECT_THAT(edges, ElementsAre("ab 3", "bc 3"));
}

TEST_F(LagsPaper, TheTraceShowsClocksAndMessagesInFlight) {
    const LagTrace record = traceLags(periodic, plan.words, at(0));
    EXPECT_EQ(record.trace.steps()[1].text, "At 0 s, a–b comes up; no clock changes, and 2 vectors are sent.");
    EXPECT_EQ(record.inFlight(1).size(), 2);
    TraceState state(record.trace);
    for (std::size_t step = 1; step < record.trace.steps().size(); ++step) {
        state.goTo(step);
        const Time now = state.current().time;
        for (const NodeId viewer : {a, b, c}) {
            for (const NodeId source : {a, b, c}) {
                const LagClock::Entry entry = record.entry(state, viewer, source);
                ASSERT_EQ(
                    std::max(entry.date, entry.level == noLevel ? Time::never() : now - Duration::seconds(entry.level)),
                    viewsAt(periodic, now).of(viewer, source));
            }
        }
    }
    EXPECT_TRUE(traceLags(periodic, plan.words, at(0), Progress::ignored(), {.steps = 5}).trace.cutShort());
}

TEST_F(LagsPaper, SaysWhatItAssumesAndRefusesWithAReason) {
    const Duration second = Duration::seconds(1);
    EXPECT_THAT(LagNetwork(plan.index, {second}).assumptions(), ElementsAre());
    EXPECT_THAT(LagNetwork(plan.index, {second, second * 50}).assumptions(),
                ElementsAre(HasSubstr("does not repeat every 50 s")));
    EXPECT_THAT(LagNetwork(Indexed("1-2 [0,5) 0; 1-2 [10,15) 0; 2-3 [0,15) 0").index, {{}, second * 10}).assumptions(),
                ElementsAre());
    EXPECT_THAT(LagNetwork(Indexed("1-2 [0,5) 0; 2>3 [0,5) 0").index, {second}).assumptions(),
                ElementsAre(HasSubstr("such as 2–3")));
    EXPECT_THAT(errorOf([&] { LagNetwork(plan.index, {Duration{}}); }), HasSubstr("this one has lasting contacts"));
    EXPECT_THAT(errorOf([&] { LagNetwork(plan.index, {second * -1}); }), HasSubstr("cannot be negative"));
    EXPECT_THAT(errorOf([&] { LagNetwork(plan.index, {second, Duration{}}); }), HasSubstr("longer than zero"));
    EXPECT_THAT(errorOf([&] { simulateBroadcast(LagNetwork(plan.index, {}), a); }), HasSubstr("needs ζ"));
}

} // namespace hopscope::test

#include "core/routing/arrival_curve.h"
#include "tests/support/plans.h"
#include "tests/support/slow_routing.h"

#include <gmock/gmock.h>

namespace hopscope::test {

TEST(ArrivalCurve, BreaksWhereAWaitingRouteOvertakesAMovingOne) {
    const Indexed plan("1>2 [0,100) 40; 1>2 [50,60) 1");
    const Interval sent{at(0), at(120)};
    const ArrivalCurve curve = arrivalCurves(plan.index, plan.query("1", "2"), sent)[plan.node("2")];
    std::vector<std::tuple<double, double, bool>> pieces;
    for (const auto& piece : curve.pieces()) {
        pieces.emplace_back(piece.sent.start.inSeconds(), piece.first.inSeconds(), piece.waits);
    }
    EXPECT_EQ(pieces, (decltype(pieces){{0, 40, false}, {11, 51, true}, {50, 51, false}, {60, 100, false}}));
    EXPECT_EQ(unreachableStretches(curve, sent, Duration::seconds(30)),
              (std::vector<Interval>{{at(0), at(21)}, {at(60), at(120)}}));
}

TEST(ArrivalCurve, EqualsASlowSearchAtAndAroundEveryBreak) {
    Random random(13);
    std::size_t breaks = 0;
    for (int round = 0; round < 1500; ++round) {
        const Indexed plan(randomPlan(random, random.between(2, 8), random.between(5, 60)));
        Query query = randomQuery(random, plan.plan);
        const Interval sent{at(0), at(90)};
        Query toAll = query;
        toAll.to = round % 2 == 0 ? query.to : NodeId{};
        const ArrivalCurve curve = arrivalCurves(plan.index, toAll, sent)[query.to];
        const auto gaps = unreachableStretches(curve, sent, query.ttl);
        std::vector<Time> times;
        for (const auto& piece : curve.pieces()) {
            times.insert(times.end(),
                         {piece.sent.start, piece.sent.start + tick, piece.sent.end - tick, piece.sent.end});
        }
        for (const Interval gap : gaps) {
            times.insert(times.end(), {gap.start, gap.end - tick, gap.end});
        }
        for (int half = 0; half < 180; ++half) {
            times.push_back({half * 500'000LL});
        }
        breaks += curve.pieces().size();
        for (const Time time : times) {
            query.at = std::min(time, sent.end - tick);
            const bool inGap = std::ranges::any_of(gaps, [&](Interval gap) { return gap.contains(query.at); });
            ASSERT_EQ(inGap ? std::nullopt : std::optional(curve.arrival(query.at)), slowArrival(plan.plan, query))
                << round;
        }
    }
    EXPECT_GT(breaks, 1500);
}

} // namespace hopscope::test

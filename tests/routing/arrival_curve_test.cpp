#include "core/routing/profile_search.h"
#include "tests/support/plans.h"
#include "tests/support/slow_routing.h"

#include <gmock/gmock.h>

namespace hopscope::test {

TEST(ArrivalCurve, BreaksWhereAWaitingRouteOvertakesAMovingOne) {
    const Indexed plan("1>2 [0,100) 40; 1>2 [50,60) 1");
    const Interval sent{at(0), at(120)};
    const ArrivalCurve curve = arrivalCurveOf(plan.index, plan.query("1", "2"), sent);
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
        const ArrivalCurve curve = arrivalCurveOf(plan.index, query, sent);
        const ArrivalCurve amongAll = arrivalCurves(plan.index, query, sent)[query.to];
        ASSERT_FALSE(curve.beats(amongAll) || amongAll.beats(curve)) << round;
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

TEST(ArrivalCurve, TheSweepAgreesWithTheCurvesToAllNodesOnLargePlans) {
    Random random(5);
    for (int round = 0; round < 300; ++round) {
        // The first few are large enough to be swept in parts.
        const int span = round < 3 ? 6000 : 200;
        Plan drawn = randomPlan(random, 14, span * 5, span);
        for (Contact& contact : drawn.contacts) {
            contact.end = std::min(contact.end, contact.start + Duration::seconds(60));
            contact.owlt = {random.between(0, 3'000'000)};
        }
        const Indexed plan(std::move(drawn));
        const Query query = randomQuery(random, plan.plan);
        const ArrivalCurve swept = arrivalCurveOf(plan.index, query, {at(0), at(span)});
        const ArrivalCurve amongAll = arrivalCurves(plan.index, query, {at(0), at(span)})[query.to];
        ASSERT_FALSE(swept.beats(amongAll) || amongAll.beats(swept)) << round;
    }
}

} // namespace hopscope::test

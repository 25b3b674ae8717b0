#include "core/plan/irregularities.h"
#include "core/plan/link_rows.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

namespace hopscope::test {

TEST(ContactIndex, FindsWhatAScanFinds) {
    Random random(2);
    for (int round = 0; round < 40; ++round) {
        const Indexed plan(randomPlan(random, 3, random.between(1, 400), 600));
        for (const ContactId id : plan.plan.contacts.ids()) {
            const Slot slot = plan.index.slotOf(id);
            ASSERT_EQ(slot.valid() ? plan.index.contactId(slot) : ContactId{},
                      plan.plan.contacts[id].carries() ? id : ContactId{});
        }
        for (const LinkId id : plan.index.links()) {
            const Link& link = plan.index.link(id);
            const Time time = at(random.between(0, 650));
            const bool up = std::ranges::any_of(plan.plan.contacts, [&](const Contact& c) {
                return c.from == link.from && c.to == link.to && c.interval().contains(time);
            });
            for (const Slot slot : {plan.index.upAt(link, time), contactNear(plan.index, link, time, {})}) {
                ASSERT_EQ(slot.valid(), up);
                ASSERT_TRUE(!up || plan.index.contact(slot).interval().contains(time));
            }
        }
    }
}

TEST(LinkRows, BothDirectionsShareARowOnlyWhereTheyMatch) {
    const Indexed plan("1-2 [0,5) 0; 2>3 [0,5) 0; 3>2 [0,6) 0");
    const LinkRows rows(plan.index);
    ASSERT_EQ(rows.all().size(), 3);
    EXPECT_TRUE(rows[RowId(0)].twoWay);
    EXPECT_FALSE(rows[RowId(1)].twoWay);
}

TEST(LinkRows, BarsCoverEveryContactInViewAndFollowPixels) {
    Random random(3);
    const Indexed plan(randomPlan(random, 2, 20'000, 100'000));
    const Link& link = plan.index.link(LinkId(0));
    for (const int seconds : {50, 5000, 100'000}) {
        const Interval view{at(400), at(400 + seconds)};
        std::vector<Bar> bars;
        appendBars(plan.index, link, view, Duration{view.length().count / 300}, bars);
        EXPECT_LE(bars.size(), 102);
        for (const Slot slot : link.slotRange) {
            const Interval shown = plan.index.contact(slot).interval().within(view);
            ASSERT_TRUE(shown.empty() ||
                        std::ranges::any_of(bars, [&](const Bar& bar) { return shown.within(bar.span) == shown; }));
        }
    }
}

TEST(Irregularities, AreCountedInOneWarning) {
    EXPECT_FALSE(irregularitiesOf(Indexed("1>2 [5,9) 0; 1>2 [0,5) 0").index).summary());
    const auto summary =
        irregularitiesOf(Indexed("1>2 [5,9) 0; 1>2 [0,6) 0; 1>2 [3,3) 0; 2>1 [3,2) 0").index).summary();
    EXPECT_THAT(summary.value().message,
                testing::HasSubstr("1 reversed contact, 1 empty contact, 1 overlapping contact and 1 link out of"));
}

TEST(Irregularities, OfNasasLargestPlan) {
    REQUIRE_DATA();
    const Irregularities found =
        irregularitiesOf(Indexed(readPlanFile(dataPath("plans/hdtn-100nodes.json")).plan).index);
    EXPECT_EQ(found.reversed, 654);
    EXPECT_EQ(found.empty, 4);
}

} // namespace hopscope::test

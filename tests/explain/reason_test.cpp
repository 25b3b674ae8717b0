#include "core/explain/reason.h"
#include "core/routing/sabr_search.h"
#include "tests/support/plans.h"
#include "tests/support/slow_routing.h"

#include <gmock/gmock.h>

#include <map>

namespace hopscope::test {
using testing::ElementsAre;
using testing::HasSubstr;

TEST(WhyNoRoute, TheLastWayOutClosed) {
    const Indexed plan("1>2 [0,30) 1; 1>2 [60,90) 1; 2>3 [0,60) 1; 2>3 [0,20) 1; 2>9 [0,61) 1");
    const Reason reason = whyNoRoute(plan.index, plan.words, plan.query("1", "3", 45));
    EXPECT_EQ(reason.text, "The bundle reaches 2 at 61 s, but the last way out toward 3, 2→3, closed at 60 s.");
    EXPECT_THAT(reason.contacts, ElementsAre(ContactId(2)));
    EXPECT_EQ(reason.node, plan.node("2"));
}

TEST(WhyNoRoute, NeverConnected) {
    const Indexed plan("1>2 [0,30) 1; 3>4 [0,30) 1; 2>3 [9,2) 1");
    EXPECT_THAT(whyNoRoute(plan.index, plan.words, plan.query("1", "4")).text, HasSubstr("no chain of contacts"));
    EXPECT_THAT(whyNoRoute(plan.index, plan.words, plan.query("2", "4")).text, HasSubstr("no contact leaves 2"));
}

TEST(WhyNoRoute, TheBundleDoesNotFitOrExpires) {
    const Indexed plan("1>2 [0,100) 0; 2>3 [0,10) 0 @10; 2>3 [50,100) 0 @10");
    Query query = plan.query("1", "3");
    query.size = {5000};
    const Reason large = whyNoRoute(plan.index, plan.words, query);
    EXPECT_THAT(large.text, HasSubstr("At most 500 B"));
    EXPECT_THAT(large.contacts, ElementsAre(ContactId(2)));
    query.size = {200};
    query.ttl = Duration::seconds(30);
    EXPECT_EQ(whyNoRoute(plan.index, plan.words, query).text,
              "The bundle expires at 30 s, waiting for 2→3 50–100. The earliest arrival is 70 s, which takes a time to "
              "live of 1 min 10 s.");
}

TEST(WhyNotSooner, IsTheLastWait) {
    const Indexed plan("1>2 [5,90) 4; 2>3 [0,7) 0; 2>3 [20,22) 0; 2>3 [40,90) 0; 3>4 [0,90) 1");
    const auto why = [&](int time, Bytes size) {
        Query query = plan.query("1", "4", time);
        query.size = size;
        return whyNotSooner(plan.index, plan.words, query, SabrSearch(plan.index).run(query).route.value());
    };
    EXPECT_EQ(why(0, {}).text, "It waits 11 s at 2 for the contact to 3 that opens at 20 s. The one before, 0–7, "
                               "closed 2 s before it got there.");
    EXPECT_THAT(why(0, {}).contacts, ElementsAre(ContactId(2), ContactId(1)));
    EXPECT_THAT(why(0, {3000}).text,
                HasSubstr("opens at 40 s. The one before, 20–22, has too little time left for 3 kB."));
    EXPECT_THAT(why(-100, {}).text, testing::EndsWith("before it got there. Its longest wait is 1 min 45 s, at 1."));
    EXPECT_EQ(why(50, {1000}).text, "It never waits: 3 s is transmission and 5 s light time.");
}

TEST(WhyNoRoute, EachReasonIsTrue) {
    Random random(6);
    std::map<std::string, int> seen;
    for (int round = 0; round < 6000; ++round) {
        const Indexed plan(randomPlan(random, 6, random.between(5, 40)));
        Query query = randomQuery(random, plan.plan);
        if (slowArrival(plan.plan, query)) {
            continue;
        }
        const Reason reason = whyNoRoute(plan.index, plan.words, query);
        ++seen[reason.code];
        const auto routed = [&] { return slowArrival(plan.plan, query).has_value(); };
        query.ttl = Duration::infinite();
        ASSERT_EQ(reason.code == "expires", routed());
        query.size = {};
        ASSERT_EQ(reason.code == "expires" || reason.code == "too-large", routed());
        query = {.from = query.from, .to = query.to, .at = query.at};
        if (reason.code == "closed") {
            ASSERT_FALSE(routed());
            query.to = reason.node;
            ASSERT_GE(slowArrival(plan.plan, query).value(), plan.plan.contacts[reason.contacts.at(0)].end);
        } else if (reason.code == "never-connected") {
            Plan always = plan.plan;
            for (Contact& contact : always.contacts) {
                contact.end = contact.carries() ? Time::infinite() : contact.end;
            }
            ASSERT_FALSE(slowArrival(always, query));
        }
    }
    for (const char* code : {"expires", "too-large", "avoided", "closed", "never-connected"}) {
        EXPECT_GT(seen[code], 10) << code;
    }
}

} // namespace hopscope::test

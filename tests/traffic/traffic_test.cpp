#include "core/formats/lists/bundle_list.h"
#include "core/traffic/traffic.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>

#include <set>

namespace hopscope::test {
using testing::ElementsAre;
using testing::HasSubstr;

namespace {

std::vector<std::string> outcomesOf(const Indexed& plan, std::string_view csv) {
    const BundleList list = parseBundles(readBundleRows(csv).rows, plan.words);
    const Traffic traffic = bookTraffic(plan.index, plan.words, list.bundles);
    std::vector<std::string> outcomes;
    for (const BundleList::Row& row : list.rows) {
        const Traffic::Outcome* outcome = row.bundle ? &traffic.outcomes[*row.bundle] : nullptr;
        outcomes.push_back(outcome == nullptr ? std::to_string(row.fault.line) + " " + row.fault.code
                           : outcome->route
                               ? plan.path(*outcome->route) + " at " + plan.words.time(outcome->route->arrival)
                               : outcome->reason.code);
    }
    return outcomes;
}

using BusySeconds = std::set<std::pair<ContactId, std::int64_t>>;

/// Every loopless route, second by second, on a plan where a byte takes a second. Returns the best keys.
void slowBooking(const Plan& plan, const BusySeconds& busy, const Bundle& bundle, std::vector<NodeId> path, Time ready,
                 Time validUntil, std::optional<std::tuple<Time, std::size_t, std::int64_t, NodeId>>& best) {
    if (path.back() == bundle.to) {
        const std::tuple keys(ready, path.size() - 1, -validUntil.count, path.at(1));
        best = std::min(keys, best.value_or(keys));
        return;
    }
    for (const ContactId id : plan.contacts.ids()) {
        const Contact& contact = plan.contacts[id];
        if (contact.from != path.back() || std::ranges::count(path, contact.to) > 0) {
            continue;
        }
        std::int64_t start = std::max(ready, contact.start).count / 1'000'000;
        for (std::int64_t second = start; second < start + bundle.size.count; ++second) {
            start = busy.contains({id, second}) ? second + 1 : start;
        }
        if (at(start) < contact.end && at(start + bundle.size.count) <= contact.end) {
            path.push_back(contact.to);
            slowBooking(plan, busy, bundle, path, at(start + bundle.size.count) + contact.owlt,
                        std::min(validUntil, contact.end), best);
            path.pop_back();
        }
    }
}

} // namespace

TEST(Traffic, ABookedContactSendsTheNextBundleAnotherWay) {
    const Indexed plan(
        "1>2 [0,100) 0; 1>3 [0,100) 0; 5>2 [0,100) 0; 5>3 [0,100) 0; 2>4 [0,100) 0 @100; 3>4 [10,110) 0 @100");
    EXPECT_THAT(outcomesOf(plan, "from,to,at,size,priority,ttl\n1,4,0,8000,1,\n5,4,0,8000,1,\n5,4,0,8000,1,"),
                ElementsAre("1-2-4 at 88 s", "5-3-4 at 90 s", "booked"));
}

TEST(Traffic, PriorityGoesFirstAndLaterBundlesFillGaps) {
    const Indexed plan("1>2 [0,100) 0 @1");
    EXPECT_THAT(
        outcomesOf(plan, "from,to,at,size,priority,ttl\n1,2,0,11,1\n1,2,10,20,2\n1,2,0,10,0\n1,2,0,5,0,20\n1,2,0,500"),
        ElementsAre("1-2 at 41 s", "1-2 at 30 s", "1-2 at 10 s", "booked", "too-large"));
}

TEST(Traffic, TheTimeToLiveThatItAdvisesCountsTheBookings) {
    const Indexed plan("1>2 [0,100) 0 @1");
    const std::vector<Bundle> bundles{{NodeId(0), NodeId(1), {}, {30}, 2},
                                      {NodeId(0), NodeId(1), {}, {10}, 1, Duration::seconds(5)}};
    EXPECT_THAT(bookTraffic(plan.index, plan.words, bundles).outcomes[1].reason.text,
                HasSubstr("a time to live of 40 s"));
}

TEST(Traffic, EqualsBookingSecondBySecond) {
    Random random(14);
    int delayed = 0;
    for (int round = 0; round < 300; ++round) {
        Plan source = randomPlan(random, 4, 30);
        for (Contact& contact : source.contacts) {
            contact.rate = Rate::bitsPerSecond(8);
        }
        const Indexed plan(std::move(source));
        std::vector<Bundle> bundles(25);
        for (Bundle& bundle : bundles) {
            bundle = {NodeId(random.below(2)),
                      NodeId(2 + random.below(2)),
                      at(random.between(0, 25)),
                      {random.between(0, 5)},
                      random.between(0, 2)};
        }
        std::ranges::stable_sort(bundles, {},
                                 [](const Bundle& bundle) { return std::pair(2 - bundle.priority, bundle.at); });
        const Traffic traffic = bookTraffic(plan.index, plan.words, bundles);
        BusySeconds busy;
        for (std::size_t i = 0; i < bundles.size(); ++i) {
            std::optional<std::tuple<Time, std::size_t, std::int64_t, NodeId>> best;
            slowBooking(plan.plan, busy, bundles[i], {bundles[i].from}, bundles[i].at, Time::infinite(), best);
            const auto& route = traffic.outcomes[i].route;
            ASSERT_EQ(route.has_value(), best.has_value()) << round;
            if (!route) {
                continue;
            }
            ASSERT_EQ(std::tuple(route->arrival, route->hops.size(), -route->validUntil.count,
                                 plan.plan.contacts[route->hops[0].contact].to),
                      *best)
                << round;
            for (const Hop& hop : route->hops) {
                delayed += hop.depart > std::max(hop.ready, plan.plan.contacts[hop.contact].start) ? 1 : 0;
                for (Time second = hop.depart; second < hop.sent; second = second + Duration::seconds(1)) {
                    ASSERT_TRUE(busy.emplace(hop.contact, second.count / 1'000'000).second);
                }
            }
        }
    }
    EXPECT_GT(delayed, 500);
}

TEST(BundleList, ABadRowNamesItsLineAndTheOthersBook) {
    const Indexed plan("1>2 [0,100) 0");
    EXPECT_THAT(
        outcomesOf(
            plan, "from,to,at,size,priority\n1,9\n1,2,0,1000\n1,2,x\n1,2,0,0,3\n1,2,0,1,000,1\n\"1,2\n1,2,0,\"1,000\""),
        ElementsAre("2 unknown-node", "1-2 at 1 s", "4 bad-time", "5 bad-priority", "6 bad-row", "7 bad-row",
                    "8 bad-row"));
    EXPECT_THAT(errorOf([] { readBundleRows("1,2,0,100"); }), HasSubstr("header with the columns from and to"));
    EXPECT_THAT(warningsOf(readBundleRows("from,to,sise")).at(0).message, HasSubstr("'sise' is ignored"));
}

TEST(BundleList, ReadsAsSpreadsheetsSaveIt) {
    const Indexed plan("1>2 [0,100) 0");
    for (const char* csv : {"Pass 7\n\nSize;To;FROM;At\n;;;\n1,5 kB;2;1;0,5\n",
                            "sep=\t\nfrom\tto\tat\tsize\n# a note\n \"1\" \t2\t00:00:00.5\t1500 # first"}) {
        EXPECT_THAT(outcomesOf(plan, csv), ElementsAre("1-2 at 2 s")) << csv;
    }
}

} // namespace hopscope::test

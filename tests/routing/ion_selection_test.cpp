#include "core/routing/fragments.h"
#include "core/routing/ion_selection.h"
#include "tests/support/plans.h"

#include <gmock/gmock.h>
#include <set>

namespace hopscope::test {
namespace {

/// Labels every contact, and takes the next by looking at them all.
std::vector<ContactId> plainContactSearch(const Plan& plan, const Query& query, std::set<ContactId> done) {
    std::map<ContactId, std::pair<Time, std::vector<ContactId>>> labels;
    std::pair<Time, std::vector<ContactId>> current{query.at, {}};
    for (NodeId node = query.from; node != query.to; node = plan.contacts[current.second.back()].to) {
        for (const ContactId id : plan.contacts.ids()) {
            const Contact& contact = plan.contacts[id];
            const Time arrival = std::max(current.first, contact.start) + contact.owlt;
            if (contact.from == node && contact.carries() && contact.end > current.first &&
                (!labels.contains(id) || arrival < labels[id].first)) {
                labels[id] = {arrival, current.second};
                labels[id].second.push_back(id);
            }
        }
        std::vector<std::tuple<Time, std::size_t, NodeId, NodeId, Time, ContactId>> open;
        for (const auto& [id, label] : labels) {
            if (const Contact& contact = plan.contacts[id]; !done.contains(id)) {
                open.emplace_back(label.first, label.second.size(), contact.from, contact.to, contact.start, id);
            }
        }
        if (open.empty()) {
            return {};
        }
        const ContactId next = std::get<ContactId>(std::ranges::min(open));
        done.insert(next);
        current = labels[next];
    }
    return current.second;
}

} // namespace

TEST(IonSelection, ChecksTheRoutesOfAPlainSearchInTurn) {
    Random random(1);
    std::size_t routes = 0;
    for (int trial = 0; trial < 2000; ++trial) {
        Plan plan = randomPlan(random, 6, 30);
        std::set<std::tuple<NodeId, NodeId, Time>> seen; // ION holds no two with one start.
        std::erase_if(plan.contacts,
                      [&](const Contact& one) { return !seen.emplace(one.from, one.to, one.start).second; });
        std::ranges::for_each(plan.contacts, [](Contact& one) { one.confidence = 0.5; }); // So that none is taken.
        const Indexed indexed(std::move(plan));
        const Query query{NodeId(0U), NodeId(1U), at(random.between(0, 10))};
        SearchStats stats;
        std::set<ContactId> firsts;
        for (const IonCandidate& candidate : selectAsIon(indexed.index, query, {}, stats)) {
            ASSERT_EQ(candidate.route.contacts(), plainContactSearch(indexed.plan, query, firsts)) << trial;
            firsts.insert(candidate.route.hops.front().contact);
            ++routes;
        }
        ASSERT_THAT(plainContactSearch(indexed.plan, query, firsts), testing::IsEmpty()) << trial;
    }
    EXPECT_GT(routes, 1000);
}

TEST(Fragments, AddUpKeepToTheirContactsAndNeverShareASecond) {
    Random random(2);
    int cut = 0;
    for (int trial = 0; trial < 1000; ++trial) {
        Plan plan = randomPlan(random, 4, 40);
        std::ranges::for_each(plan.contacts,
                              [&](Contact& one) { one.rate = Rate::bitsPerSecond(800 << random.between(0, 2)); });
        const Indexed indexed(std::move(plan));
        const Query query{NodeId(0U), NodeId(1U), {}, {random.between(1, 6000)}};
        Router router(indexed.index);
        const auto whole = router.best(query, Algorithm::Sabr).route;
        const std::vector<Piece> pieces = piecesOf(router, query, whole ? whole->arrival : Time::infinite());
        std::int64_t total = 0;
        std::map<ContactId, std::vector<Interval>> busy;
        for (const auto& [route, size] : pieces) {
            total += size.count;
            NodeId node = query.from;
            Time ready;
            for (const Hop& hop : route.hops) {
                const Contact& contact = indexed.plan.contacts[hop.contact];
                ASSERT_EQ(std::exchange(node, contact.to), contact.from);
                ASSERT_TRUE(hop.depart >= std::max(ready, contact.start) && hop.sent <= contact.end);
                ASSERT_EQ((hop.sent - hop.depart).count * contact.rate.millibits, size.count * 8'000'000'000);
                ASSERT_TRUE(std::ranges::all_of(busy[hop.contact], [&](Interval other) {
                    return other.end <= hop.depart || hop.sent <= other.start;
                }));
                busy[hop.contact].push_back({hop.depart, hop.sent});
                ready = hop.sent + contact.owlt;
            }
            ASSERT_EQ(std::pair(node, ready), std::pair(query.to, route.arrival));
            ASSERT_TRUE(!whole || ready < whole->arrival);
        }
        ASSERT_EQ(total, pieces.empty() ? 0 : query.size.count);
        cut += pieces.empty() ? 0 : 1;
    }
    EXPECT_GT(cut, 100);
}

} // namespace hopscope::test

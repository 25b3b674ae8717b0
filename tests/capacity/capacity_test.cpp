#include "core/capacity/capacity.h"
#include "core/traffic/bounds.h"
#include "tests/support/files.h"
#include "tests/support/plans.h"
#include "tests/support/scenarios.h"

#include <gmock/gmock.h>

namespace hopscope::test {
namespace {

/// A vertex for each node and second, and one byte at a time along any path.
class SecondBySecond {
public:
    SecondBySecond(const Plan& plan, int first, int last) : last_(last), spare_(plan.nodes.size() * 100) {
        for (int second = first; second < last; ++second) {
            for (const NodeId node : plan.nodes.ids()) {
                spare_[vertex(node, second)][vertex(node, second + 1)] = 1'000'000;
            }
            for (const Contact& contact : plan.contacts) {
                const int there = second + static_cast<int>(contact.owlt.count / 1'000'000);
                if (contact.interval().contains(at(second)) && there < last) {
                    spare_[vertex(contact.from, second)][vertex(contact.to, there)] += contact.rate.millibits / 8000;
                }
            }
        }
    }

    std::int64_t most(NodeId from, NodeId to, int first) {
        std::int64_t bytes = 0;
        for (; seen_.assign(spare_.size(), false), push(vertex(from, first), vertex(to, last_)); ++bytes) {
        }
        return bytes;
    }

private:
    static std::size_t vertex(NodeId node, int second) {
        return std::size_t{node.value} * 100 + static_cast<std::size_t>(second);
    }

    bool push(std::size_t from, std::size_t sink) {
        seen_[from] = true;
        for (auto& [to, spare] : spare_[from]) {
            if (spare > 0 && !seen_[to] && (to == sink || push(to, sink))) {
                --spare;
                ++spare_[to][from];
                return true;
            }
        }
        return false;
    }

    int last_;
    std::vector<std::map<std::size_t, std::int64_t>> spare_;
    std::vector<bool> seen_;
};

Capacity capacityBetween(const Plan& plan, const char* from, const char* to, Time until) {
    return capacityOf(plan, CapacityQuery::between(findNode(plan.nodes, from), findNode(plan.nodes, to), {{}, until}));
}

} // namespace

TEST(Capacity, AgreesWithAFlowSecondBySecond) {
    int positive = 0;
    for (std::uint64_t seed = 0; seed < 600; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        // Every twentieth is dense, and so is refined in the other way.
        Plan plan = seed % 20 == 0 ? randomPlan(random, 3, 600)
                                   : randomPlan(random, random.between(2, 7), random.between(3, 70));
        std::erase_if(plan.contacts, [](const Contact& contact) { return contact.rate == Rate::unlimited(); });
        const int first = random.between(0, 15);
        const int last = random.between(20, 70);
        const std::int64_t truth = SecondBySecond(plan, first, last).most(NodeId(0), NodeId(1), first);
        const Capacity capacity = capacityOf(plan, CapacityQuery::between(NodeId(0), NodeId(1), {at(first), at(last)}));
        ASSERT_LE(capacity.bytes.count, truth);
        ASSERT_GE(capacity.atMost.count, truth);
        ASSERT_LE(capacity.atMost.count - capacity.bytes.count, seed % 20 == 0 ? truth / 1000 : 0);
        positive += truth > 0 ? 1 : 0;

        std::int64_t cut = 0;
        for (const auto& [contact, bytes] : capacity.bottleneck) {
            cut += bytes.count;
            plan.contacts[contact].rate = {0};
        }
        ASSERT_LE(cut, capacity.atMost.count);
        ASSERT_GE(cut, truth - (seed % 20 == 0 ? std::ssize(capacity.bottleneck) : 0));
        ASSERT_EQ(SecondBySecond(plan, first, last).most(NodeId(0), NodeId(1), first), 0);
    }
    EXPECT_GT(positive, 400);
}

TEST(Capacity, AnUnlimitedRateIsLimitedByWhatComesBeforeAndAfter) {
    Plan plan = Indexed("1>2 [10,20) 0; 2>3 [0,15) 0; 1>4 [5,6) 0; 4>5 [0,5) 0").plan;
    std::for_each(plan.contacts.begin() + 1, plan.contacts.end(),
                  [](Contact& contact) { contact.rate = Rate::unlimited(); });
    EXPECT_EQ(capacityBetween(plan, "1", "3", at(20)).bytes.count, 5000);
    EXPECT_EQ(capacityBetween(plan, "1", "4", at(20)).bytes, Bytes::unlimited());
    EXPECT_EQ(capacityBetween(plan, "1", "5", at(20)).atMost.count, 0);
}

TEST(Capacity, MatchesAnIndependentFlowOnTheReferenceScenarios) {
    REQUIRE_DATA();
    for (const auto& [name, from, to, planned, actual] : {std::tuple("leo", "eosat", "eopcc", 32943.38, 31864.10),
                                                          {"lunar", "lb", "lbcc", 4860.00, 3844.68},
                                                          {"lunar", "lrov", "lrcc", 2402.65, 2362.61},
                                                          {"mars", "mr1", "mr1c", 233.507, 232.154},
                                                          {"mars", "mr2", "mr2c", 221.332, 214.959}}) {
        const PlanSource source = ccsdsScenario(name);
        for (auto [plan, gigabytes] : {std::pair(source.file.plan, planned), {*source.parts.actual, actual}}) {
            const Capacity real = capacityBetween(plan, from, to, at(2'592'000));
            EXPECT_LE(real.atMost.count - real.bytes.count, real.atMost.count / 1000);
            // That flow left light time aside.
            std::ranges::for_each(plan.contacts, [](Contact& contact) { contact.owlt = {}; });
            const Capacity instant = capacityBetween(plan, from, to, at(2'592'000));
            EXPECT_EQ(instant.bytes, instant.atMost);
            EXPECT_NEAR(static_cast<double>(instant.bytes.count) / 1e9, gigabytes, gigabytes < 1000 ? 0.001 : 0.01)
                << from;
        }
    }
}

TEST(Capacity, TheMarsRoversCompete) {
    REQUIRE_DATA();
    PlanSource source = ccsdsScenario("mars");
    Plan& plan = source.file.plan;
    std::ranges::for_each(plan.contacts, [](Contact& contact) { contact.owlt = {}; });
    std::erase_if(source.parts.flows, [](const Flow& flow) {
        return !flow.source.starts_with("ipn:11.") && !flow.source.starts_with("ipn:21.");
    });
    const Load load = loadOf(plan, source.parts, {});
    EXPECT_NEAR(static_cast<double>(boundOf(plan, load, load.streams.ids()).count) / 1e9, 317.6, 0.1);
}

} // namespace hopscope::test

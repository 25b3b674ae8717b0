#include "core/schedule/demand_groups.h"

#include "core/support/text.h"

namespace hopscope {
namespace {

/// Adds the nodes that reach a marked one by links that are always up, and that `counts`.
template <class Counts>
void spreadBack(const Plan& plan, IdVector<NodeId, bool>& marked, Counts counts) {
    std::vector<Contact> ground;
    std::ranges::copy_if(plan.contacts, std::back_inserter(ground),
                         [&](const Contact& one) { return !one.scheduled() && counts(one); });
    for (bool grew = true; std::exchange(grew, false);) {
        for (const Contact& contact : ground) {
            if (marked[contact.to] && !marked[contact.from]) {
                marked[contact.from] = grew = true;
            }
        }
    }
}

} // namespace

Bytes DemandGroup::askedOf(NodeId source) const {
    Bytes sum;
    std::ranges::for_each(demands, [&](const Demand& one) { sum.count += one.from == source ? one.atLeast.count : 0; });
    return sum;
}

CapacityQuery DemandGroup::query(Interval time) const {
    CapacityQuery asked{.time = time, .effort = 150'000'000};
    for (const NodeId node : isSource.ids()) {
        if (isSource[node]) {
            asked.supplies.push_back({node, {time.start - tick, time.start}});
        } else if (isSink[node]) {
            asked.sinks.push_back({node});
        }
    }
    return asked;
}

std::vector<DemandGroup> groupsOf(const Openings& openings) {
    const Plan& plan = openings.plan;
    const IdVector<NodeId, bool> none(plan.nodes.size());
    const auto clashes = [&](const DemandGroup& group, const Demand& demand) {
        IdVector<NodeId, bool> wired = group.isSink;
        wired[demand.to] = true;
        spreadBack(plan, wired, [](const Contact& /*any*/) { return true; });
        return wired[demand.from] ||
               std::ranges::any_of(group.demands, [&](const Demand& other) { return wired[other.from]; });
    };
    std::vector<DemandGroup> groups;
    for (const Demand& demand : openings.rules.demands) {
        if (clashes({{}, none, none}, demand)) {
            throw InputError("bad-rules",
                             "the demand from " + inQuotes(plan.nodes[demand.from].id) + " to " +
                                 inQuotes(plan.nodes[demand.to].id) +
                                 " needs no pass, since links that are always up join them",
                             demand.line);
        }
        const auto fitting =
            std::ranges::find_if(groups, [&](const DemandGroup& group) { return !clashes(group, demand); });
        DemandGroup& group = fitting != groups.end() ? *fitting : groups.emplace_back(DemandGroup{{}, none, none});
        group.demands.push_back(demand);
        group.isSource[demand.from] = group.isSink[demand.to] = true;
    }
    std::vector<DemandGroup> single;
    for (DemandGroup& group : groups) {
        const bool oneHome = std::ranges::all_of(group.demands, [&](const Demand& demand) {
            IdVector<NodeId, bool> wired = none;
            wired[demand.to] = true;
            spreadBack(plan, wired, [](const Contact& /*any*/) { return true; });
            return std::ranges::all_of(group.demands, [&](const Demand& other) { return wired[other.to]; });
        });
        for (Demand& demand : group.demands) {
            if (!oneHome && demand.atLeast > Bytes{}) {
                DemandGroup& own = single.emplace_back(DemandGroup{{demand}, none, none, {}, false});
                own.isSource[demand.from] = own.isSink[demand.to] = true;
                demand.atLeast = {};
            }
        }
    }
    groups.insert(groups.end(), single.begin(), single.end());
    for (DemandGroup& group : groups) {
        IdVector<NodeId, bool> wired = group.isSink;
        spreadBack(plan, wired, [](const Contact& /*any*/) { return true; });
        std::int64_t fastest = 0;
        for (const Contact& contact : plan.contacts) {
            fastest = std::max(fastest, contact.scheduled() && wired[contact.to] ? contact.rate.millibits : 0);
        }
        group.isHome = group.isSink;
        spreadBack(plan, group.isHome, [&](const Contact& one) {
            return one.rate.millibits / 2 >= fastest && one.start <= openings.horizon.start;
        });
    }
    return groups;
}

} // namespace hopscope

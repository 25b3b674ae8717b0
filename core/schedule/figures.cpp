#include "core/schedule/figures.h"

#include "core/plan/quantities.h"
#include "core/schedule/demand_groups.h"
#include "core/support/text.h"

#include <cmath>
#include <fmt/format.h>
#include <map>

namespace hopscope {
namespace {

void measureDemands(const Plan& plan, const Openings& visible, ScheduleFigures& figures, Progress& progress) {
    const auto fallsShort = [](Bytes got, Bytes asked) { return got.count < asked.count - asked.count / 1000; };
    for (const Demand& demand : visible.rules.demands) {
        CapacityQuery query = CapacityQuery::between(demand.from, demand.to, visible.horizon);
        query.effort = 150'000'000;
        if (const Bytes got = figures.alone.emplace_back(capacityOf(plan, query, progress).bytes);
            fallsShort(got, demand.atLeast)) {
            figures.unmet.push_back(
                {Severity::Error, "demand-unmet", demand.line,
                 fmt::format("{} can send {} to {}, and the demand is {}", plan.label(demand.from),
                             goalValueText(Goal::MostData, static_cast<double>(got.count)), plan.label(demand.to),
                             goalValueText(Goal::MostData, static_cast<double>(demand.atLeast.count)))});
        }
    }
    for (const DemandGroup& group : groupsOf(visible)) {
        if (!group.counts) {
            continue;
        }
        CapacityQuery query = group.query(visible.horizon);
        figures.joint.count += std::min(Bytes::unlimited().count / 1024, capacityOf(plan, query, progress).bytes.count);
        Bytes asked;
        for (Supply& supply : query.supplies) {
            supply.bytes = group.askedOf(supply.node);
            asked.count += supply.bytes.count;
        }
        if (query.supplies.size() > 1 && asked > Bytes{} && figures.unmet.empty()) {
            if (const Bytes got = capacityOf(plan, query, progress).bytes; fallsShort(got, asked)) {
                figures.unmet.push_back(
                    {Severity::Error, "demand-unmet", group.demands.front().line,
                     fmt::format("each demand can be met alone, but together they get {} of the {} that they ask for",
                                 sizeText(got), sizeText(asked))});
            }
        }
    }
}

} // namespace

ScheduleFigures ScheduleFigures::of(const Plan& plan, const Openings& visible, Progress& progress) {
    const Openings made(plan, {});
    ScheduleFigures figures{.passes = made.all.size()};
    IdVector<NodeId, std::vector<Interval>> at(plan.nodes.size());
    std::map<std::pair<NodeId, NodeId>, Duration> served;
    for (const Opening& pass : made.all) {
        figures.total = figures.total + pass.span.length();
        served[{pass.a, pass.b}] = served[{pass.a, pass.b}] + pass.span.length();
        at[pass.a].push_back(pass.span);
        at[pass.b].push_back(pass.span);
    }
    std::optional<Duration> least;
    for (const Opening& opening : visible.all) {
        least =
            opening.usable() ? std::min(least.value_or(Duration::infinite()), served[{opening.a, opening.b}]) : least;
    }
    figures.leastServed = least.value_or(Duration{});
    IdVector<NodeId, bool> listed(at.size());
    for (const Bank& bank : visible.banks) {
        if (bank.openings.empty() || listed[bank.node]) {
            continue;
        }
        listed[bank.node] = true;
        OfNode& own = figures.nodes.emplace_back(OfNode{bank.node, at[bank.node].size()});
        std::ranges::sort(at[bank.node]);
        Time reached = visible.horizon.start;
        for (const Interval pass : at[bank.node]) {
            own.used = own.used + pass.length();
            own.longestGap = std::max(own.longestGap, pass.start - reached);
            reached = std::max(reached, pass.end);
        }
        own.longestGap = std::max(own.longestGap, visible.horizon.end - reached);
    }
    measureDemands(plan, visible, figures, progress);
    return figures;
}

double ScheduleFigures::valueOf(Goal goal) const {
    return goal == Goal::MostData ? static_cast<double>(joint.count)
                                  : (goal == Goal::MostTime ? total : leastServed).inSeconds();
}

std::string goalValueText(Goal goal, double value) {
    if (goal == Goal::MostData) {
        return value >= 1e9 && value < 1e13 ? fmt::format("{:.1f} GB", value / 1e9)
                                            : sizeText({std::llround(std::min(value, 9e18))});
    }
    return value >= 3600 ? fmt::format("{:.1f} h", value / 3600) : durationText({std::llround(value * 1e6)});
}

std::string scheduleVerdict(Goal goal, double value, double bound) {
    const std::string own = goalValueText(goal, value);
    const std::string said = goal == Goal::MostData   ? own + " can be delivered"
                             : goal == Goal::MostTime ? own + " of contact"
                                                      : "The least served link gets " + own;
    return said + (value >= bound * (1 - 5e-4) ? ", and no schedule does better."
                                               : fmt::format(", within {:.1f}% of {}, which no schedule can pass.",
                                                             100 * (1 - value / bound), goalValueText(goal, bound)));
}

} // namespace hopscope

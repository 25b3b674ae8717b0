#include "tests/support/slow_schedule.h"

#include <algorithm>
#include <functional>
#include <map>
#include <set>

namespace hopscope::test {
namespace {

using Ends = std::pair<NodeId, NodeId>;

struct SlowPass {
    Ends ends;
    Interval span;
    std::set<std::string> types;
};

std::vector<SlowPass> slowPassesOf(const Plan& plan) {
    std::vector<Contact> sorted = plan.contacts;
    std::ranges::sort(sorted, {}, &Contact::start);
    std::vector<SlowPass> passes;
    std::map<Ends, std::size_t> last;
    for (const Contact& contact : sorted) {
        if (const Ends ends = std::minmax(contact.from, contact.to); contact.scheduled()) {
            if (!last.contains(ends) || passes[last[ends]].span.end < contact.start) {
                last[ends] = passes.size();
                passes.push_back({ends, contact.interval()});
            }
            passes[last[ends]].span.end = std::max(passes[last[ends]].span.end, contact.end);
            passes[last[ends]].types.emplace(plan.typeOf(contact));
        }
    }
    return passes;
}

std::string brokenBy(const std::vector<SlowPass>& passes, const ScheduleRules& rules) {
    for (const AntennaRule& rule : rules.rules) {
        for (const NodeId node : rule.nodes) {
            std::vector<Time> antennas(static_cast<std::size_t>(rule.atOnce.value_or(0)), Time::never());
            Duration used;
            for (const SlowPass& pass : passes) {
                if ((pass.ends.first != node && pass.ends.second != node) ||
                    (!rule.types.empty() && std::ranges::none_of(rule.types, [&](const std::string& type) {
                        return pass.types.contains(type);
                    }))) {
                    continue;
                }
                used = used + pass.span.length();
                const auto free = std::ranges::find_if(antennas, [&](Time time) { return time <= pass.span.start; });
                if (pass.span.length() < rule.minPass || pass.span.length() > rule.maxPass || used > rule.hours ||
                    (rule.atOnce && free == antennas.end())) {
                    return "node " + std::to_string(node.value) + " at " + std::to_string(pass.span.start.inSeconds());
                }
                if (rule.atOnce) {
                    *free = pass.span.end + rule.gap;
                }
            }
        }
    }
    return {};
}

/// Ford and Fulkerson, on a copy of each node for each cell.
double slowFlow(const std::vector<Contact>& cells, const ScheduleRules& rules, std::size_t nodes, Duration cell,
                std::size_t count) {
    const std::size_t source = nodes * count;
    std::vector<std::map<std::size_t, double>> spare(source + 2);
    for (std::size_t vertex = 0; vertex < source; ++vertex) {
        spare[vertex][vertex + 1] = vertex % count == count - 1 ? 0 : 1e18;
    }
    for (const Demand& demand : rules.demands) {
        spare[source][demand.from.value * count] = spare[demand.to.value * count + count - 1][source + 1] = 1e18;
    }
    for (const Contact& one : cells) {
        const auto step = static_cast<std::size_t>(one.start.count / cell.count);
        spare[one.from.value * count + step][one.to.value * count + step] +=
            static_cast<double>(one.rate.volume(cell).count);
        spare[one.to.value * count + step][one.from.value * count + step] +=
            static_cast<double>(one.rate.volume(cell).count);
    }
    std::vector<bool> seen;
    const std::function<double(std::size_t, double)> push = [&](std::size_t at, double most) {
        seen[at] = true;
        for (auto& [to, left] : spare[at]) {
            if (const double sent = left <= 0 || seen[to] ? 0
                                    : to == source + 1    ? most
                                                          : push(to, std::min(most, left));
                sent > 0) {
                left -= sent;
                spare[to][at] += sent;
                return sent;
            }
        }
        return 0.0;
    };
    for (double total = 0;;) {
        seen.assign(spare.size(), false);
        const double sent = push(source, 1e18);
        if (sent == 0) {
            return total;
        }
        total += sent;
    }
}

} // namespace

std::string brokenRule(const Plan& plan, const Plan& visible, const ScheduleRules& rules) {
    std::multimap<Ends, Interval> windows;
    std::ranges::for_each(visible.contacts,
                          [&](const Contact& one) { windows.emplace(Ends(one.from, one.to), one.interval()); });
    for (const Contact& one : plan.contacts) {
        if (const auto [first, last] = windows.equal_range({one.from, one.to});
            std::none_of(first, last, [&](const auto& window) {
                return window.second.start <= one.start && one.end <= window.second.end;
            })) {
            return "out of sight at " + std::to_string(one.start.inSeconds());
        }
    }
    return brokenBy(slowPassesOf(plan), rules);
}

double bruteForce(const Plan& visible, const ScheduleRules& rules, Duration cell) {
    std::vector<Contact> cells;
    for (const Contact& window : visible.contacts) {
        for (Time time = window.start; window.from < window.to && time < window.end; time = time + cell) {
            cells.push_back({window.from, window.to, time, time + cell, window.rate});
        }
    }
    double best = 0;
    std::set<Ends> servable;
    std::vector<std::map<Ends, double>> fairOnes;
    for (std::uint32_t mask = 0; mask < 1U << cells.size(); ++mask) {
        Plan plan;
        std::map<Ends, double> served;
        for (std::size_t i = 0; i < cells.size(); ++i) {
            if ((mask >> i & 1U) != 0) {
                plan.contacts.push_back(cells[i]);
                served[{cells[i].from, cells[i].to}] += cell.inSeconds();
            }
        }
        if (!brokenBy(slowPassesOf(plan), rules).empty()) {
            continue;
        }
        std::ranges::for_each(served, [&](const auto& one) { servable.insert(one.first); });
        fairOnes.push_back(served);
        best =
            std::max(best, rules.goal == Goal::MostTime ? cell.inSeconds() * static_cast<double>(plan.contacts.size())
                           : rules.goal == Goal::MostData
                               ? slowFlow(plan.contacts, rules, visible.nodes.size(), cell,
                                          static_cast<std::size_t>(visible.extent().end.count / cell.count))
                               : 0);
    }
    for (const auto& served : fairOnes) {
        if (rules.goal == Goal::Fairness && !served.empty() && served.size() == servable.size()) {
            best = std::max(best,
                            std::ranges::min_element(served, {}, [](const auto& one) { return one.second; })->second);
        }
    }
    return best;
}

double leastServedByFcp(const Plan& visible) {
    const std::vector<SlowPass> windows = slowPassesOf(visible);
    std::set<Time> edges;
    std::ranges::for_each(windows, [&](const SlowPass& one) { edges.insert({one.span.start, one.span.end}); });
    std::map<Ends, double> denied;
    std::map<Ends, double> served;
    for (auto edge = edges.begin(); std::next(edge) != edges.end(); ++edge) {
        std::vector<Ends> open;
        std::ranges::for_each(
            windows, [&](const SlowPass& one) { open.insert(open.end(), one.span.contains(*edge) ? 1 : 0, one.ends); });
        // The matching whose links have been denied the most.
        std::pair<double, std::uint32_t> best;
        for (std::uint32_t mask = 0; mask < 1U << open.size(); ++mask) {
            std::set<NodeId> taken;
            double weight = 0;
            for (std::size_t i = 0; i < open.size(); ++i) {
                weight += (mask >> i & 1U) == 0 ? 0
                          : taken.insert(open[i].first).second && taken.insert(open[i].second).second
                              ? denied[open[i]] + 1e-3
                              : -1e18;
            }
            best = std::max(best, {weight, mask});
        }
        for (std::size_t i = 0; i < open.size(); ++i) {
            served.try_emplace(open[i]);
            ((best.second >> i & 1U) != 0 ? served : denied)[open[i]] += (*std::next(edge) - *edge).inSeconds();
        }
    }
    return std::ranges::min_element(served, {}, [](const auto& one) { return one.second; })->second;
}

} // namespace hopscope::test

#include "core/schedule/grid_model.h"

#include "core/schedule/demand_groups.h"
#include "core/schedule/linear_programme.h"

#include <map>
#include <numeric>
#include <set>

namespace hopscope {
namespace {

using Variable = LinearProgramme::Variable;
using Sum = LinearProgramme::Sum;
using Grid = std::vector<Time>;

constexpr std::size_t mostCandidates = 2500;
constexpr std::size_t mostShares = 12'000;

Grid edgesOf(const Openings& openings) {
    std::set<Time> edges;
    for (const Opening& opening : openings.all) {
        edges.insert({opening.span.start, opening.span.end});
    }
    std::ranges::for_each(openings.rules.locked,
                          [&](const PassSpan& pass) { edges.insert({pass.span.start, pass.span.end}); });
    return {edges.begin(), edges.end()};
}

std::size_t cellAt(const Grid& grid, Time time) {
    return static_cast<std::size_t>(std::ranges::upper_bound(grid, time) - grid.begin()) - 1;
}

/// Stops once there are too many.
std::vector<std::pair<OpeningId, Interval>> candidatesOn(const Openings& openings, const Grid& grid) {
    std::vector<std::pair<OpeningId, Interval>> found;
    for (const OpeningId id : openings.all.ids()) {
        const Opening& opening = openings.all[id];
        for (std::size_t i = cellAt(grid, opening.span.start), last = cellAt(grid, opening.span.end);
             i < last && found.size() <= mostCandidates; ++i) {
            for (std::size_t j = i + 1; j <= last && grid[j] - grid[i] <= opening.most; ++j) {
                if (grid[j] - grid[i] >= opening.least) {
                    found.emplace_back(id, Interval{grid[i], grid[j]});
                }
            }
        }
    }
    return found;
}

/// The lattice of all the problem's times if that is coarse enough, and otherwise the times that rules make of known
/// ones.
Grid gridFor(const Openings& openings, const Chosen& known) {
    Grid grid = edgesOf(openings);
    std::set<Duration> steps;
    for (const AntennaRule& rule : openings.rules.rules) {
        steps.insert({rule.minPass, rule.maxPass, rule.gap, rule.hours});
    }
    std::erase_if(steps, [&](Duration step) { return step == Duration{} || step >= openings.horizon.length(); });
    const auto refine = [&](Grid more) {
        more.insert(more.end(), grid.begin(), grid.end());
        std::erase_if(more, [&](Time time) { return time < openings.horizon.start || time > openings.horizon.end; });
        std::ranges::sort(more);
        more.erase(std::unique(more.begin(), more.end()), more.end());
        const bool fits = more.size() <= 400 && candidatesOn(openings, more).size() <= mostCandidates;
        grid = fits ? more : grid;
        return fits;
    };
    std::int64_t common = 0;
    std::ranges::for_each(grid, [&](Time time) { common = std::gcd(common, (time - grid.front()).count); });
    std::ranges::for_each(steps, [&](Duration step) { common = std::gcd(common, step.count); });
    Grid lattice;
    for (Time time = grid.front(); time < grid.back() && lattice.size() <= 400; time = time + Duration{common}) {
        lattice.push_back(time);
    }
    if (refine(lattice)) {
        return grid;
    }
    Grid ends;
    for (const std::vector<Interval>& passes : known) {
        std::ranges::for_each(passes, [&](Interval pass) { ends.insert(ends.end(), {pass.start, pass.end}); });
    }
    refine(ends);
    for (const Duration step : steps) {
        Grid shifted;
        std::ranges::for_each(grid, [&](Time time) { shifted.insert(shifted.end(), {time - step, time + step}); });
        refine(shifted);
    }
    return grid;
}

/// Each opening has a share of each of its cells. The goal is in terms of those.
class CellModel {
public:
    CellModel(const Openings& openings, Grid grid, bool mindsDemands)
        : openings_(openings), grid_(std::move(grid)), shares_(openings.all.size()) {
        const Goal goal = openings.rules.goal;
        IdVector<PairId, Sum> served(openings.pairs.size());
        std::map<std::pair<BankId, std::size_t>, Sum> taken;
        IdVector<BankId, Sum> hours(openings.banks.size());
        for (const OpeningId id : openings.all.ids()) {
            const Opening& opening = openings.all[id];
            for (std::size_t cell = cellAt(grid_, opening.span.start);
                 opening.usable() && grid_[cell] < opening.span.end; ++cell) {
                const Variable share = programme.add(0, 1, goal == Goal::MostTime ? secondsOf(cell) : 0);
                shares_[id].emplace(cell, share);
                served[opening.pair].emplace_back(share, -secondsOf(cell));
                for (const BankId bank : opening.banks) {
                    taken[{bank, cell}].emplace_back(share, 1);
                    hours[bank].emplace_back(share, secondsOf(cell));
                }
            }
        }
        for (auto& [place, sum] : taken) {
            if (const auto most = openings.banks[place.first].atOnce; most && std::ssize(sum) > *most) {
                programme.requireAtMost(std::move(sum), *most);
            }
        }
        for (const BankId bank : hours.ids()) {
            programme.requireAtMost(openings.banks[bank].hours.finite() ? hours[bank] : Sum{},
                                    openings.banks[bank].hours.inSeconds());
        }
        const Variable least = programme.add(0, goal == Goal::Fairness ? openings.horizon.length().inSeconds() : 0, 1);
        for (Sum& sum : served) {
            if (goal == Goal::Fairness && !sum.empty()) {
                sum.emplace_back(least, 1);
                programme.requireAtMost(std::move(sum), 0);
            }
        }
        for (const Contact& contact : openings.plan.contacts) {
            const double rate = static_cast<double>(contact.rate.millibits) / 8000;
            unit = goal == Goal::MostData && contact.scheduled() && contact.rate != Rate::unlimited()
                       ? std::max(unit, rate)
                       : unit;
        }
        for (const DemandGroup& group : goal == Goal::MostData ? groupsOf(openings) : std::vector<DemandGroup>{}) {
            addFlow(group, mindsDemands);
        }
    }

    /// A variable for each candidate, in order.
    std::vector<Variable> addPasses(const std::vector<std::pair<OpeningId, Interval>>& candidates) {
        std::vector<Variable> picks;
        std::map<std::pair<OpeningId, std::size_t>, Sum> covers;
        std::map<std::pair<OpeningId, std::size_t>, Sum> nears;
        std::map<std::pair<BankId, std::size_t>, Sum> taken;
        for (const auto& [id, span] : candidates) {
            const Opening& opening = openings_.all[id];
            const Variable pick = picks.emplace_back(programme.add(
                std::ranges::count(openings_.rules.locked, PassSpan{opening.a, opening.b, span}) > 0 ? 1 : 0, 1, 0,
                true));
            const auto cellsUntil = [&, start = span.start](Time end, const auto& visit) {
                for (std::size_t cell = cellAt(grid_, start); cell + 1 < grid_.size() && grid_[cell] < end; ++cell) {
                    visit(cell);
                }
            };
            cellsUntil(span.end, [&, own = id](std::size_t cell) { covers[{own, cell}].emplace_back(pick, 1); });
            cellsUntil(span.end + opening.apart,
                       [&, own = id](std::size_t cell) { nears[{own, cell}].emplace_back(pick, 1); });
            for (const BankId bank : opening.banks) {
                if (openings_.banks[bank].gap > Duration{}) {
                    cellsUntil(span.end + openings_.banks[bank].gap,
                               [&](std::size_t cell) { taken[{bank, cell}].emplace_back(pick, 1); });
                }
            }
        }
        for (const OpeningId id : shares_.ids()) {
            for (const auto& [cell, share] : shares_[id]) {
                Sum sum = covers[{id, cell}];
                sum.emplace_back(share, -1);
                programme.requireAtMost(sum, 0);
                std::ranges::for_each(sum, [](auto& term) { term.second = -term.second; });
                programme.requireAtMost(sum, 0);
                programme.requireAtMost(openings_.all[id].apart > Duration{} ? nears[{id, cell}] : Sum{}, 1);
            }
        }
        for (auto& [place, sum] : taken) {
            programme.requireAtMost(std::move(sum), openings_.banks[place.first].atOnce.value_or(1));
        }
        return picks;
    }

    LinearProgramme programme;
    double unit = 1; ///< Of the objective, which keeps the solver's numbers alike in size.

private:
    double secondsOf(std::size_t cell) const { return (grid_[cell + 1] - grid_[cell]).inSeconds(); }

    /// Data sent in a cell is taken to arrive in the first cell that it could, so that the optimum is a bound.
    void addFlow(const DemandGroup& group, bool mindsDemands) {
        std::map<std::pair<NodeId, std::size_t>, Sum> balances;
        IdVector<NodeId, Sum> sent(openings_.plan.nodes.size());
        const auto send = [&](const Contact& contact, std::size_t cell, Variable share) {
            const Interval part =
                contact.interval().within({grid_[cell], std::min(grid_[cell + 1], grid_.back() - contact.owlt)});
            if (part.empty() || group.isSink[contact.from] || group.isSource[contact.to]) {
                return;
            }
            const double rate = static_cast<double>(contact.rate.millibits) / 8000 / unit;
            const Variable flow =
                programme.add(0, rate > 1e6 ? LinearProgramme::unlimited : rate * part.length().inSeconds(),
                              group.counts && group.isSink[contact.to] ? 1 : 0);
            if (share.valid() && rate <= 1e6) {
                programme.requireAtMost({{flow, 1}, {share, -rate * secondsOf(cell)}}, 0);
            }
            if (group.isSource[contact.from]) {
                sent[contact.from].emplace_back(flow, -1);
            } else {
                balances[{contact.from, cell}].emplace_back(flow, 1);
            }
            if (!group.isSink[contact.to]) {
                balances[{contact.to, cellAt(grid_, part.start + contact.owlt)}].emplace_back(flow, -1);
            }
        };
        for (const OpeningId id : shares_.ids()) {
            for (const auto& [cell, share] : shares_[id]) {
                for (const ContactId contact : openings_.all[id].contacts) {
                    send(openings_.plan.contacts[contact], cell, share);
                }
            }
        }
        for (const Contact& contact : openings_.plan.contacts) {
            for (std::size_t cell = 0; !contact.scheduled() && contact.carries() && cell + 1 < grid_.size(); ++cell) {
                send(contact, cell, {});
            }
        }
        for (auto balance = balances.begin(); balance != balances.end(); ++balance) {
            if (const auto next = std::next(balance);
                next != balances.end() && next->first.first == balance->first.first) {
                const Variable stored = programme.add(0, LinearProgramme::unlimited);
                balance->second.emplace_back(stored, 1);
                next->second.emplace_back(stored, -1);
            }
            programme.requireAtMost(balance->second, 0);
            std::ranges::for_each(balance->second, [](auto& term) { term.second = -term.second; });
            programme.requireAtMost(mindsDemands ? balance->second : Sum{}, 0);
        }
        for (const NodeId node : sent.ids()) {
            if (mindsDemands && group.askedOf(node) > Bytes{}) {
                sent[node].emplace_back(programme.add(0, LinearProgramme::unlimited, -50), -1);
                programme.requireAtMost(sent[node], -static_cast<double>(group.askedOf(node).count) / unit);
            }
        }
    }

    const Openings& openings_;
    Grid grid_;
    IdVector<OpeningId, std::map<std::size_t, Variable>> shares_;
};

bool isSmallOn(const Openings& openings, const Grid& grid) {
    const bool flows = openings.rules.goal == Goal::MostData;
    std::size_t size = flows ? grid.size() * static_cast<std::size_t>(std::ranges::count(
                                                 openings.plan.contacts, Time::infinite(), &Contact::end))
                             : 0;
    for (const Opening& opening : openings.all) {
        size += (cellAt(grid, opening.span.end) - cellAt(grid, opening.span.start)) * (flows ? 4 : 1);
    }
    return !openings.all.empty() && size <= mostShares;
}

} // namespace

std::optional<double> relaxedBoundOf(const Openings& openings, const std::function<bool()>& isLate) {
    if (!isSmallOn(openings, edgesOf(openings))) {
        return std::nullopt;
    }
    const CellModel model(openings, edgesOf(openings), false);
    const auto optimum = model.programme.relaxedOptimum(isLate);
    return optimum ? std::optional(*optimum * model.unit) : std::nullopt;
}

std::optional<Chosen> solveOnGrid(const Openings& openings, const Chosen& known, const std::function<bool()>& isLate) {
    if (openings.all.empty() || openings.all.size() > 100) {
        return std::nullopt;
    }
    const Grid grid = gridFor(openings, known);
    const auto candidates = candidatesOn(openings, grid);
    if (candidates.size() > mostCandidates || !isSmallOn(openings, grid)) {
        return std::nullopt;
    }
    CellModel model(openings, grid, true);
    const std::vector<Variable> picks = model.addPasses(candidates);
    const auto values = model.programme.solve(isLate);
    Chosen chosen(openings.all.size());
    for (std::size_t i = 0; values && i < picks.size(); ++i) {
        if ((*values)[picks[i]] > 0.5) {
            chosen[candidates[i].first].push_back(candidates[i].second);
        }
    }
    return values ? std::optional(chosen) : std::nullopt;
}

} // namespace hopscope

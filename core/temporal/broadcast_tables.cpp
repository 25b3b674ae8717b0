#include "core/temporal/broadcast_tables.h"

#include "core/routing/arrival_curve.h"
#include "core/support/parallel.h"
#include "core/temporal/broadcast_tree.h"

#include <set>
#include <tuple>

namespace hopscope {
namespace {

void sortUnique(std::vector<Time>& times) {
    std::ranges::sort(times);
    times.erase(std::unique(times.begin(), times.end()), times.end());
}

/// The tree can change only where some link starts or stops giving its receiver's earliest arrival.
std::vector<Time> possibleChanges(const LagNetwork& network, NodeId emitter, Progress& progress) {
    const ContactIndex& index = network.index();
    // Curves of a long plan would be copied whole for each small gain, so the dates are taken in stretches.
    const auto stretches = static_cast<std::int64_t>(index.slotCount() / 2000 + 1);
    const Interval all = network.dates();
    const Duration length{all.length().count / stretches + 1};
    std::set<Time> dates{all.start};
    for (Time start = all.start; start < all.end; start = start + length) {
        const Interval stretch{start, std::min(all.end, start + length)};
        const auto curves = arrivalCurves(index, {.from = emitter}, stretch, progress);
        dates.insert(start);
        for (const LinkId id : index.links()) {
            progress.check();
            const Link& link = index.link(id);
            // A tick less, because a link that only ties matters too.
            if (link.to != emitter && curves[link.from].beats(curves[link.to], link.leastOwlt - tick)) {
                for (const Interval tie : curves[link.from].across(index, link).ties(curves[link.to])) {
                    dates.insert({tie.start, tie.end});
                }
            }
        }
    }
    return {dates.begin(), dates.lower_bound(all.end)};
}

} // namespace

std::vector<Time> BroadcastTables::changes() const {
    std::vector<Time> dates;
    for (const auto& rows : parents) {
        for (const ParentRow& row : rows) {
            dates.push_back(row.dates.start);
        }
    }
    sortUnique(dates);
    return dates;
}

std::vector<ChildRow> childRows(const LagNetwork& network, std::span<const Claim> claims) {
    const Interval dates = network.dates();
    std::vector<std::tuple<Time, bool, NodeId>> edges; // At one date, a claim ends before the next begins.
    for (const Claim& claim : claims) {
        const Duration shift = network.repeatsBefore(claim.dates.start);
        for (const Duration back :
             {shift, network.options().period ? shift + *network.options().period : Duration::infinite()}) {
            if (const Interval part = Interval{claim.dates.start - back, claim.dates.end - back}.within(dates);
                !part.empty() && back.finite()) {
                edges.insert(edges.end(), {{part.start, true, claim.node}, {part.end, false, claim.node}});
            }
        }
    }
    std::ranges::sort(edges);
    std::vector<ChildRow> rows;
    std::set<NodeId> present;
    auto edge = edges.begin();
    for (Time date = dates.start; date < dates.end; date = rows.back().dates.end) {
        for (; edge != edges.end() && get<Time>(*edge) == date; ++edge) {
            if (get<bool>(*edge)) {
                present.insert(get<NodeId>(*edge));
            } else {
                present.erase(get<NodeId>(*edge));
            }
        }
        if (rows.empty() || !std::ranges::equal(rows.back().children, present)) {
            rows.push_back({{date, date}, {present.begin(), present.end()}});
        }
        rows.back().dates.end = edge == edges.end() ? dates.end : get<Time>(*edge);
    }
    rows.back().dates.end = network.endless() ? Time::infinite() : dates.end;
    return rows;
}

std::vector<ParentRow> parentRows(const LagNetwork& network, std::span<const Claim> claims) {
    std::vector<ParentRow> rows;
    for (const ChildRow& row : childRows(network, claims)) {
        rows.push_back({row.dates, row.children.empty() ? NodeId{} : row.children.front()});
    }
    return rows;
}

void deriveChildren(const LagNetwork& network, BroadcastTables& tables) {
    IdVector<NodeId, std::vector<Claim>> claims(network.nodeCount());
    for (const NodeId child : tables.parents.ids()) {
        for (const ParentRow& row : tables.parents[child]) {
            if (row.parent.valid()) {
                claims[row.parent].push_back({row.dates, child});
            }
        }
    }
    tables.children.clear();
    for (const auto& own : claims) {
        tables.children.push_back(childRows(network, own));
    }
}

BroadcastTables broadcastTables(const LagNetwork& network, NodeId emitter, Progress& progress) {
    const std::vector<Time> dates = possibleChanges(network, emitter, progress);
    const Time end = network.endless() ? Time::infinite() : network.dates().end;
    BroadcastTables tables{IdVector<NodeId, std::vector<ParentRow>>(network.nodeCount())};
    std::vector<std::optional<TreeSearch>> searches(network.index().links().size() > 2000 ? usualThreads() : 1);
    const std::size_t batch = std::clamp<std::size_t>(1'000'000 / (network.nodeCount() + 1), 2, 512);
    std::vector<IdVector<NodeId, NodeId>> trees(std::min(batch, dates.size()),
                                                IdVector<NodeId, NodeId>(network.nodeCount()));
    for (std::size_t i = 0; i < dates.size(); ++i) {
        if (i % batch == 0) {
            inParallel(std::min(batch, dates.size() - i), searches.size(), [&](std::size_t date, std::size_t worker) {
                progress.report(i, dates.size());
                TreeSearch& search = searches[worker] ? *searches[worker] : searches[worker].emplace(network);
                search.grow(emitter, Moment::after(dates[i + date]));
                for (const NodeId node : trees[date].ids()) {
                    trees[date][node] = search.parent(node);
                }
            });
        }
        const IdVector<NodeId, NodeId>& parents = trees[i % batch];
        for (const NodeId node : tables.parents.ids()) {
            auto& rows = tables.parents[node];
            if (node != emitter && (rows.empty() || rows.back().parent != parents[node])) {
                if (!rows.empty()) {
                    rows.back().dates.end = dates[i];
                }
                rows.push_back({{dates[i], end}, parents[node]});
            }
        }
    }
    deriveChildren(network, tables);
    return tables;
}

} // namespace hopscope

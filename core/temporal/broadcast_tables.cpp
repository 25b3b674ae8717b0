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

/// Dates for which a link gives its receiver's earliest arrival.
struct TightLink {
    Interval dates;
    LinkId link;
};

/// By their first date.
std::vector<TightLink> tightLinks(const ContactIndex& index, NodeId emitter, Interval dates, Progress& progress) {
    const auto curves = arrivalCurves(index, {.from = emitter}, dates, progress);
    std::vector<TightLink> tight;
    for (const LinkId id : index.links()) {
        const Link& link = index.link(id);
        // A tick less, because a link that only ties matters too.
        if (link.to != emitter && curves[link.from].beats(curves[link.to], link.leastOwlt - tick)) {
            progress.check();
            for (const Interval tie : curves[link.from].across(index, link).ties(curves[link.to])) {
                tight.push_back({tie, id});
            }
        }
    }
    std::ranges::sort(tight, {}, [](const TightLink& one) { return one.dates.start; });
    return tight;
}

struct ParentChange {
    Time date;
    NodeId node;
    NodeId parent;
};

/// Every node's parent at the first date, and the changes after it. The tree is made of tight links alone, so it can
/// change only where one starts or stops being so.
std::vector<ParentChange> parentChanges(const LagNetwork& network, NodeId emitter, Interval span, Progress& progress) {
    const std::vector<TightLink> tight = tightLinks(network.index(), emitter, span, progress);
    std::vector<Time> dates{span.start};
    for (const TightLink& one : tight) {
        dates.insert(dates.end(), {one.dates.start, one.dates.end});
    }
    sortUnique(dates);
    std::erase_if(dates, [span](Time date) { return date >= span.end; });

    TreeSearch search(network);
    IdVector<NodeId, NodeId> parents(network.nodeCount());
    std::vector<TightLink> current;
    std::vector<LinkId> links;
    std::vector<ParentChange> changes;
    auto next = tight.begin();
    for (const Time date : dates) {
        progress.check();
        for (; next != tight.end() && next->dates.start <= date; ++next) {
            current.insert(std::ranges::upper_bound(current, next->link, {}, &TightLink::link), *next);
        }
        std::erase_if(current, [date](const TightLink& one) { return one.dates.end <= date; });
        links.resize(current.size());
        std::ranges::transform(current, links.begin(), &TightLink::link);
        search.growOver(links, emitter, Moment::after(date));
        for (const NodeId node : parents.ids()) {
            if (std::exchange(parents[node], search.parent(node)) != search.parent(node) || date == span.start) {
                changes.push_back({date, node, parents[node]});
            }
        }
    }
    return changes;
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
    // Curves of a long plan would be copied whole for each small gain, so the dates are taken in stretches.
    const Interval all = network.dates();
    const Duration length{all.length().count / static_cast<std::int64_t>(network.index().slotCount() / 2000 + 1) + 1};
    std::vector<std::vector<ParentChange>> stretches(
        static_cast<std::size_t>((all.length() + length - tick).count / length.count));
    inParallel(
        stretches.size(), std::min(stretches.size(), usualThreads()), [&](std::size_t item, std::size_t /*worker*/) {
            progress.report(item, stretches.size());
            const Time start = all.start + length * static_cast<std::int64_t>(item);
            stretches[item] = parentChanges(network, emitter, {start, std::min(all.end, start + length)}, progress);
        });
    const Time end = network.endless() ? Time::infinite() : all.end;
    BroadcastTables tables{IdVector<NodeId, std::vector<ParentRow>>(network.nodeCount())};
    for (const auto& changes : stretches) {
        for (const auto& [date, node, parent] : changes) {
            if (auto& rows = tables.parents[node]; node != emitter && (rows.empty() || rows.back().parent != parent)) {
                if (!rows.empty()) {
                    rows.back().dates.end = date;
                }
                rows.push_back({{date, end}, parent});
            }
        }
    }
    deriveChildren(network, tables);
    return tables;
}

} // namespace hopscope

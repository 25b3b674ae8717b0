#include "app/workspaces/lags/lag_tables.h"

#include "core/explain/narration.h"
#include "core/plan/quantities.h"
#include "core/temporal/journeys.h"
#include "core/temporal/simulated_broadcast.h"

#include <cmath>

namespace hopscope {

TreeTables TreeTables::compute(const LagModel& model, NodeId emitter, bool simulated, Progress& progress) {
    const Wording& words = model.source->words;
    const SimulatedBroadcast result = simulated ? simulateBroadcast(model.network, emitter, 1, progress)
                                                : SimulatedBroadcast{broadcastTables(model.network, emitter, progress)};
    TreeTables text{.band = std::make_shared<const DateBand>(DateBand{model.network.dates(), result.tables.changes()})};

    for (const NodeId node : result.tables.parents.ids()) {
        progress.check();
        for (const ParentRow& row : result.tables.parents[node]) {
            text.parents.rows.push_back({node, row.dates, std::vector(row.parent.valid() ? 1 : 0, row.parent)});
        }
        for (const ChildRow& row : result.tables.children[node]) {
            text.children.rows.push_back({node, row.dates, row.children});
        }
    }
    const auto exact = [source = model.source](Time time) {
        const QString whole = qs(source->words.exact(time));
        return cellOfLengths(whole,
                             {source->words.countsSeconds() || !time.finite() ? whole : qs(source->words.whole(time))});
    };
    for (Listing* listing : {&text.parents, &text.children}) {
        listing->table = {listing->rows,
                          {{tr("Node"), &Row::node, briefNodeWriter(model.source)},
                           {tr("Begun from"), [](const Row& row) { return row.dates.start; }, exact},
                           {tr("Until"), [](const Row& row) { return row.dates.end; }, exact},
                           {listing == &text.parents ? tr("Parent") : tr("Children"), &Row::relatives,
                            [source = model.source](const auto& nodes) {
                                const QString whole = qs(source->words.nodes(nodes));
                                return cellOfLengths(whole, {whole, qs(source->terse.nodes(nodes)),
                                                             nodes.size() == 1
                                                                 ? source->names.identifier(nodes[0])
                                                                 : counted(nodes.size(), tr("node"), tr("nodes"))});
                            }}}};
    }
    const MessageCounts& sent = result.messages;
    text.note = simulated ? filled(tr("Found by the nodes, with clocks set apart, in %1 and %2; %3 lost."),
                                   counted(sent.vectors, tr("vector"), tr("vectors")),
                                   counted(sent.notices, tr("notice"), tr("notices")), grouped(sent.lost))
                          : filled(tr("For %1's broadcasts, by initiation date: %2."), words.node(emitter),
                                   counted(text.band->changes.size(), tr("stretch"), tr("stretches")));
    return text;
}

LagFigures LagFigures::compute(const LagModel& model, const Query& query, Progress& progress) {
    const Wording& words = model.source->words;
    LagFigures figures;
    const auto ranking = model.network.nodeCount() <= mostLagNodes ? eccentricitiesAt(model.network, query.at, progress)
                                                                   : std::vector<Eccentricity>{};
    std::ranges::transform(ranking, std::back_inserter(figures.ranked), &Eccentricity::node);
    // To the second, since neighbours in the ranking are often less than a minute apart.
    const auto length = [](Duration span) {
        return span.finite() && span > Duration::seconds(60)
                   ? exactDurationText(Duration::seconds(std::llround(span.inSeconds())))
                   : durationText(span);
    };
    figures.ranking = {ranking,
                       {{tr("Node"), &Eccentricity::node, nodeWriter(model.source)},
                        {tr("Eccentricity"), &Eccentricity::value, length},
                        {tr("Reaches"), &Eccentricity::unreached, [](std::size_t count) {
                             return count == 0 ? tr("all") : filled(tr("all but %1"), grouped(count));
                         }}}};
    figures.diameter =
        ranking.empty()
            ? filled(tr("The ranking takes up to %1."), counted(mostLagNodes, tr("node"), tr("nodes")))
            : filled(tr("How long a broadcast begun at %1 takes to reach everyone. The diameter, the longest of them, "
                        "is %2."),
                     words.time(query.at),
                     ranking.back().unreached > 0 ? tr("infinite") : qs(durationText(ranking.back().value())));

    std::optional<LagNetwork> once;
    if (LagOptions options = model.network.options(); std::exchange(options.period, std::nullopt)) {
        once.emplace(model.source->index, options, progress);
    }
    const Journeys found = journeysBetween(once ? *once : model.network, query.from, query.to, query.at, progress);
    for (const auto& [name, route] : {std::pair(tr("Foremost"), found.foremost),
                                      {tr("Shortest"), found.shortest},
                                      {tr("Fastest"), found.fastest}}) {
        if (route) {
            const Time leaves = route->hops.empty() ? query.at : route->hops.front().depart;
            figures.journeys.push_back(*route);
            figures.cards.push_back(
                {name,
                 qs(viaText(words, *route)),
                 {},
                 {filled(tr("%1 to %2"), words.time(leaves), words.time(route->arrival)),
                  filled(tr("%1 · %2 under way"), counted(route->hops.size(), tr("hop"), tr("hops")),
                         durationText(route->arrival - leaves))}});
            const QString first = route->hops.empty()
                                      ? QString()
                                      : qs(words.node(model.source->plan.contacts[route->hops.front().contact].to));
            figures.cards.back().shorterTitles = {qs(viaText(model.source->terse, *route)),
                                                  filled(tr("by way of %1"), first)};
        }
    }
    return figures;
}

} // namespace hopscope

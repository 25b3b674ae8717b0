#include "app/workspaces/lags/lag_tables.h"

#include "core/plan/quantities.h"
#include "core/routing/narration.h"
#include "core/support/text.h"
#include "core/temporal/journeys.h"
#include "core/temporal/simulated_broadcast.h"
#include "widgets/base/plain_text.h"

#include <cmath>
#include <fmt/core.h>

namespace hopscope {

TreeTables TreeTables::compute(const LagModel& model, NodeId emitter, bool simulated, Progress& progress) {
    const Wording& words = model.source->words;
    const SimulatedBroadcast result = simulated ? simulateBroadcast(model.network, emitter, 1, progress)
                                                : SimulatedBroadcast{broadcastTables(model.network, emitter, progress)};
    TreeTables text{.band = std::make_shared<const DateBand>(DateBand{model.network.dates(), result.tables.changes()})};
    const auto add = [&](Listing& listing, NodeId node, Interval dates, const std::string& last) {
        listing.rows.push_back(
            {qs(words.node(node)), qs(words.exact(dates.start)), qs(words.exact(dates.end)), qs(last)});
        listing.keys.emplace_back(node, dates);
    };
    for (const NodeId node : result.tables.parents.ids()) {
        progress.check();
        for (const ParentRow& row : result.tables.parents[node]) {
            add(text.parents, node, row.dates, row.parent.valid() ? words.node(row.parent) : "none");
        }
        for (const ChildRow& row : result.tables.children[node]) {
            add(text.children, node, row.dates, words.nodes(row.children));
        }
    }
    const MessageCounts& sent = result.messages;
    text.note =
        qs(simulated ? fmt::format("Found by the nodes, with clocks set apart, in {} and {}; {} lost.",
                                   counted(sent.vectors, "vector"), counted(sent.notices, "notice"), grouped(sent.lost))
                     : fmt::format("For {}'s broadcasts, by initiation date: {}.", words.node(emitter),
                                   counted(text.band->changes.size(), "stretch", "stretches")));
    return text;
}

LagFigures LagFigures::compute(const LagModel& model, const Query& query, Progress& progress) {
    const Wording& words = model.source->words;
    LagFigures figures;
    const auto ranking = model.network.nodeCount() <= mostLagNodes ? eccentricitiesAt(model.network, query.at, progress)
                                                                   : std::vector<Eccentricity>{};
    for (const Eccentricity& one : ranking) {
        figures.ranked.push_back(one.node);
        // To the second, since neighbours in the ranking are often less than a minute apart.
        const bool lengthy = one.value().finite() && one.value() > Duration::seconds(60);
        figures.ranking.push_back(
            {qs(words.node(one.node)),
             qs(lengthy ? exactDurationText(Duration::seconds(std::llround(one.value().inSeconds())))
                        : durationText(one.value())),
             one.unreached == 0 ? "all" : qs("all but " + grouped(one.unreached))});
    }
    figures.diameter = qs(
        ranking.empty()
            ? "The ranking takes up to " + counted(mostLagNodes, "node") + "."
            : fmt::format(
                  "How long a broadcast begun at {} takes to reach everyone. The diameter, the longest of them, is {}.",
                  words.time(query.at),
                  ranking.back().unreached > 0 ? "infinite" : durationText(ranking.back().value())));

    std::optional<LagNetwork> once;
    if (LagOptions options = model.network.options(); std::exchange(options.period, std::nullopt)) {
        once.emplace(model.source->index, options, progress);
    }
    const Journeys found = journeysBetween(once ? *once : model.network, query.from, query.to, query.at, progress);
    for (const auto& [name, route] :
         {std::pair("Foremost", found.foremost), {"Shortest", found.shortest}, {"Fastest", found.fastest}}) {
        if (route) {
            const Time leaves = route->hops.empty() ? query.at : route->hops.front().depart;
            figures.journeys.push_back(*route);
            figures.cards.push_back(
                {name,
                 qs(viaText(words, *route)),
                 {},
                 {qs(fmt::format("{} to {} · {} · {} under way", words.time(leaves), words.time(route->arrival),
                                 counted(route->hops.size(), "hop"), durationText(route->arrival - leaves)))}});
        }
    }
    return figures;
}

} // namespace hopscope

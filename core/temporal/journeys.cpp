#include "core/temporal/journeys.h"

#include "core/routing/profile_search.h"
#include "core/routing/sabr_search.h"

#include <map>

namespace hopscope {
namespace {

/// Bellman and Ford's rounds, each adding a hop, until one reaches the destination. It must be reachable.
Route fewestHops(const ContactIndex& index, const Query& query, Progress& progress) {
    Passage passage(index);
    IdVector<NodeId, Time> earliest(index.nodeCount(), Time::infinite());
    earliest[query.from] = query.at;
    std::vector<std::map<NodeId, Crossing>> rounds{{{query.from, {{}, query.at}}}};
    while (!rounds.back().contains(query.to)) {
        progress.check();
        std::map<NodeId, Crossing> improved;
        for (const auto& [node, reached] : rounds.back()) {
            for (const LinkId id : index.linksFrom(node)) {
                const Link& link = index.link(id);
                if (const Crossing crossing = passage.earliest(link, reached.arrival, earliest[link.to]);
                    crossing.slot.valid()) {
                    earliest[link.to] = crossing.arrival;
                    improved[link.to] = crossing;
                }
            }
        }
        rounds.push_back(std::move(improved));
    }
    std::vector<Slot> path(rounds.size() - 1);
    NodeId node = query.to;
    for (std::size_t hop = path.size(); hop-- > 0;) {
        path[hop] = rounds[hop + 1].at(node).slot;
        node = index.contact(path[hop]).from;
    }
    return passage.follow(path, query.at);
}

Time fastestDeparture(const LagNetwork& network, const Query& query, Progress& progress) {
    // Past the plan's last event there is nothing new.
    const Time last = std::max(network.dates().end, query.at + tick);
    const ArrivalCurve curve = arrivalCurveOf(network.index(), query, {query.at, last}, progress);
    std::pair best(Duration::infinite(), query.at);
    for (const ArrivalCurve::Piece& piece : curve.pieces()) {
        const Time depart = piece.waits ? piece.sent.end - tick : piece.sent.start;
        best = std::min(best, {piece.arrival(depart) - depart, depart});
    }
    return best.second;
}

} // namespace

Journeys journeysBetween(const LagNetwork& network, NodeId from, NodeId to, Time at, Progress& progress) {
    if (network.options().period) {
        throw std::invalid_argument("journeys are found on a network without a period");
    }
    const Query query{from, to, at};
    SabrSearch search(network.index(), progress);
    const auto foremost = search.run(query).route;
    if (!foremost) {
        return {};
    }
    return {network.inSource(*foremost), network.inSource(fewestHops(network.index(), query, progress)),
            network.inSource(search.run({from, to, fastestDeparture(network, query, progress)}).route.value())};
}

std::vector<Eccentricity> eccentricitiesAt(const LagNetwork& network, Time date, Progress& progress) {
    network.requireAllPairs();
    date = date - network.repeatsBefore(date);
    const IdRange<NodeId> nodes{NodeId(0), NodeId(network.nodeCount())};
    MultigraphSearch search(network.index());
    std::vector<Eccentricity> ranking;
    for (const NodeId emitter : nodes) {
        progress.report(emitter.value, nodes.size());
        search.label({.from = emitter, .at = date});
        Eccentricity& own = ranking.emplace_back(Eccentricity{emitter});
        for (const NodeId node : nodes) {
            own.unreached += search.arrival(node).finite() ? 0 : 1;
            own.longest =
                search.arrival(node).finite() ? std::max(own.longest, search.arrival(node) - date) : own.longest;
        }
    }
    std::ranges::stable_sort(ranking, {},
                             [](const Eccentricity& one) { return std::pair(one.unreached, one.longest); });
    return ranking;
}

} // namespace hopscope

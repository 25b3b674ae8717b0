#include "core/schedule/carriage.h"

namespace hopscope {
namespace {

struct Leg {
    const Contact* contact;
    Interval sending;
    Interval* needed = nullptr;
};

/// Nodes that are always joined share their cuts, or data could go back in time by way of one.
IdVector<NodeId, std::vector<Time>> cutsOf(const Plan& plan, const DemandGroup& group, const std::vector<Leg>& legs) {
    IdVector<NodeId, std::vector<Time>> cuts(plan.nodes.size());
    std::vector<bool> wired(cuts.size());
    for (const auto& [contact, sending, needed] : legs) {
        for (const auto& [node, shift] : {std::pair(contact->from, Duration{}), {contact->to, contact->owlt}}) {
            if (!group.isSource[node] && !group.isHome[node]) {
                cuts[node].insert(cuts[node].end(), {sending.start + shift, sending.end + shift});
                wired[node.value] = wired[node.value] || needed == nullptr;
            }
        }
    }
    std::vector<Time> shared;
    for (const NodeId node : cuts.ids()) {
        shared.insert(shared.end(), cuts[node].begin(), wired[node.value] ? cuts[node].end() : cuts[node].begin());
    }
    for (const NodeId node : cuts.ids()) {
        std::vector<Time>& own = cuts[node];
        own = wired[node.value] ? shared : own;
        std::ranges::sort(own);
        own.erase(std::unique(own.begin(), own.end()), own.end());
    }
    return cuts;
}

} // namespace

Carriage::Carriage(const Openings& openings, const std::vector<DemandGroup>& groups, const Chosen& chosen,
                   Progress& progress)
    : needed(chosen.size()) {
    for (const OpeningId id : chosen.ids()) {
        needed[id].assign(chosen[id].size(), {Time::infinite(), Time::never()});
    }
    for (const DemandGroup& group : groups) {
        carry(openings, group, chosen, progress);
    }
}

void Carriage::carry(const Openings& openings, const DemandGroup& group, const Chosen& chosen, Progress& progress) {
    using Vertex = MaxFlow::Vertex;
    const Plan& plan = openings.plan;
    std::vector<Leg> legs;
    const auto addLeg = [&](const Contact& contact, Interval span, Interval* use) {
        span = span.within(contact.interval()).within({openings.horizon.start, openings.horizon.end - contact.owlt});
        if (!span.empty() && !group.isHome[contact.from] && !group.isSource[contact.to] && contact.rate.millibits > 0) {
            legs.push_back({&contact, span, use});
        }
    };
    for (const OpeningId id : chosen.ids()) {
        for (std::size_t pass = 0; pass < chosen[id].size(); ++pass) {
            std::ranges::for_each(openings.all[id].contacts, [&](ContactId contact) {
                addLeg(plan.contacts[contact], chosen[id][pass], &needed[id][pass]);
            });
        }
    }
    for (const Contact& contact : plan.contacts) {
        if (!contact.scheduled() && contact.carries()) {
            addLeg(contact, openings.horizon, nullptr);
        }
    }

    const auto cuts = cutsOf(plan, group, legs);
    constexpr Vertex source(0);
    constexpr Vertex sink(1);
    IdVector<NodeId, std::size_t> first(plan.nodes.size());
    IdVector<MaxFlow::ArcId, MaxFlow::Given> arcs;
    std::vector<MaxFlow::ArcId> feeds;
    std::size_t vertices = 2;
    Volume asked = 0;
    for (const NodeId node : cuts.ids()) {
        first[node] = group.isHome[node] ? sink.value : std::exchange(vertices, vertices + cuts[node].size() + 1);
        for (std::size_t i = 0; i < cuts[node].size(); ++i) {
            arcs.add({boundless, Vertex(first[node] + i), Vertex(first[node] + i + 1), true});
        }
        if (group.isSource[node]) {
            feeds.push_back(arcs.add({group.askedOf(node).count * volumePerByte, source, Vertex(first[node])}));
            asked += arcs.back().capacity;
        }
    }
    std::vector<std::pair<Leg, MaxFlow::ArcId>> pieces;
    for (const auto& [contact, sending, use] : legs) {
        const std::vector<Time>& here = cuts[contact->from];
        const std::vector<Time>& there = cuts[contact->to];
        for (Time start = sending.start; start < sending.end;) {
            const auto leaves = std::ranges::upper_bound(here, start);
            const auto arrives = std::ranges::upper_bound(there, start + contact->owlt);
            const Time end = std::min({sending.end, leaves == here.end() ? sending.end : *leaves,
                                       arrives == there.end() ? sending.end : *arrives - contact->owlt});
            pieces.emplace_back(
                Leg{contact, {start, end}, use},
                arcs.add({std::min(boundless >> 20, Volume{contact->rate.millibits} * (end - start).count),
                          Vertex(first[contact->from] + static_cast<std::size_t>(leaves - here.begin())),
                          Vertex(first[contact->to] + static_cast<std::size_t>(arrives - there.begin()))}));
            start = end;
        }
    }

    MaxFlow flow(vertices, arcs);
    const auto frontier = [&] {
        const auto fed = flow.fedFrom(source);
        Frontier found{IdVector<NodeId, Time>(cuts.size(), Time::infinite()),
                       IdVector<NodeId, Time>(cuts.size(), Time::never())};
        for (const NodeId node : cuts.ids()) {
            for (std::size_t i = 0; i <= cuts[node].size(); ++i) {
                if (fed[Vertex(first[node] + i)]) {
                    found.spareFrom[node] =
                        std::min(found.spareFrom[node], i == 0 ? openings.horizon.start : cuts[node][i - 1]);
                } else if (flow.drains(Vertex(first[node] + i))) {
                    found.wantedUntil[node] = i == cuts[node].size() ? openings.horizon.end : cuts[node][i];
                }
            }
        }
        return found;
    };
    const Volume owed = flow.solve(source, sink, progress);
    if (owed < asked) {
        frontiers.insert(frontiers.begin(), frontier());
    }
    met += static_cast<double>(owed) / volumePerByte;
    if (group.counts) {
        std::ranges::for_each(feeds, [&](MaxFlow::ArcId arc) { flow.widen(arc, boundless); });
        bytes += static_cast<double>(owed + flow.solve(source, sink, progress)) / volumePerByte;
        frontiers.push_back(frontier());
    }

    for (const auto& [leg, arc] : pieces) {
        if (const Volume carried = flow.flow(arc); carried > 0 && leg.needed != nullptr) {
            const Duration busy{
                static_cast<std::int64_t>((carried + leg.contact->rate.millibits - 1) / leg.contact->rate.millibits)};
            const Interval late{leg.sending.end - busy, leg.sending.end};
            *leg.needed = leg.needed->empty() ? late
                                              : Interval{std::min(leg.needed->start, late.start),
                                                         std::max(leg.needed->end, leg.sending.start + busy)};
        }
    }
}

} // namespace hopscope

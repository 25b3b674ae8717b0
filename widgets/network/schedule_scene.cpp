#include "widgets/network/schedule_scene.h"

#include "core/support/text.h"
#include "widgets/base/plain_text.h"

#include <map>
#include <numeric>
#include <set>

namespace hopscope {

ScheduleScene::ScheduleScene(SharedPlan visible, const Openings& openings, const Chosen& chosen)
    : data(std::move(visible)), horizon(openings.horizon), colours(data->plan.nodes.size(), -1) {
    constexpr std::size_t mostPeers = 6;
    std::vector<double> lengths;
    int nextColour = 0;
    IdVector<NodeId, int> banksAt(colours.size());
    std::ranges::for_each(openings.banks, [&](const Bank& bank) { ++banksAt[bank.node]; });
    for (const Bank& bank : openings.banks) {
        const auto peerOf = [&](const PassSpan& pass) { return pass.a == bank.node ? pass.b : pass.a; };
        std::vector<Bar> windows;
        std::vector<Bar> passes;
        std::set<NodeId> peers;
        for (const OpeningId id : bank.openings) {
            const Opening& opening = openings.all[id];
            windows.push_back({opening});
            peers.insert(peerOf(opening));
            for (const Interval span : chosen[id]) {
                const PassSpan pass{opening.a, opening.b, span};
                passes.push_back({pass, std::ranges::count(openings.rules.locked, pass) > 0});
                lengths.push_back(span.length().inSeconds());
            }
        }
        for (const PassSpan& ban : openings.rules.banned) {
            if ((ban.a == bank.node || ban.b == bank.node) &&
                (peers.contains(peerOf(ban)) || openings.rules.rules[bank.rule].types.empty())) {
                windows.push_back({ban, false, true});
                peers.insert(peerOf(ban));
            }
        }
        if (windows.empty()) {
            continue;
        }
        std::ranges::for_each(peers,
                              [&](NodeId peer) { colours[peer] = colours[peer] < 0 ? nextColour++ : colours[peer]; });
        std::ranges::sort(passes, {}, &Bar::span);

        // Each pass goes to the first antenna that is free.
        std::vector<std::vector<Bar>> held(1);
        for (const Bar& pass : passes) {
            const auto free = std::ranges::find_if(held, [&](const std::vector<Bar>& own) {
                return own.empty() || own.back().span.end + bank.gap <= pass.span.start;
            });
            (free != held.end() ? *free : held.emplace_back()).push_back(pass);
        }
        for (const std::vector<Bar>& own : held) {
            const Id<Lane> first(lanes.size());
            for (const NodeId peer : peers.size() <= mostPeers ? peers : std::set{NodeId{}}) {
                Lane& lane = lanes.emplace_back(Lane{bank.node, peer});
                const auto belongs = [&](const Bar& bar) { return !peer.valid() || peerOf(bar) == peer; };
                std::ranges::copy_if(windows, std::back_inserter(lane.windows), belongs);
                std::ranges::copy_if(own, std::back_inserter(lane.passes), belongs);
            }
            Duration used;
            std::ranges::for_each(own, [&](const Bar& pass) { used = used + pass.span.length(); });
            const QString hours = QString::number(used.inSeconds() / 3600, 'f', 1);
            const std::vector<std::string>& types = openings.rules.rules[bank.rule].types;
            const bool hasOthers = !types.empty() && banksAt[bank.node] > 1;
            antennas.push_back({bank.node,
                                (hasOthers ? qs(printable(types.front())) + " " : QString()) +
                                    (held.size() > 1 ? tr("no. %1").arg(&own - held.data() + 1) + " " : QString()) +
                                    (hasOthers || held.size() > 1 ? "· " : "") +
                                    (bank.hours.finite() && held.size() == 1
                                         ? filled(tr("%1 of %2 h"), hours, bank.hours.inSeconds() / 3600)
                                         : filled(tr("%1 h"), hours)),
                                {first, Id<Lane>(lanes.size())}});
        }
    }
    // Where one lane has all of an antenna's partners, its passes follow without a break, and need more room.
    const bool crowded = std::ranges::any_of(lanes, [](const Lane& lane) { return !lane.peer.valid(); });
    opensOn = {lengths.empty() ? horizon.length().count
                               : std::llround((crowded ? 8 : 70) * std::reduce(lengths.begin(), lengths.end()) /
                                              static_cast<double>(lengths.size()) * 1e6)};
}

} // namespace hopscope

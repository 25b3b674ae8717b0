#include "core/multipath/discovery.h"

#include "core/support/event_queue.h"
#include "core/support/finding.h"
#include "core/support/text.h"

#include <numeric>

namespace hopscope {
namespace {

struct Flight {
    DiscoveryMessage message;
    std::uint32_t cause = 0;
};

/// The same in both directions and for every message, so that a link delivers in order.
Duration linkDelay(const DiscoveryMessage& message, std::optional<std::uint64_t> seed) {
    if (!seed) {
        return Duration::seconds(1);
    }
    // SplitMix64's finaliser.
    std::uint64_t bits =
        (std::uint64_t{std::min(message.from, message.to).value} << 32 | std::max(message.from, message.to).value) +
        (*seed + 1) * 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return Duration::seconds(1 + static_cast<int>((bits ^ bits >> 31) % 10));
}

std::vector<NodeId> neighboursOf(const Adjacency& adjacency, NodeId node) {
    std::vector<NodeId> neighbours(adjacency.arcs(node).size());
    std::ranges::transform(adjacency.arcs(node), neighbours.begin(), &Adjacency::Arc::to);
    std::ranges::sort(neighbours);
    neighbours.erase(std::ranges::unique(neighbours).begin(), neighbours.end());
    return neighbours;
}

void noteInRound(Discovery& run, const DiscoveryMessage& message, const PeerState& after, Time now,
                 std::uint32_t before) {
    Round& round = run.rounds.empty() || run.rounds.back().time != now ? run.rounds.emplace_back(Round{now, before})
                                                                       : run.rounds.back();
    ++round.counts.at(static_cast<std::size_t>(message.type));
    if (round.sample.size() < Round::mostSampled &&
        (round.sample.empty() || round.sample.back().from != message.from || round.sample.back().to != message.to)) {
        round.sample.push_back({message.from, message.to, message.type});
    }
    Milestones& own = run.milestones[message.to];
    own = {after.asked ? std::min(own.asked, now) : own.asked,
           after.level.valid() ? std::min(own.joined, now) : own.joined};
}

/// The source knows only each path's first hop and length. The rest is where data would go: from parent to parent.
void readPaths(Discovery& run, const Adjacency& adjacency, NodeId source,
               std::vector<std::pair<NodeId, std::uint32_t>> learnt) {
    std::ranges::sort(learnt, {}, [](const auto& one) { return std::pair(one.second, one.first); });
    for (const auto& [via, hops] : learnt) {
        Path& path = run.paths.emplace_back(Path{{source}});
        for (NodeId next = via; path.length() < hops; next = run.states[next].parent) {
            path.edges.push_back(std::ranges::find(adjacency.arcs(next), path.nodes.back(), &Adjacency::Arc::to)->edge);
            path.nodes.push_back(next);
        }
    }
}

} // namespace

std::uint64_t Discovery::treeMessages() const {
    return std::reduce(counts.begin(), counts.end()) - count(MessageType::Fp) - count(MessageType::Query);
}

Discovery discover(const Graph& graph, NodeId source, NodeId destination, const DiscoveryOptions& options,
                   std::size_t logLength, Progress& progress) {
    Discovery run;
    run.states.resize(graph.nodes.size());
    run.milestones.resize(graph.nodes.size());
    run.milestones[source].asked = {};
    if (source == destination) {
        run.reason = "The source is the destination, so there is nothing to discover.";
        return run;
    }
    EventQueue<Flight> queue;
    std::uint64_t sent = 0;
    std::uint32_t delivered = 0;
    const Peer::Send send = [&](const DiscoveryMessage& message) {
        if (++sent > mostDiscoveryMessages) {
            throw InputError("limit",
                             "the discovery needs more than the limit of " + counted(mostDiscoveryMessages, "message"));
        }
        ++run.counts.at(static_cast<std::size_t>(message.type));
        queue.schedule(queue.now() + linkDelay(message, options.seed), {message, delivered});
    };
    const Adjacency adjacency(graph);
    IdVector<NodeId, Peer> peers;
    peers.reserve(graph.nodes.size());
    for (const NodeId node : graph.nodes.ids()) {
        peers.emplace_back(node,
                           node == source        ? Peer::Role::Source
                           : node == destination ? Peer::Role::Destination
                                                 : Peer::Role::Interior,
                           neighboursOf(adjacency, node), options, send);
    }
    for (peers[source].begin(); !queue.empty();) {
        const auto [message, cause] = queue.take();
        if (++delivered % 4096 == 0) {
            progress.check();
        }
        peers[message.to].receive(message);
        if (logLength > 0) {
            noteInRound(run, message, peers[message.to].state(), queue.now(), delivered - 1);
        }
        if (run.log.size() < logLength) {
            run.log.push_back({message, queue.now() - linkDelay(message, options.seed), queue.now(), cause,
                               peers[message.to].state()});
        }
    }
    std::ranges::transform(peers, run.states.begin(), &Peer::state);
    for (const PeerState& state : run.states) {
        run.treeNodes += state.level.valid() ? 1 : 0;
        run.depth = std::max<std::size_t>(run.depth, state.level.valid() ? state.level.value : 0);
    }
    readPaths(run, adjacency, source, peers[source].learnt());
    if (run.paths.empty()) {
        run.reason = "No path joins " + printable(graph.nodes[source].label()) + " to " +
                     printable(graph.nodes[destination].label()) + ": the fp flood dies out without reaching it.";
    }
    return run;
}

MessageBound paperBound(const Discovery& run, DiscoveryAlgorithm algorithm) {
    const std::uint64_t n = run.treeNodes;
    const std::uint64_t k = run.depth;
    const std::uint64_t growing = run.treeMessages() - run.count(MessageType::End);
    if (n == 0) {
        return {};
    }
    if (algorithm == DiscoveryAlgorithm::One) {
        return {growing - run.count(MessageType::Bp) - run.count(MessageType::Ch), (n - 1) * (n + k)};
    }
    return {growing, k == 1 ? 2 * n * (n - 1) : 2 * (n - k + 1) * (n - 1) + k * (k - 1) - 2};
}

} // namespace hopscope

#include "core/explain/showcase.h"

#include "core/routing/multigraph_search.h"

namespace hopscope {

Query showcaseQuery(const ContactIndex& index, Query wanted) {
    const Nodes& nodes = index.plan().nodes;
    if (nodes.empty() || (wanted.from.valid() && wanted.to.valid())) {
        return wanted;
    }
    // Bounded work on any plan. The first nodes are as good as any, and are often the ground stations.
    const std::size_t sources = std::clamp<std::size_t>(2'000'000 / (index.links().size() + nodes.size()), 1, 32);
    MultigraphSearch search(index);
    Query best = wanted;
    best.from = wanted.from.valid() ? wanted.from : NodeId(0);
    best.to = wanted.to.valid() ? wanted.to : NodeId(nodes.size() - 1);
    std::pair<std::size_t, bool> bestScore{1, false};
    for (const NodeId from : wanted.from.valid()
                                 ? IdRange<NodeId>{wanted.from, wanted.from.next()}
                                 : IdRange<NodeId>{NodeId(0), NodeId(std::min(sources, nodes.size()))}) {
        search.label({.from = from, .at = wanted.at});
        for (const NodeId to : nodes.ids()) {
            if (!search.arrival(to).finite() || (wanted.to.valid() && to != wanted.to)) {
                continue;
            }
            // Past three hops a route gets no clearer; one that waits shows more.
            std::pair<std::size_t, bool> score;
            for (NodeId node = to; node != from && score.first < 3; ++score.first) {
                const Contact& contact = index.contact(search.lastHop(node));
                node = contact.from;
                score.second = score.second || contact.start > search.arrival(node);
            }
            // Among equals the first source and the last destination win, which is how authors list their ends.
            if (score > bestScore || (score == bestScore && from == best.from)) {
                bestScore = score;
                best.from = from;
                best.to = to;
            }
        }
    }
    return best;
}

} // namespace hopscope

#include "core/temporal/views.h"
#include "core/support/parallel.h"

#include "core/routing/profile_search.h"
#include "core/routing/sabr_search.h"
#include "core/temporal/moment.h"

#include <queue>

namespace hopscope {
namespace {

/// Dijkstra backward in time from a viewer, with the latest departure as each node's label.
class LatestDepartures {
public:
    explicit LatestDepartures(const ContactIndex& index) : index_(index) {}

    const IdVector<NodeId, Moment>& toward(NodeId viewer, Time time) {
        latest_.assign(index_.nodeCount(), Moment(Time::never()));
        queue_.emplace(latest_[viewer] = Moment(time), viewer);
        while (!queue_.empty()) {
            const auto [deadline, node] = queue_.top();
            queue_.pop();
            if (deadline != latest_[node]) {
                continue;
            }
            for (const LinkId id : index_.linksInto(node)) {
                const Link& link = index_.link(id);
                if (deadline - link.leastOwlt > latest_[link.from] && improve(link, deadline)) {
                    queue_.emplace(latest_[link.from], link.from);
                }
            }
        }
        return latest_;
    }

private:
    bool improve(const Link& link, Moment deadline) {
        Moment& latest = latest_[link.from];
        const Moment before = latest;
        index_.explore(
            {link.slotRange.first, index_.firstAfter(link, (deadline - link.leastOwlt).floor())}, true,
            [&](const Prospect& run) {
                return std::min(Moment::before(run.lastEnd), deadline - std::max(run.leastOwlt, link.leastOwlt)) >
                       latest;
            },
            [&](Slot slot) {
                const Window& window = index_.window(slot);
                if (const Moment depart = std::min(Moment::before(window.end), deadline - window.owlt);
                    depart >= Moment(window.start)) {
                    latest = std::max(latest, depart);
                }
            });
        return latest != before;
    }

    const ContactIndex& index_;
    IdVector<NodeId, Moment> latest_;
    std::priority_queue<std::pair<Moment, NodeId>> queue_;
};

} // namespace

ViewMatrix viewsAt(const LagNetwork& network, Time time, Progress& progress) {
    network.requireAllPairs();
    ViewMatrix views(network.nodeCount(), time);
    const Duration shift = network.repeatsBeyond(time);
    std::vector<LatestDepartures> searches(usualThreads(), LatestDepartures(network.index()));
    const IdRange<NodeId> nodes{NodeId(0), NodeId(network.nodeCount())};
    inParallel(nodes.size(), searches.size(), [&](std::size_t item, std::size_t worker) {
        const NodeId viewer(item);
        progress.report(item, nodes.size());
        const auto& latest = searches[worker].toward(viewer, time - shift);
        for (const NodeId source : nodes) {
            // An instant is held as a contact of one microsecond, whose start is the instant itself.
            const Time view = network.instantaneous() ? latest[source].floor() : latest[source].ceiling();
            views.of(viewer, source) = view.finite() ? view + shift : view;
        }
    });
    return views;
}

std::optional<Route> journeyBehindView(const LagNetwork& network, NodeId viewer, NodeId source, Time time) {
    const Duration shift = network.repeatsBeyond(time);
    const Time depart = LatestDepartures(network.index()).toward(viewer, time - shift)[source].floor();
    const auto route = depart.finite() ? SabrSearch(network.index()).run({source, viewer, depart}).route : std::nullopt;
    return route ? std::optional(network.inSource(*route, shift)) : std::nullopt;
}

std::vector<ViewPiece> viewOverTime(const LagNetwork& network, NodeId viewer, NodeId source, Progress& progress) {
    // The view is the inverse of the arrival curve.
    const ArrivalCurve curve = arrivalCurveOf(network.index(), {source, viewer}, network.dates(), progress);
    const Time end = network.dates().end;
    std::vector<ViewPiece> pieces;
    const auto add = [&](const ViewPiece& piece) {
        if (!pieces.empty()) {
            pieces.back().during.end = std::min(pieces.back().during.end, piece.during.start);
        }
        if (!pieces.empty() && pieces.back().during.empty()) {
            pieces.pop_back();
        }
        if (!piece.during.empty()) {
            pieces.push_back(piece);
        }
    };
    for (const ArrivalCurve::Piece& piece : curve.pieces()) {
        const bool direct = !piece.waits && (!network.instantaneous() || source == viewer);
        const Time last = direct ? std::min(end, piece.arrival(piece.sent.end)) : piece.first;
        if (direct) {
            add({{piece.first, last}, piece.sent.start, true});
        }
        add({{last, end}, network.instantaneous() ? piece.sent.end - tick : piece.sent.end});
    }
    return pieces;
}

} // namespace hopscope

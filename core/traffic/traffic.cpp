#include "core/traffic/traffic.h"

#include "core/routing/sabr_search.h"

#include <numeric>

namespace hopscope {

Traffic bookTraffic(const ContactIndex& index, const Wording& words, std::span<const Bundle> bundles,
                    const Query& conditions, Progress& progress, bool fragment) {
    std::vector<std::size_t> order(bundles.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return std::pair(-bundles[i].priority, bundles[i].at); });

    Traffic traffic{std::vector<Traffic::Outcome>(bundles.size())};
    Router router(index, progress);
    for (std::size_t done = 0; done < order.size(); ++done) {
        progress.report(done, order.size());
        const Bundle& bundle = bundles[order[done]];
        Traffic::Outcome& outcome = traffic.outcomes[order[done]];
        outcome.query = {bundle.from, bundle.to, bundle.at, bundle.size, bundle.ttl, conditions.margin};
        Query query = outcome.query;
        query.avoid = conditions.avoid;
        query.closed = conditions.closed;
        query.bookings = &traffic.bookings;
        outcome.route = router.best(query, Algorithm::Sabr).route;
        outcome.pieces = fragment && !outcome.route ? piecesOf(router, query, Time::infinite()) : std::vector<Piece>{};
        if (!outcome.pieces.empty()) {
            outcome.route = outcome.pieces.back().route;
            for (const Piece& piece : outcome.pieces) {
                traffic.bookings.book(piece.route, piece.size);
            }
        } else if (outcome.route) {
            traffic.bookings.book(*outcome.route, bundle.size);
        } else {
            outcome.reason = whyNoRoute(index, words, query);
        }
    }
    return traffic;
}

} // namespace hopscope

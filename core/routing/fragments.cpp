#include "core/routing/fragments.h"

#include "core/routing/bookings.h"
#include "core/routing/passage.h"
#include <algorithm>

namespace hopscope {
namespace {

/// Over the contacts of `way`, if a bundle of the query's size gets through in time.
std::optional<Route> along(Passage& passage, const Route& way, const Query& query) {
    passage.adopt(query);
    Route route{.arrival = query.at};
    for (const Hop& planned : way.hops) {
        const auto hop = passage.hop(passage.index().slotOf(planned.contact), route.arrival);
        if (!hop || hop->arrive > query.expiry()) {
            return std::nullopt;
        }
        route.append(passage.index().plan(), *hop);
    }
    return route;
}

/// Each piece in turn takes the earliest route that is left, and is as large as can arrive within `ttl`.
std::vector<Piece> piecesWithin(Router& router, const Query& query, Duration ttl) {
    Bookings bookings = query.bookings != nullptr ? *query.bookings : Bookings{};
    Query part = query;
    part.bookings = &bookings;
    part.ttl = ttl;
    Passage passage(router.index());
    std::vector<Piece> pieces;
    const Bytes smallest{(query.size.count + mostPieces - 1) / mostPieces};
    for (Bytes left = query.size; left.count > 0; left.count -= pieces.back().size.count) {
        router.progress().check();
        part.size = std::min(smallest, left);
        const auto way = part.ttl < Duration{} ? std::nullopt : router.best(part, Algorithm::Sabr).route;
        if (!way) {
            return {};
        }
        Piece piece{*way, part.size};
        for (Bytes failing{left.count + 1}; failing.count - piece.size.count > 1;) {
            part.size = {piece.size.count + (failing.count - piece.size.count) / 2};
            if (auto route = along(passage, *way, part)) {
                piece = {std::move(*route), part.size};
            } else {
                failing = part.size;
            }
        }
        bookings.book(piece.route, piece.size);
        pieces.push_back(std::move(piece));
    }
    std::ranges::stable_sort(pieces, {}, [](const Piece& piece) { return piece.route.arrival; });
    return pieces;
}

} // namespace

std::vector<Piece> piecesOf(Router& router, const Query& query, Time whole) {
    std::vector<Piece> best =
        piecesWithin(router, query, whole.finite() ? std::min(query.ttl, whole - query.at - tick) : query.ttl);
    // A slow route that opens early would take all that it can, so look for the tightest deadline that still does.
    for (Duration tooTight; !best.empty();) {
        const Duration reached = best.back().route.arrival - query.at;
        if ((reached - tooTight).count <= reached.count / 1000 + 1) {
            break;
        }
        const Duration middle{tooTight.count + (reached - tooTight).count / 2};
        if (std::vector<Piece> sooner = piecesWithin(router, query, middle); sooner.empty()) {
            tooTight = middle;
        } else {
            best = std::move(sooner);
        }
    }
    return best;
}

} // namespace hopscope

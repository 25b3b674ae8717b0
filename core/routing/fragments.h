#pragma once

#include "core/routing/router.h"

namespace hopscope {

inline constexpr std::int64_t mostPieces = 1000;

struct Piece {
    Route route;
    Bytes size;
};

/// The bundle in pieces, in order of arrival, around the query's bookings, with the last as early as a greedy cut
/// allows. None if they cannot all arrive, or if the whole would by `whole`.
std::vector<Piece> piecesOf(Router& router, const Query& query, Time whole);

} // namespace hopscope

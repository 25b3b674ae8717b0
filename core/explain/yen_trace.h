#pragma once

#include "core/plan/wording.h"
#include "core/routing/route_list.h"
#include "core/trace/trace.h"

namespace hopscope {

/// The steps of Yen's algorithm. A vertex is a candidate route, queued by arrival and settled when it is taken.
/// Marks keep the root path, remove contacts, and find the spur path.
///
/// Steps are of kind `first`, `spur`, `take`, `cut`, and last `done`.
struct YenTrace {
    Trace trace;
    IdVector<VertexId, Route> candidates;
    RouteList list;
};

YenTrace traceYen(Router& router, const Wording& words, const Query& query, const ListOptions& options,
                  TraceLimits limits = {});

} // namespace hopscope

#pragma once

#include "core/plan/contact_index.h"
#include "core/routing/query.h"

namespace hopscope {

/// A query that shows a plan well when it opens: a route of several hops, if there is one.
/// Ends given in `wanted` are kept. A plan without nodes gets no ends.
Query showcaseQuery(const ContactIndex& index, Query wanted);

} // namespace hopscope

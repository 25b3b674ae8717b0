#pragma once

#include "core/capacity/capacity.h"
#include "core/routing/query.h"
#include "core/traffic/load.h"

namespace hopscope {

/// The most of these streams that any routing could deliver by the end: a maximum flow from their sources, each fed as
/// its bundles are made, to their destinations. One flow cannot tell whose data it carries, so streams that run against
/// each other get flows of their own. Policies, buffers and times to live are left aside.
Bytes boundOf(const Plan& plan, const Load& load, IdRange<StreamId> streams, const Query& conditions = {},
              Progress& progress = Progress::ignored());

} // namespace hopscope

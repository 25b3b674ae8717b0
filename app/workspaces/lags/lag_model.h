#pragma once

#include "core/temporal/lag_network.h"
#include "widgets/base/plan_data.h"

namespace hopscope {

/// The open plan under the workspace's ζ and period. Jobs share it, and it keeps the plan alive.
struct LagModel {
    LagModel(SharedPlan plan, const LagOptions& options, Progress& progress)
        : source(std::move(plan)), network(source->index, options, progress) {}

    const SharedPlan source;
    const LagNetwork network;
};

using SharedLags = std::shared_ptr<const LagModel>;

} // namespace hopscope

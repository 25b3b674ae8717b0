#pragma once

#include "core/plan/plan.h"

namespace hopscope {

struct Bundle {
    NodeId from;
    NodeId to;
    Time at;
    Bytes size;
    int priority = 1; ///< 2 is expedited, 1 normal and 0 bulk.
    Duration ttl = Duration::infinite();
};

} // namespace hopscope

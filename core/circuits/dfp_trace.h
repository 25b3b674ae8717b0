#pragma once

#include "core/circuits/circuits.h"
#include "core/trace/trace.h"

namespace hopscope {

/// DFP's steps. A vertex is a node, labelled with its least distance to the sink as the `layer` steps reach it.
/// Then come `grow` steps, which keep the edges of a path so far, and `add` and `replace`, which find a path and
/// remove the one that it replaces. Steps count paths taken as settled, and paths grown as relaxed.
struct DfpTrace {
    Trace trace;
    std::vector<Path> paths;                       ///< Each that was ever in the set.
    std::vector<std::vector<std::size_t>> members; ///< For each step, the set after it, as places in `paths`.
};

DfpTrace traceDfp(const Network& network, const Limits& limits, CircuitOptions options,
                  Progress& progress = Progress::ignored());

} // namespace hopscope

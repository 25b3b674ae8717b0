#pragma once

#include "core/circuits/limits.h"
#include "core/support/finding.h"

namespace hopscope {

/// The limitsfile of Appendix A, with the additions that docs/formats.md lists. Throws InputError.
/// A bound on a type that the graph lacks gets a warning in `findings`.
Limits readLimits(std::string_view text, const Graph& graph, std::vector<Finding>& findings);

/// Appendix B: the number of paths, then for each its length, and its nodes and edges in turn.
std::string pathsText(const Graph& graph, std::span<const Path> paths);

} // namespace hopscope

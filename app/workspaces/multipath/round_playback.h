#pragma once

#include "app/workspaces/multipath/discovery_report.h"

namespace hopscope {

/// The tree, its newest level, the busy links and the paths that exist, after this round.
GraphMarks marksAtRound(const DiscoveryReport& report, std::size_t round);
QString sentenceAtRound(const DiscoveryReport& report, std::size_t round);

/// The round in which each level is complete, from the destination's own, and then the last round.
std::vector<std::size_t> roundsOfLevels(const Discovery& run);
/// A row for each of those.
TableRows levelRows(const Discovery& run);

} // namespace hopscope

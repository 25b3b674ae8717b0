#pragma once

#include "core/explain/contact_graph_layout.h"

namespace hopscope {

/// The part of CGR's tree around one step, with a column for each hop, so that no two of its edges cross. It has the
/// way to the current contact, then what that tries, the head of the queue, and the latest settled. Of the edges, only
/// the tree's are given.
ContactGraphLayout layOutSearchTree(const SearchTrace& search, const TraceState& state, const Route* route,
                                    std::size_t columns, std::size_t rows);

} // namespace hopscope

#pragma once

#include "widgets/base/drawing.h"
#include "widgets/base/plan_data.h"

namespace hopscope {

/// One of the parallel contacts between two nodes, drawn as an arc of its own.
struct Strand {
    ContactId contact;
    ContactId twin; ///< The contact with the same times in the other direction, if all have one.
    Arc arc;        ///< In the direction of `contact`.
    QString label;
};

/// A pair of nodes as it is drawn: one line, or where it is unfolded, its strands.
struct DrawnPair {
    NodePair pair;
    Arc line;
    std::size_t contacts = 0; ///< How many strands it has or would have.
    std::vector<Strand> strands;
};

/// Unfolds the pairs whose arcs and labels would keep clear of all other nodes and links, and the `chosen` one.
void unfoldWhereThereIsRoom(const PlanData& data, std::vector<DrawnPair>& pairs, LinkId chosen, const QRectF& view);

std::size_t strandCount(const PlanData& data, NodePair pair);

} // namespace hopscope

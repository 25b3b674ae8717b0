#pragma once

#include "core/graph/graph.h"

namespace hopscope {

struct EdgeWeights {
    IdVector<EdgeId, double> values;
    std::string assumption; ///< A sentence, unless the file gives every weight or plain positions.
    std::string unit;       ///< `km` or `hops`, where that is known.
};

/// The file's own. The others are lengths where the file places all their ends: in kilometres on a sphere for
/// longitudes and latitudes. Failing that each is 1, since a layout's lengths mean nothing.
EdgeWeights weightsOf(const Graph& graph);

/// In kilometres, on a sphere.
double greatCircle(const Site& a, const Site& b);

} // namespace hopscope

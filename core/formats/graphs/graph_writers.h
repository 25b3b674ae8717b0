#pragma once

#include "core/graph/graph.h"

namespace hopscope {

/// Appendix A of the paper on diverse circuits. The graph must be numbered from 1, with positions and numbered types.
std::string graphfileText(const Graph& graph);
struct DimacsTexts {
    std::string arcs;
    std::string coordinates;
};
/// The .gr and .co files, in which weights and positions are whole numbers.
DimacsTexts dimacsTexts(const Graph& graph);
/// Our own format, which holds names, types, capacities and reservations.
std::string networkText(const Graph& graph, std::span<const Reservation> reservations);

} // namespace hopscope

#pragma once

#include "core/graph/graph.h"
#include "core/support/finding.h"
#include "core/support/progress.h"

namespace hopscope {

struct GraphFile {
    Graph graph;
    std::string format;
    std::vector<Finding> findings;
};

std::vector<std::string> graphFormatNames();
/// The format's name, or nothing for text that is no graph.
std::string detectGraphFormat(std::string_view text);

/// `text` is decoded, and `path` is where it came from. Throws InputError.
GraphFile readGraph(const std::string& text, const std::string& format, const std::string& path = {},
                    Progress& progress = Progress::ignored());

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

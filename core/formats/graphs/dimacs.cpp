// The shortest-path files of the ninth DIMACS challenge: arcs in NAME.gr, and positions in NAME.co.
#include "core/formats/format.h"
#include "core/formats/graphs/graph_writers.h"
#include "core/formats/graphs/opposite_edges.h"
#include "core/graph/generators.h"
#include "core/plan/node_table.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

#include <fmt/core.h>

#include <cmath>
#include <filesystem>

namespace hopscope {
namespace {

using DimacsWords = std::vector<std::string_view>;

/// Calls `take(kind, words, line)` for each line that is no comment.
template <class Take>
void forEachRecord(std::string_view text, Progress& progress, const Take& take) {
    forEachLine(text, progress, [&](std::string_view line, std::size_t number) {
        const DimacsWords words = splitWords(line);
        if (!words.empty() && !equalsIgnoringCase(words[0].substr(0, 1), "c")) {
            take(lowered(words[0]), words, number);
        }
    });
}

NodeId dimacsNode(std::string_view word, std::size_t nodes) {
    const auto number = parseWhole(word);
    if (!number || *number < 1 || *number > nodes) {
        throw InputError("unknown-node",
                         fmt::format("there is no node {}; they are numbered from 1 to {}", inQuotes(word), nodes));
    }
    return NodeId(*number - 1);
}

/// Empty if there is none.
std::filesystem::path coordinatesBeside(std::filesystem::path path) {
    std::error_code ignored;
    return std::filesystem::exists(path.replace_extension(path.extension() == ".GR" ? ".CO" : ".co"), ignored) ? path
                                                                                                               : "";
}

void readCoordinates(const std::filesystem::path& path, const Reading& reading, Graph& graph) {
    inFile(path.string(), [&] {
        forEachRecord(readTextFile(path.string()).text, reading.progress,
                      [&](const std::string& kind, const DimacsWords& words, std::size_t /*line*/) {
                          if (kind == "v" && words.size() == 4) {
                              auto& position = graph.nodes[dimacsNode(words[1], graph.nodes.size())].position;
                              if (position) {
                                  throw InputError("bad-node", "the node " + inQuotes(words[1]) + " is listed twice");
                              }
                              // North is up in these files.
                              position = Point{requireReal(words[2], "the x"), 0 - requireReal(words[3], "the y")};
                          } else if (kind != "p") {
                              throw InputError("bad-line", "a position is 'v NODE X Y'");
                          }
                      });
    });
    if (const auto missing = std::ranges::count_if(graph.nodes, [](const Node& node) { return !node.position; });
        missing > 0) {
        reading.log.warn("missing-position", 1,
                         "the .co file leaves out " + counted(static_cast<std::size_t>(missing), "node") +
                             ", which the layout places");
    }
}

bool looksLikeDimacs(std::string_view text) {
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        const DimacsWords words = splitWords(text.substr(start, std::min<std::size_t>(end - start, 200)));
        if (!words.empty() && !equalsIgnoringCase(words[0].substr(0, 1), "c")) {
            return words.size() > 1 && equalsIgnoringCase(words[0], "p") && equalsIgnoringCase(words[1], "sp");
        }
        start = end + 1;
    }
    return false;
}

Graph readDimacs(const Reading& reading) {
    std::size_t nodes = 0;
    std::size_t announced = 0;
    std::size_t problemLine = 0;
    IdVector<EdgeId, Edge> edges;
    std::vector<DirectedEdge> arcs;
    forEachRecord(reading.text, reading.progress,
                  [&](const std::string& kind, const DimacsWords& words, std::size_t line) {
                      if (kind == "p" && words.size() == 4 && problemLine == 0) {
                          nodes = requireWhole(words[2], "the number of nodes", 2, mostNodes);
                          announced = requireWhole(words[3], "the number of arcs", 0, mostEdges);
                          problemLine = line;
                      } else if (kind == "a" && words.size() == 4 && problemLine > 0) {
                          arcs.push_back({edges.add({dimacsNode(words[1], nodes), dimacsNode(words[2], nodes),
                                                     Rate::unlimited(), requireReal(words[3], "the weight")}),
                                          line});
                          if (*edges.back().weight < 0) {
                              throw InputError("negative-weight",
                                               "the weight is negative, and shortest paths need weights from 0 up");
                          }
                      } else {
                          throw InputError("bad-line", problemLine > 0 ? "an arc is 'a FROM TO WEIGHT'"
                                                                       : "the file must start with 'p sp NODES ARCS'");
                      }
                  });
    if (arcs.size() != announced) {
        throw InputError(
            "bad-count",
            fmt::format("this announces {}, but the file has {}", counted(announced, "arc"), grouped(arcs.size())),
            problemLine);
    }
    // The nodes come last, so that a short file cannot take their memory before it is refused.
    const std::filesystem::path coordinates = coordinatesBeside(reading.path);
    if (coordinates.empty() && nodes > 2 * arcs.size() + 1000) {
        throw InputError("missing-coordinates",
                         fmt::format("this announces {}, but most are in no arc, and no .co file places them",
                                     counted(nodes, "node")),
                         problemLine);
    }
    Graph graph = numberedNodes(nodes);
    graph.edges = std::move(edges);
    joinOpposites(graph, std::move(arcs), reading.log);
    if (coordinates.empty()) {
        reading.log.warn("missing-position", problemLine,
                         "there is no .co file beside this one, so the layout places the nodes");
    } else {
        readCoordinates(coordinates, reading, graph);
    }
    return graph;
}

} // namespace

Format dimacsFormat() {
    return {"dimacs", "DIMACS", looksLikeDimacs, readDimacs};
}

DimacsTexts dimacsTexts(const Graph& graph) {
    DimacsTexts texts{fmt::format("p sp {} {}\n", graph.nodes.size(), 2 * graph.edges.size()),
                      fmt::format("p aux sp co {}\n", graph.nodes.size())};
    const auto placeOf = [&](NodeId node) { return graph.nodes[node].position.value_or(Point{}); };
    for (const Edge& edge : graph.edges) {
        const double length = std::hypot(placeOf(edge.a).x - placeOf(edge.b).x, placeOf(edge.a).y - placeOf(edge.b).y);
        texts.arcs += fmt::format("a {0} {1} {2:.0f}\na {1} {0} {2:.0f}\n", edge.a.value + 1, edge.b.value + 1,
                                  edge.weight.value_or(length));
    }
    for (const NodeId node : graph.nodes.ids()) {
        texts.coordinates += fmt::format("v {} {:.0f} {:.0f}\n", node.value + 1, placeOf(node).x, 0 - placeOf(node).y);
    }
    return texts;
}

} // namespace hopscope

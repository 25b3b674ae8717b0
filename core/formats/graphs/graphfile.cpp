// Appendix A of the paper on diverse circuits: the two counts, a line for each node, and a line for each edge.
#include "core/formats/format.h"
#include "core/formats/graphs/edge_list.h"
#include "core/formats/graphs/graph_writers.h"
#include "core/plan/node_table.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

#include <fmt/core.h>

#include <cmath>

namespace hopscope {
namespace {

class GraphfileReader {
public:
    void read(std::string_view line, std::size_t number) {
        const auto words = splitWords(line.substr(0, line.find('#')));
        if (words.empty()) {
            return;
        }
        lastLine_ = number;
        if (!counts_) {
            expect(words, 2, "NODES EDGES");
            counts_.emplace(requireWhole(words[0], "the number of nodes", 0, mostNodes),
                            requireWhole(words[1], "the number of edges", 0, mostEdges));
        } else if (graph_.nodes.size() < counts_->first) {
            expect(words, 4, "NUMBER TYPE X Y");
            inTurn(words[0], "node", graph_.nodes.size());
            nodeTypes_.push_back(typeOf(words[1]));
            graph_.nodes.add({std::to_string(graph_.nodes.size() + 1),
                              {},
                              nodeTypes_.back(),
                              Point{requireReal(words[2], "the x"), requireReal(words[3], "the y")}});
        } else if (graph_.edges.size() < counts_->second) {
            expect(words, 4, "NUMBER END END TYPE");
            inTurn(words[0], "edge", graph_.edges.size());
            graph_.edges.add({endOf(words[1]), endOf(words[2])});
            edgeTypes_.push_back(typeOf(words[3]));
        } else {
            throw InputError("bad-graph", "there are more lines than the " + counted(counts_->second, "edge") +
                                              " that the first line announces");
        }
    }

    Graph finish() && {
        if (!counts_ || graph_.nodes.size() < counts_->first || graph_.edges.size() < counts_->second) {
            throw InputError(
                "bad-graph",
                fmt::format(
                    "the file ends after {} and {}, short of what its first line announces; it may be truncated",
                    counted(graph_.nodes.size(), "node"), counted(graph_.edges.size(), "edge")),
                lastLine_);
        }
        graph_.nodeTypes = Typing(nodeTypes_);
        graph_.edgeTypes = Typing(edgeTypes_);
        return std::move(graph_);
    }

private:
    static void expect(const std::vector<std::string_view>& words, std::size_t count, std::string_view form) {
        if (words.size() != count) {
            throw InputError("bad-graph", fmt::format("the line has {}, where '{}' should come",
                                                      counted(words.size(), "word"), form));
        }
    }

    static void inTurn(std::string_view word, std::string_view what, std::size_t sofar) {
        if (parseWhole(word) != sofar + 1) {
            throw InputError("bad-graph",
                             fmt::format("{} {} should come here, not {}", what, sofar + 1, inQuotes(word)));
        }
    }

    static std::string typeOf(std::string_view word) {
        const std::uint64_t type = requireWhole(word, "the type", 0, 99);
        return type == 0 ? "" : std::to_string(type);
    }

    NodeId endOf(std::string_view word) const {
        return NodeId(requireWhole(word, "the edge's end", 1, graph_.nodes.size()) - 1);
    }

    Graph graph_;
    std::optional<std::pair<std::size_t, std::size_t>> counts_;
    std::vector<std::string> nodeTypes_;
    std::vector<std::string> edgeTypes_;
    std::size_t lastLine_ = 1;
};

bool looksLikeGraphfile(std::string_view text) {
    while (text = trimmed(text), text.starts_with('#')) {
        text.remove_prefix(std::min(text.find('\n'), text.size()));
    }
    const auto words = splitWords(text.substr(0, std::min<std::size_t>(text.find_first_of("#\n"), 200)));
    // An ionrc file may start `1 5`, to name its node; the lines after it tell.
    const auto second = splitWords(trimmed(text.substr(std::min(text.find('\n'), text.size()))).substr(0, 40));
    return words.size() == 2 && parseWhole(words[0]) && parseWhole(words[1]) &&
           (words[0] != "1" || (!second.empty() && second[0] == "1")) && !looksLikeEdgeList(text);
}

Graph readGraphfile(const Reading& reading) {
    GraphfileReader reader;
    forEachLine(reading.text, reading.progress,
                [&reader](std::string_view line, std::size_t number) { reader.read(line, number); });
    return std::move(reader).finish();
}

} // namespace

Format graphfileFormat() {
    return {"graphfile", "graphfile", looksLikeGraphfile, readGraphfile};
}

std::string graphfileText(const Graph& graph) {
    const auto number = [](const Typing& typing, TypeId type) {
        return type == freeType ? std::string("0") : typing.name(type);
    };
    std::string text = fmt::format("{} {}\n\n", graph.nodes.size(), graph.edges.size());
    for (const NodeId node : graph.nodes.ids()) {
        const Point place = graph.nodes[node].position.value();
        text += fmt::format("{} {} {:.6f} {:.6f}\n", node.value + 1, number(graph.nodeTypes, graph.typeOf(node)),
                            place.x, place.y);
    }
    text += '\n';
    for (const EdgeId id : graph.edges.ids()) {
        text += fmt::format("{} {} {} {}\n", id.value + 1, graph.edges[id].a.value + 1, graph.edges[id].b.value + 1,
                            number(graph.edgeTypes, graph.typeOf(id)));
    }
    return text;
}

} // namespace hopscope

#include "app/cli/json_out.h"
#include "app/cli/open_graph.h"
#include "app/cli/table.h"
#include "core/formats/lists/query_list.h"
#include "core/layers/layer_search.h"
#include "core/support/stopwatch.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hopscope::cli {
namespace {

LayerOptions layerOptionsOf(const Arguments& arguments) {
    return {arguments.whole("--cells", 1, mostCells),
            arguments.real("--ratio", 0.001, 1).value_or(LayerOptions{}.ratio),
            arguments.whole("--layers", 1, mostLayers), arguments.whole("--threads", 1, 256).value_or(0)};
}

void printFigures(const SparseLayers& layers, double microseconds, bool asJson) {
    if (asJson) {
        JsonOut json;
        json.key("layers").objects(layers.layers(), [&](const Layer& layer) {
            const LayerFigures figures = layer.figures();
            json.field("cells", figures.cells).field("nodes", figures.nodes).field("edges", figures.edges);
            json.field("border_nodes", figures.borderNodes).field("transition_edges", figures.transitionEdges);
        });
        json.field("microseconds", microseconds);
        return;
    }
    Table table;
    table.add({"Layer", "Cells", "Nodes", "Edges", "Border nodes", "Transition edges"});
    for (const LayerId layer : layers.layers().ids()) {
        const LayerFigures figures = layers.layers()[layer].figures();
        table.add({grouped(layer.value), grouped(figures.cells), grouped(figures.nodes), grouped(figures.edges),
                   grouped(figures.borderNodes), grouped(figures.transitionEdges)});
    }
    table.print();
}

void answerPairs(const Arguments& arguments, const OpenGraph& open, const SparseLayers& layers,
                 const std::vector<std::pair<NodeId, NodeId>>& pairs) {
    const std::string name = arguments.text("--query");
    const LayerQuery query = name == "paper"      ? LayerQuery::Paper
                             : name == "dijkstra" ? LayerQuery::Dijkstra
                                                  : LayerQuery::Climb;
    const bool withPath = arguments.has("--path");
    LayerSearch search(layers);
    Table table;
    table.add({"From", "To", "Distance", withPath ? "Path" : ""});
    for (const auto& [from, to] : pairs) {
        const Stopwatch watch;
        const double distance = search.distance(from, to, query);
        const Path path = withPath ? search.path() : Path{};
        const double microseconds = watch.microseconds();
        if (!arguments.has("--json")) {
            table.add({open.graph.nodes[from].id, open.graph.nodes[to].id,
                       distance == noWay ? "no path" : fmt::format("{:.12g}", distance),
                       joined(open.ids(path.nodes), " ")});
            continue;
        }
        JsonOut json;
        json.field("distance", distance).field("microseconds", microseconds);
        if (withPath) {
            json.field("nodes", open.ids(path.nodes));
        }
    }
    if (!arguments.has("--json")) {
        table.print();
    }
}

Exit runLayers(const Arguments& arguments) {
    const LayerOptions options = layerOptionsOf(arguments);
    const std::string list = arguments.text("--queries");
    if (list.empty() && (arguments.has("--query") || arguments.has("--path"))) {
        throw InputError("usage", "--query and --path need --queries FILE");
    }
    const OpenGraph open(arguments);
    const auto pairs = list.empty() ? std::vector<std::pair<NodeId, NodeId>>{}
                                    : parseInput(arguments, list, [&](const std::string& text) {
                                          return readNodePairs(text, open.graph.nodes);
                                      });

    Positions positions = layOut(open.graph);
    const Stopwatch watch;
    const SparseLayers layers =
        inFile(open.path, [&] { return SparseLayers(open.graph, std::move(positions), options); });
    const double microseconds = watch.microseconds();
    if (!layers.assumption().empty()) {
        printDiagnostic(open.path, {Severity::Note, "no-weight", 0, layers.assumption()});
    }
    if (list.empty()) {
        printFigures(layers, microseconds, arguments.has("--json"));
    } else {
        answerPairs(arguments, open, layers, pairs);
    }
    return Exit::Done;
}

} // namespace

Command layersCommand() {
    const std::vector<Option> own{
        {"--cells", "N", "About how many cells the first layer has (default: the root of the nodes)"},
        {"--ratio", "G", fmt::format("Cells above over cells below, at most 1 (default {})", LayerOptions{}.ratio)},
        {"--layers", "L", "How many layers (default: until the top is small)"},
        {"--threads", "N", "(default: one for each core)"},
        {"--queries", "FILE", "Answer 'from to' on each line, or - for standard input"},
        {"--query", "NAME", "The search (default climb)", Option::Kind::Value, {"climb", "paper", "dijkstra"}},
        {"--path", "", "Give each path's nodes too", Option::Kind::Flag}};
    return {"layers", "Build the Sparse Layered Graph, and find shortest paths on it", OpenGraph::options() + own,
            runLayers};
}

} // namespace hopscope::cli

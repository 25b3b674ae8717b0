#include "app/cli/command.h"
#include "app/cli/json_out.h"
#include "core/formats/graphs/graph_writers.h"
#include "core/graph/generators.h"
#include "core/plan/node_table.h"
#include "core/text/text_file.h"

namespace hopscope::cli {
namespace {

TypeMix typeMixOf(const Arguments& arguments) {
    const TypeMix usual;
    return {arguments.whole("--node-types", 0, 99).value_or(usual.nodeTypes),
            arguments.whole("--edge-types", 0, 99).value_or(usual.edgeTypes),
            arguments.real("--free-nodes", 0, 100).value_or(usual.freeNodes * 100) / 100,
            arguments.real("--free-edges", 0, 100).value_or(usual.freeEdges * 100) / 100};
}

Graph generated(const Arguments& arguments) {
    const std::uint64_t seed = arguments.seed().value_or(1);
    const std::size_t nodes = arguments.whole("--nodes", 2, mostNodes).value_or(200);
    if (arguments.text("KIND") == "planar") {
        return generatePlanar({nodes,
                               arguments.real("--connectivity", 0, 100).value_or(PlanarOptions{}.kept * 100) / 100,
                               arguments.real("--detour", 1, 1000).value_or(1)},
                              seed);
    }
    const std::size_t edges = arguments.whole("--edges", 0, mostEdges).value_or(2 * nodes);
    if (arguments.text("KIND") == "band") {
        return generateBand({nodes, edges,
                             arguments.whole("--distance", 1, mostNodes).value_or(std::min<std::size_t>(6, nodes)),
                             typeMixOf(arguments)},
                            seed);
    }
    const ClusterOptions usual;
    const std::size_t longEdges = arguments.whole("--long-edges", 0, edges).value_or(edges / 7);
    const double separation = arguments.real("--separation", 0, 1e9).value_or(usual.separation);
    return generateClusters({nodes, edges - longEdges, longEdges,
                             arguments.whole("--centres", 1, 2000).value_or(usual.centres),
                             arguments.real("--width", 0, 1e9).value_or(usual.width),
                             arguments.real("--height", 0, 1e9).value_or(usual.height), separation,
                             arguments.real("--radius", 0, 1e9).value_or(separation * usual.radius / usual.separation),
                             typeMixOf(arguments)},
                            seed);
}

Exit runGenerate(const Arguments& arguments) {
    const std::string path = arguments.text("-o");
    const auto write = [](const std::string& file, const std::string& text) {
        inFile(file, [&] { writeTextFile(file, text); });
    };
    if (arguments.has("--detour") && !path.ends_with(".gr") && !path.ends_with(".json")) {
        throw InputError("usage", "a graphfile has no weights, so --detour needs a file that ends in .gr or .json");
    }
    const Graph graph = generated(arguments);
    if (path.ends_with(".gr")) {
        const DimacsTexts texts = dimacsTexts(graph);
        write(path, texts.arcs);
        write(path.substr(0, path.size() - 2) + "co", texts.coordinates);
    } else {
        write(path, path.ends_with(".json") ? networkText(graph, {}) : graphfileText(graph));
    }
    if (arguments.has("--json") && path != "-") {
        JsonOut().field("nodes", graph.nodes.size()).field("edges", graph.edges.size());
    }
    return Exit::Done;
}

} // namespace

Command generateCommand() {
    return {"generate",
            "Write a random graph",
            {{"KIND", "KIND", "The generator", Option::Kind::Required, {"band", "clusters", "planar"}},
             {"-o", "FILE", "A .gr (DIMACS) or .json file, or else a graphfile; - for standard output",
              Option::Kind::Required},
             {"--seed", "N", "(default 1)"},
             {"--nodes", "N", "(default 200)"},
             {"--edges", "N", "band, clusters (default twice the nodes)"},
             {"--node-types", "N", "band, clusters: besides the free type (default 2)"},
             {"--edge-types", "N", "band, clusters: besides the free type (default 4)"},
             {"--free-nodes", "PERCENT", "band, clusters: of the free type (default 70)"},
             {"--free-edges", "PERCENT", "band, clusters: of the free type (default 50)"},
             {"--distance", "N", "band: about the hops from the first node to the last (default 6)"},
             {"--long-edges", "N", "clusters: how many of the edges join groups (default a seventh)"},
             {"--connectivity", "PERCENT", "planar: of a triangulation's edges; it stays connected (default 55)"},
             {"--detour", "F", "planar: edges weigh from one to F times their length (default 1)"},
             {"--centres", "N", "clusters (default 12)"},
             {"--width", "X", "clusters (default 1000)"},
             {"--height", "Y", "clusters (default 600)"},
             {"--separation", "D", "clusters: the least distance between centres (default 140)"},
             {"--radius", "R", "clusters: of a group (default 3/7 of the separation)"}},
            runGenerate};
}

} // namespace hopscope::cli

#include "app/cli/open_graph.h"

#include "app/cli/open_plan.h"
#include "core/graph/snapshot.h"

namespace hopscope::cli {
namespace {

GraphFile graphOrSnapshot(const Arguments& arguments, const std::string& path) {
    Opened input = openInput(arguments, path, {.network = true});
    if (auto* file = std::get_if<GraphFile>(&input)) {
        if (arguments.has("--at")) {
            throw InputError("usage", "--at picks a plan's snapshot, and this file is a graph");
        }
        inFile(path, [&] {
            if (arguments.has("--node-type")) {
                file->graph.typeNodesBy(arguments.text("--node-type"));
            }
            if (arguments.has("--edge-type")) {
                file->graph.typeEdgesBy(arguments.text("--edge-type"));
            }
        });
        printDiagnostics(path, file->findings);
        return std::move(*file);
    }
    const OpenPlan open(arguments, path, std::move(input));
    return {snapshotOf(open.index,
                       arguments.parsed("--at", [&](const std::string& time) { return open.words.parse(time); })),
            open.file.format};
}

} // namespace

std::vector<Option> OpenGraph::options() {
    return std::vector<Option>{{"GRAPH", "FILE", "A graph or a plan, or - for standard input", Option::Kind::Required},
                               {"--at", "TIME", "For a plan: the instant of its snapshot (default: any instant)"}} +
           OpenPlan::readingOptions(planFormatNames() + formatNames({false, true}));
}

OpenGraph::OpenGraph(const Arguments& arguments)
    : path(arguments.text("GRAPH")), file(graphOrSnapshot(arguments, path)) {}

NodeId OpenGraph::node(const std::string& text) const {
    return inFile(path, [&] { return findNode(graph.nodes, text); });
}

std::vector<NodeId> OpenGraph::nodes(const std::vector<std::string>& texts) const {
    std::vector<NodeId> found(texts.size());
    std::ranges::transform(texts, found.begin(), [this](const std::string& text) { return node(text); });
    return found;
}

std::vector<std::string> OpenGraph::ids(const std::vector<NodeId>& listed) const {
    std::vector<std::string> texts(listed.size());
    std::ranges::transform(listed, texts.begin(), [this](NodeId one) { return graph.nodes[one].id; });
    return texts;
}

} // namespace hopscope::cli

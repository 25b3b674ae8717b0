#include "app/cli/open_graph.h"

#include "app/cli/open_plan.h"
#include "core/graph/snapshot.h"

namespace hopscope::cli {
namespace {

GraphFile graphOrSnapshot(const Arguments& arguments, const std::string& path, bool oneMoment) {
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
    std::optional<Time> at;
    if (arguments.has("--at") && arguments.text("--at") != "any") {
        at = arguments.parsed("--at", [&](const std::string& time) { return open.words.parse(time); });
    } else if (!arguments.has("--at") && oneMoment) {
        const auto end = [&](const char* option) {
            return inFile(path, [&] { return findNode(open.plan.nodes, arguments.text(option)); });
        };
        at = firstJoined(open.index, end("--from"), end("--to")).value_or(open.plan.extent().start);
    }
    if (!arguments.has("--at")) {
        printDiagnostic(
            path, {Severity::Note, "snapshot", 0,
                   at ? "the links are those up at " + open.words.time(*at) + "; --at picks another moment, or any"
                      : "links of all times are joined, and may never be up together; --at picks one moment"});
    }
    return {snapshotOf(open.index, at), open.file.format};
}

} // namespace

std::vector<Option> OpenGraph::options() {
    return std::vector<Option>{
               {"GRAPH", "FILE", "A graph or a plan, or - for standard input", Option::Kind::Required},
               {"--at", "TIME", "For a plan: the instant of its snapshot, or any to join all instants"}} +
           OpenPlan::readingOptions(planFormatNames() + formatNames({false, true}));
}

OpenGraph::OpenGraph(const Arguments& arguments, bool oneMoment)
    : path(arguments.text("GRAPH")), file(graphOrSnapshot(arguments, path, oneMoment)) {}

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

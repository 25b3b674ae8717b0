#include "app/cli/json_out.h"
#include "app/cli/open_graph.h"
#include "app/cli/table.h"
#include "core/circuits/diverse_set.h"
#include "core/multipath/discovery.h"
#include "core/multipath/disjoint_paths.h"
#include "core/support/text.h"

namespace hopscope::cli {
namespace {

void writeDiscovery(const OpenGraph& open, const Discovery& run, const std::vector<Path>& disjoint) {
    JsonOut json;
    const auto writePath = [&](const Path& path) {
        json.field("via", open.graph.nodes[path.nodes[1]].id)
            .field("hops", path.length())
            .field("nodes", open.ids(path.nodes));
    };
    json.key("paths").objects(run.paths, writePath);
    json.key("messages").object([&] {
        for (std::size_t type = 0; type < messageNames.size(); ++type) {
            json.field(messageNames.at(type), run.counts.at(type));
        }
    });
    json.field("shared", open.ids(commonToAll(run.paths).nodes)).key("disjoint").objects(disjoint, writePath);
    if (run.paths.empty()) {
        json.field("reason", run.reason);
    }
}

void printDiscovery(const OpenGraph& open, const Discovery& run, const std::vector<Path>& disjoint) {
    if (run.paths.empty()) {
        return printLine(run.reason);
    }
    Table paths;
    paths.add({"Via", "Hops", "Path"});
    for (const Path& path : run.paths) {
        paths.add({open.graph.nodes[path.nodes[1]].id, grouped(path.length()), joined(open.ids(path.nodes), " ")});
    }
    paths.print();
    const auto shared = open.ids(commonToAll(run.paths).nodes);
    printLine((shared.empty() ? "No node is on all of these." : "All of these pass through " + listed(shared) + ".") +
              " In the whole graph, at most " + counted(disjoint.size(), "path") + " can be node-disjoint.");
    std::vector<std::string> counts;
    counts.reserve(messageNames.size());
    for (std::size_t type = 0; type < messageNames.size(); ++type) {
        counts.push_back(grouped(run.counts.at(type)) + " " + std::string(messageNames.at(type)));
    }
    printLine(counted(run.treeMessages(), "message") + ", not counting fp and query. By type: " + joined(counts, ", "));
}

Exit runMultipath(const Arguments& arguments) {
    const DiscoveryOptions options{arguments.text("--algo") == "2" ? DiscoveryAlgorithm::Two : DiscoveryAlgorithm::One,
                                   arguments.has("--prune"), arguments.has("--bound"), arguments.seed()};
    const OpenGraph open(arguments, true);
    const NodeId source = open.node(arguments.text("--from"));
    const NodeId destination = open.node(arguments.text("--to"));
    const Discovery run = inFile(open.path, [&] { return discover(open.graph, source, destination, options); });
    (arguments.has("--json") ? writeDiscovery
                             : printDiscovery)(open, run, disjointPaths(Adjacency(open.graph), source, destination));
    return run.paths.empty() ? Exit::NothingFound : Exit::Done;
}

} // namespace

Command multipathCommand() {
    const std::vector<Option> own{
        {"--from", "NODE", "The source", Option::Kind::Required},
        {"--to", "NODE", "The destination", Option::Kind::Required},
        {"--algo", "N", "The algorithm (default 1)", Option::Kind::Value, {"1", "2"}},
        {"--prune", "", "The optional improvement: leave branches that have stopped growing", Option::Kind::Flag},
        {"--bound", "", "First find which of the destination's neighbours lead to the source", Option::Kind::Flag},
        {"--seed", "N", "Draw random link delays"}};
    return {"multipath", "Discover a shortest path through each neighbour, by messages", OpenGraph::options() + own,
            runMultipath};
}

} // namespace hopscope::cli

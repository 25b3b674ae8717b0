#include "core/circuits/circuits.h"

#include "app/cli/json_out.h"
#include "app/cli/open_graph.h"
#include "core/circuits/diverse_set.h"
#include "core/circuits/protection.h"
#include "core/formats/lists/limits_file.h"
#include "core/plan/quantities.h"
#include "core/support/stopwatch.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hopscope::cli {
namespace {

Limits limitsOf(const Arguments& arguments, const OpenGraph& open) {
    Limits limits;
    if (const std::string path = arguments.text("--limits"); !path.empty()) {
        std::vector<Finding> findings;
        limits = parseInput(arguments, path,
                            [&](const std::string& text) { return readLimits(text, open.graph, findings); });
        printDiagnostics(path, findings);
    }
    limits.from = arguments.has("--from") ? open.node(arguments.text("--from")) : limits.from;
    limits.to = arguments.has("--to") ? open.node(arguments.text("--to")) : limits.to;
    if (!limits.from.valid() || !limits.to.valid()) {
        throw InputError("usage", "circuits needs --from and --to, or a limits file with a source and a sink");
    }
    limits.wanted = arguments.whole("-k", 1, mostCircuits).value_or(limits.wanted);
    limits.hops = static_cast<std::uint32_t>(arguments.whole("--hops", 0, longestCircuit).value_or(limits.hops));
    limits.rate = arguments.parsed("--rate", parseRate).value_or(limits.rate);
    limits.via = limits.via + open.nodes(arguments.all("--via"));
    limits.avoidNodes = limits.avoidNodes + open.nodes(arguments.all("--avoid"));
    for (const std::string& number : arguments.all("--avoid-edge")) {
        limits.avoidEdges.emplace_back(requireWhole(number, "--avoid-edge", 1, open.graph.edges.size()) - 1);
    }
    limits.simple = arguments.has("--simple");
    return limits;
}

CircuitOptions circuitOptionsOf(const Arguments& arguments) {
    const std::string name = arguments.text("--algo");
    const CircuitOptions usual;
    if (arguments.has("--disjoint") && arguments.has("--algo") && name != "dfp") {
        throw InputError("usage", "--disjoint is a search of its own, so it takes no --algo");
    }
    return {arguments.has("--disjoint") ? CircuitAlgorithm::Disjoint
            : name == "paper"           ? CircuitAlgorithm::Paper
            : name == "rfp"             ? CircuitAlgorithm::Rfp
            : name == "rs"              ? CircuitAlgorithm::Rs
            : name == "qtrs"            ? CircuitAlgorithm::Qtrs
                                        : CircuitAlgorithm::Dfp,
            arguments.seed().value_or(usual.seed),
            static_cast<std::uint32_t>(arguments.whole("--ntries", 1, 1'000'000).value_or(usual.tries)),
            static_cast<std::uint32_t>(arguments.whole("--nodecost", 0, 1'000'000).value_or(usual.nodeCost)),
            arguments.whole("--budget", 1, 1'000'000'000'000).value_or(usual.budget)};
}

/// One for each path, if they were asked for.
std::vector<Separated> protectionsOf(const Arguments& arguments, const Network& network, const Limits& limits,
                                     const Circuits& found, std::uint64_t budget) {
    const std::string kind = arguments.text("--protect");
    if (kind == "risks" && !hasRiskGroups(network.graph)) {
        throw InputError("usage", "--protect risks needs edges with an attribute 'srlg', and this graph has none");
    }
    std::vector<Separated> protections(kind.empty() ? 0 : found.paths.size());
    for (std::size_t i = 0; i < protections.size(); ++i) {
        protections[i] = bestProtection(network, limits, found.paths[i],
                                        kind == "risks"   ? Separation::InRisks
                                        : kind == "nodes" ? Separation::InNodes
                                                          : Separation::InEdges,
                                        budget);
    }
    return protections;
}

void writePath(JsonOut& json, const OpenGraph& open, const Path& path) {
    json.field("nodes", open.ids(path.nodes)).key("edges").array(path.edges, [&](EdgeId edge) {
        json.value(edge.value + 1);
    });
}

Exit runCircuits(const Arguments& arguments) {
    const OpenGraph open(arguments);
    const Limits limits = limitsOf(arguments, open);
    const CircuitOptions options = circuitOptionsOf(arguments);
    const Stopwatch watch;
    const Network network(open.graph);
    const Circuits found = findCircuits(network, limits, options);
    const double microseconds = watch.microseconds();
    const std::string reason = found.paths.empty() ? whyNoCircuit(network, limits, options, found) : "";
    const Path cuts = singlePointsOfFailure(network, limits, found.paths);
    const std::vector<Separated> protections = protectionsOf(arguments, network, limits, found, options.budget);
    const bool complete = !found.overBudget && found.pair.value_or(BestPair{}).complete &&
                          std::ranges::all_of(protections, &Separated::complete);
    if (!complete) {
        printDiagnostic(open.path,
                        {Severity::Warning, "budget", 0,
                         "the search stopped at its budget, so there may be other paths; --budget raises it"});
    }
    if (arguments.has("--json")) {
        JsonOut json;
        json.key("paths").objects(found.paths, [&](const Path& path) {
            writePath(json, open, path);
            json.field("repeats", path.repeatsANode()).field("breaks", brokenLimits(network, limits, path));
            if (!protections.empty()) {
                json.key("protection")
                    .objects(protections[static_cast<std::size_t>(&path - found.paths.data())].paths,
                             [&](const Path& other) { writePath(json, open, other); });
            }
        });
        json.field("mean_length", meanLength(found.paths))
            .field("mean_overlap", meanOverlap(found.paths))
            .field("microseconds", microseconds);
        json.field("shortest", found.shortest).field("states", found.states).field("over_budget", found.overBudget);
        json.field("complete", complete).key("single_points").object([&] { writePath(json, open, cuts); });
        if (found.pair) {
            json.field("best_pair", found.pair->nodeDisjoint   ? "node-disjoint"
                                    : found.pair->edgeDisjoint ? "edge-disjoint"
                                                               : "none");
        }
        if (found.paths.empty()) {
            json.field("reason", reason);
        }
    } else {
        // Appendix B has no room for remarks, so they go to stderr.
        fmt::print("{}", pathsText(open.graph, found.paths));
        for (std::size_t i = 0; i < found.paths.size(); ++i) {
            if (const std::string remark = remarkOn(network, limits, found.paths[i]); !remark.empty()) {
                printDiagnostic(open.path, {Severity::Note, "path", 0, fmt::format("path {}: {}", i + 1, remark)});
            }
        }
        for (std::size_t i = 0; i < protections.size(); ++i) {
            const auto& best = protections[i].paths;
            printDiagnostic(open.path,
                            {Severity::Note, "protection", 0,
                             fmt::format("path {}: {}", i + 1,
                                         best.empty() ? "no protection was found"
                                                      : "its best protection is " +
                                                            printable(joined(open.ids(best[0].nodes), " ")))});
        }
        if (cuts != Path{}) {
            printDiagnostic(open.path,
                            {Severity::Note, "single-point", 0,
                             fmt::format("every path has {} and {} in common{}", counted(cuts.edges.size(), "edge"),
                                         counted(cuts.nodes.size(), "node"),
                                         cuts.nodes.empty() ? "" : ": " + printable(listed(open.ids(cuts.nodes))))});
        }
        if (found.paths.empty()) {
            printDiagnostic(open.path, {Severity::Note, "no-path", 0, reason});
        }
    }
    return found.paths.empty() ? Exit::NothingFound : Exit::Done;
}

} // namespace

Command circuitsCommand() {
    const std::vector<Option> own{
        {"--limits", "FILE", "A limitsfile; the options below override or add to it"},
        {"--from", "NODE", "The source"},
        {"--to", "NODE", "The sink"},
        {"-k", "K", "How many paths (default 10)"},
        {"--hops", "N", "The hop limit (default 20)"},
        {"--rate", "RATE", "What each edge must have spare: DS0, DS1, DS3, OC-12, or bit/s"},
        {"--via", "NODE", "A hub to pass through; may be repeated", Option::Kind::Repeated},
        {"--avoid", "NODE", "A node to avoid; may be repeated", Option::Kind::Repeated},
        {"--avoid-edge", "N", "An edge to avoid, by its number; may be repeated", Option::Kind::Repeated},
        {"--simple", "", "Repeat no node, even to meet a lower bound", Option::Kind::Flag},
        {"--node-type", "NAME", "The attribute that gives a node's type"},
        {"--edge-type", "NAME", "The attribute that gives an edge's type"},
        {"--algo", "NAME", "The algorithm (default dfp)", Option::Kind::Value, {"dfp", "paper", "rfp", "rs", "qtrs"}},
        {"--disjoint", "", "List paths of which no two share an edge", Option::Kind::Flag},
        {"--protect",
         "KIND",
         "Find each path's shortest protection, apart in these",
         Option::Kind::Value,
         {"edges", "nodes", "risks"}},
        {"--seed", "N", "For the random choices (default 1)"},
        {"--ntries", "N", "DFP's fruitless tries before it allows a hop more (default 500)"},
        {"--nodecost", "N", fmt::format("DFP's weight on length (default {})", CircuitOptions{}.nodeCost)},
        {"--budget", "N", "Steps for RS, and for each exhaustive search"}};
    return {"circuits", "Find diverse circuits that meet limits", OpenGraph::options() + own, runCircuits};
}

} // namespace hopscope::cli

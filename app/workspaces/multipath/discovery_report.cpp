#include "app/workspaces/multipath/discovery_report.h"

#include "core/circuits/diverse_set.h"
#include "core/multipath/disjoint_paths.h"
#include "widgets/base/path_texts.h"

namespace hopscope {

bool DiscoveryReport::Failures::cut(const Path& path) const {
    return std::ranges::find_first_of(path.nodes, nodes) != path.nodes.end() ||
           std::ranges::find_first_of(path.edges, edges) != path.edges.end();
}

DiscoveryReport DiscoveryReport::compute(const Request& request, Progress& progress) {
    DiscoveryReport report{request};
    const GraphData& source = *request.graph;
    for (const DiscoveryAlgorithm algorithm : {DiscoveryAlgorithm::One, DiscoveryAlgorithm::Two}) {
        DiscoveryOptions options = request.options;
        const bool asked = std::exchange(options.algorithm, algorithm) == algorithm;
        Discovery& run = report.runs.at(static_cast<std::size_t>(algorithm));
        try {
            run = discover(source.graph, request.from, request.to, options, asked ? logLength : 0, progress);
        } catch (const InputError& error) {
            run.reason = filled(tr("It stopped: %1."), error.what()).toStdString();
        }
    }
    report.disjoint = disjointPaths(source.adjacency, request.from, request.to, progress);

    return report;
}

QString DiscoveryReport::verdict(const Failures& failures) const {
    const std::vector<Path>& paths = run().paths;
    if (paths.empty()) {
        return qs(run().reason);
    }
    std::vector<std::string> shared;
    for (const NodeId node : commonToAll(paths).nodes) {
        shared.push_back(request.graph->nameOf(node).toStdString());
    }
    QString text = filled(tr("%1 there. "), counted(paths.size(), tr("neighbour leads"), tr("neighbours lead")));
    text += shared.empty()
                ? tr("No node is on all the shortest paths.")
                : filled(tr("The shortest paths all pass through %1, so one failure can end them all."),
                         shared.size() > 5 ? filled(tr("the same %1"), counted(shared.size(), tr("node"), tr("nodes")))
                                           : qs(listed(shared)));
    if (!failures.nodes.empty() || !failures.edges.empty()) {
        const auto surviving = [&](const std::vector<Path>& some) {
            return filled(tr("%1 of %2"),
                          grouped(static_cast<std::size_t>(
                              std::ranges::count_if(some, [&](const Path& path) { return !failures.cut(path); }))),
                          grouped(some.size()));
        };
        text += filled(tr(" After the failures, %1 survive, and %2 of the disjoint."), surviving(paths),
                       surviving(disjoint));
    }
    return text;
}

GraphMarks DiscoveryReport::pathMarks(const std::vector<Path>& paths, const Failures& failures) const {
    constexpr std::size_t mostDrawn = 10;
    GraphMarks marks;
    for (std::size_t i = 0; i < std::min(paths.size(), mostDrawn); ++i) {
        marks.paths.push_back({paths[i], static_cast<int>(i), QString::number(i + 1), failures.cut(paths[i])});
    }
    marks.note = paths.size() > mostDrawn ? filled(tr("The first %1 of %2 are drawn"), grouped(mostDrawn),
                                                   counted(paths.size(), tr("path"), tr("paths")))
                                          : QString();
    for (const NodeId node : commonToAll(paths).nodes) {
        marks.nodes.push_back({node, Tone::Blocking});
        marks.legend = {{Tone::Blocking, tr("on every path"), true}};
    }
    marks.nodes.push_back({request.from, Tone::End, tr("source")});
    marks.nodes.push_back({request.to, Tone::End, tr("destination")});
    for (const NodeId node : failures.nodes) {
        marks.nodes.push_back({node, Tone::Off, "failed"});
    }
    for (const EdgeId edge : failures.edges) {
        marks.edges.push_back({edge, Tone::Off});
    }
    return marks;
}

TableRows DiscoveryReport::pathRows(const QString& heading, const std::vector<Path>& paths,
                                    const Failures& failures) const {
    struct Row : Path {
        std::size_t number;
    };
    std::vector<Row> rows(paths.size());
    for (std::size_t i = 0; i < paths.size(); ++i) {
        rows[i] = {paths[i], i + 1};
    }
    TableRows table(
        rows, {{"#", &Row::number},
               {tr("Hops"), &Row::length},
               {heading,
                [graph = request.graph, first = paths.empty() ? Path{} : paths.front()](const Row& row) {
                    return cellOfLengths(graph->nameOf(row), row.number == 1 ? pathTexts(*graph, row)
                                                                             : QStringList{graph->nameOf(row)} +
                                                                                   differenceTexts(*graph, row, first));
                }},
               {tr("State"), [failures](const Path& path) { return failures.cut(path) ? tr("cut") : tr("up"); }}});
    table.swatch = std::identity();
    return table;
}

TableRows DiscoveryReport::countRows() const {
    struct Row {
        QString name;
        std::array<std::uint64_t, 2> counts;
        std::array<bool, 2> exceeded{};
    };
    std::vector<Row> rows;
    const auto addType = [&](std::size_t type) {
        rows.push_back({qs(messageNames.at(type)), {runs[0].counts.at(type), runs[1].counts.at(type)}});
    };
    for (std::size_t type = 1; type + 1 < messageNames.size(); ++type) {
        addType(type);
    }
    const auto boundOf = [](const Discovery& one, DiscoveryAlgorithm algorithm) {
        return one.states.empty() ? MessageBound{} : paperBound(one, algorithm);
    };
    const MessageBound one = boundOf(runs[0], DiscoveryAlgorithm::One);
    const MessageBound two = boundOf(runs[1], DiscoveryAlgorithm::Two);
    rows.insert(
        rows.end(),
        {{tr("Total"), {runs[0].treeMessages(), runs[1].treeMessages()}},
         {tr("Of which bounded"), {one.covered, two.covered}},
         {tr("The paper's bound"), {one.bound, two.bound}, {one.covered > one.bound, two.covered > two.bound}}});
    addType(0);
    addType(messageNames.size() - 1);
    const auto of = [this](std::size_t run) {
        return [run, stopped = runs.at(run).states.empty()](const Row& row) {
            return stopped ? tr("stopped")
                           : qs(grouped(row.counts.at(run))) + (row.exceeded.at(run) ? tr(", exceeded") : "");
        };
    };
    return {rows, {{tr("Messages"), &Row::name}, {tr("Algorithm 1"), of(0)}, {tr("Algorithm 2"), of(1)}}};
}

} // namespace hopscope

#include "app/workspaces/multipath/discovery_report.h"

#include "core/circuits/diverse_set.h"
#include "core/multipath/disjoint_paths.h"
#include "core/support/finding.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"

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
            run.reason = std::string("It stopped: ") + error.what() + ".";
        }
    }
    report.disjoint = disjointPaths(source.adjacency, request.from, request.to, progress);
    const auto ticks = [](Time time) { return QString::number(time.count / Time::perSecond); };
    for (const Delivery& delivery : report.run().log) {
        report.logRows.push_back({ticks(delivery.sent), qs(delivery.message.text(source.graph.nodes)),
                                  source.nameOf(delivery.message.from), source.nameOf(delivery.message.to),
                                  ticks(delivery.received)});
    }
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
    std::string text = counted(paths.size(), "neighbour leads", "neighbours lead") + " there. ";
    text += shared.empty() ? "No node is on every path."
                           : "Every path passes through " +
                                 (shared.size() > 5 ? "the same " + counted(shared.size(), "node") : listed(shared)) +
                                 ", so one failure can end them all.";
    if (!failures.nodes.empty() || !failures.edges.empty()) {
        const auto surviving = [&](const std::vector<Path>& some) {
            return grouped(static_cast<std::size_t>(
                       std::ranges::count_if(some, [&](const Path& path) { return !failures.cut(path); }))) +
                   " of " + grouped(some.size());
        };
        text +=
            " After the failures, " + surviving(paths) + " survive, and " + surviving(disjoint) + " of the disjoint.";
    }
    return qs(text);
}

GraphMarks DiscoveryReport::pathMarks(const std::vector<Path>& paths, const Failures& failures) const {
    constexpr std::size_t mostDrawn = 10;
    GraphMarks marks;
    for (std::size_t i = 0; i < std::min(paths.size(), mostDrawn); ++i) {
        marks.paths.push_back({paths[i], static_cast<int>(i), QString::number(i + 1), failures.cut(paths[i])});
    }
    marks.note = paths.size() > mostDrawn
                     ? qs("The first " + grouped(mostDrawn) + " of " + counted(paths.size(), "path") + " are drawn")
                     : QString();
    for (const NodeId node : commonToAll(paths).nodes) {
        marks.nodes.push_back({node, Tone::Blocking});
        marks.legend = {{Tone::Blocking, "on every path", true}};
    }
    marks.nodes.push_back({request.from, Tone::End, "source"});
    marks.nodes.push_back({request.to, Tone::End, "destination"});
    for (const NodeId node : failures.nodes) {
        marks.nodes.push_back({node, Tone::Off, "failed"});
    }
    for (const EdgeId edge : failures.edges) {
        marks.edges.push_back({edge, Tone::Off});
    }
    return marks;
}

QList<QStringList> DiscoveryReport::pathRows(const std::vector<Path>& paths, const Failures& failures) const {
    QList<QStringList> rows;
    for (const Path& path : paths) {
        rows.push_back({QString::number(rows.size() + 1), QString::number(path.length()), request.graph->nameOf(path),
                        failures.cut(path) ? "cut" : "up"});
    }
    return rows;
}

QList<QStringList> DiscoveryReport::countRows() const {
    QList<QStringList> rows;
    const auto add = [&](const QString& name, const auto& figure) {
        rows.push_back({name});
        for (std::size_t i = 0; i < runs.size(); ++i) {
            rows.back().push_back(
                runs.at(i).states.empty() ? "stopped" : qs(figure(runs.at(i), static_cast<DiscoveryAlgorithm>(i))));
        }
    };
    const auto addType = [&](std::size_t type) {
        add(qs(messageNames.at(type)),
            [type](const Discovery& one, auto /*algorithm*/) { return grouped(one.counts.at(type)); });
    };
    for (std::size_t type = 1; type + 1 < messageNames.size(); ++type) {
        addType(type);
    }
    add("Total", [](const Discovery& one, auto /*algorithm*/) { return grouped(one.treeMessages()); });
    add("Of which bounded",
        [](const Discovery& one, auto algorithm) { return grouped(paperBound(one, algorithm).covered); });
    add("The paper's bound", [](const Discovery& one, auto algorithm) {
        const MessageBound count = paperBound(one, algorithm);
        return grouped(count.bound) + (count.covered > count.bound ? ", exceeded" : "");
    });
    addType(0);
    addType(messageNames.size() - 1);
    return rows;
}

} // namespace hopscope

#include "app/workspaces/circuits/candidates.h"

#include "core/circuits/diverse_set.h"
#include "core/plan/quantities.h"
#include "core/support/finding.h"
#include "core/support/stopwatch.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"

#include <numeric>

namespace hopscope {
namespace {

constexpr std::size_t mostCandidatesShown = 100;

QString percent(std::optional<double> share) {
    return share ? QString("%1%").arg(std::lround(*share * 100)) : "–";
}

} // namespace

Candidates Candidates::compute(SharedGraph data, const std::vector<Reservation>& reservations, const Limits& limits,
                               const CircuitOptions& options, Progress& progress) {
    Candidates result{std::move(data), limits};
    const Graph& graph = result.data->graph;
    const Network network(graph, reservations);
    try {
        result.found = findCircuits(network, limits, options, progress);
        result.reason = result.found.paths.empty()
                            ? qs("Nothing fits. " + whyNoCircuit(network, limits, options, result.found, progress))
                            : QString();
    } catch (const InputError& refusal) {
        result.reason = "Refused: " + qs(refusal.what()) + ".";
    }
    result.found.paths.resize(std::min(result.found.paths.size(), mostCandidatesShown));
    for (const Path& path : result.found.paths) {
        result.remarks.push_back(qs(remarkOn(network, limits, path)));
    }
    for (const bool nodes : {true, false}) {
        for (const TypeBound& bound : nodes ? limits.nodeBounds : limits.edgeBounds) {
            result.columns.emplace_back(nodes, bound);
        }
    }
    return result;
}

std::vector<int> Candidates::ranking() const {
    std::vector<int> order(found.paths.size());
    std::iota(order.begin(), order.end(), 0);
    if (working >= 0) {
        std::ranges::stable_sort(order, {}, [this](int one) {
            return std::tuple(one != working, sharedEdges(path(one), path(working)),
                              sharedNodes(path(one), path(working)), path(one).length());
        });
    }
    return order;
}

QStringList Candidates::headings() const {
    QStringList names{"#", "Role", "Hops ≤ " + QString::number(limits.hops)};
    for (const auto& [nodes, bound] : columns) {
        names.push_back(
            qs((parseWhole(bound.type) ? nodes ? "Node " : "Edge " : "") + printable(bound.type) + " " + bound.text()));
    }
    return names << (working >= 0 ? QStringList{"Shared edges", "Shared nodes"} : QStringList{"Overlap"}) << "Path";
}

QStringList Candidates::row(int candidate) const {
    const Path& own = path(candidate);
    QStringList cells{QString::number(candidate + 1),
                      candidate == working      ? "working"
                      : candidate == protection ? "protection"
                                                : "",
                      QString::number(own.length())};
    for (const auto& [nodes, bound] : columns) {
        cells.push_back(QString::number(nodes ? nodesOfType(data->graph, own, bound.type)
                                              : edgesOfType(data->graph, own, bound.type)));
    }
    if (working >= 0) {
        const Path common = commonToAll(std::array{own, path(working)});
        cells << (candidate == working
                      ? QStringList{"–", "–"}
                      : QStringList{QString::number(common.edges.size()), QString::number(common.nodes.size())});
    } else {
        double sum = 0;
        for (const Path& other : found.paths) {
            sum += &other == &own ? 0 : overlap(own, other);
        }
        cells << percent(found.paths.size() < 2 ? std::nullopt
                                                : std::optional(sum / static_cast<double>(found.paths.size() - 1)));
    }
    return cells << (remarks[candidate].isEmpty() ? "" : "(" + remarks[candidate] + ") ") + data->nameOf(own);
}

QString Candidates::summary(qsizetype most) const {
    if (found.paths.size() < 2) {
        return found.paths.empty() ? "No candidate." : "One candidate.";
    }
    const bool pair = working >= 0 && protection >= 0;
    const Path common = pair ? commonToAll(std::array{path(working), path(protection)}) : commonToAll(found.paths);
    QStringList names;
    for (const NodeId node : common.nodes) {
        names.push_back(data->nameOf(node));
    }
    for (const EdgeId edge : common.edges) {
        names.push_back(data->nameOf(edge));
    }
    const QString who = pair ? "The two" : "All";
    const std::string counts =
        names.size() > 3 ? counted(common.nodes.size(), "node") + " and " + counted(common.edges.size(), "edge") + ": "
                         : "";
    return (names.empty()
                ? QString("No single failure takes %1 down.").arg(pair ? "both" : "every candidate")
                : who + " share " + qs(counts) + names.mid(0, most).join(", ") + (names.size() > most ? "…" : ".")) +
           QString(" %1 hops and %2 overlap on average.")
               .arg(*meanLength(found.paths), 0, 'f', 1)
               .arg(percent(meanOverlap(found.paths))) +
           (found.overBudget ? " The search stopped at its budget." : "");
}

GraphMarks requestMarks(const Limits& limits) {
    GraphMarks marks;
    for (const NodeId hub : limits.via) {
        marks.nodes.push_back({hub, Tone::Current, "via"});
    }
    marks.nodes.insert(marks.nodes.end(), {{limits.from, Tone::End}, {limits.to, Tone::End}});
    for (const NodeId node : limits.avoidNodes) {
        marks.nodes.push_back({node, Tone::Off, "off"});
    }
    for (const EdgeId edge : limits.avoidEdges) {
        marks.edges.push_back({edge, Tone::Off});
    }
    return marks;
}

void markShared(GraphMarks& marks, const Path& common) {
    for (const NodeId node : common.nodes) {
        marks.nodes.insert(marks.nodes.begin(), {node, Tone::Blocking});
    }
    for (const EdgeId edge : common.edges) {
        marks.edges.push_back({edge, Tone::Blocking});
    }
    if (!common.nodes.empty() || !common.edges.empty()) {
        marks.legend.push_back({Tone::Blocking, "single point of failure", true});
    }
}

GraphMarks Candidates::marks() const {
    GraphMarks marks = requestMarks(limits);
    for (int i = 0; i < static_cast<int>(found.paths.size()); ++i) {
        const bool chosen = i == picked || i == working || i == protection;
        marks.paths.push_back({path(i), i,
                               QString::number(i + 1) + (i == working      ? " working"
                                                         : i == protection ? " protection"
                                                                           : ""),
                               !chosen && (picked >= 0 || working >= 0)});
    }
    const Path common = working >= 0 && protection >= 0 ? commonToAll(std::array{path(working), path(protection)})
                        : found.paths.size() > 1        ? commonToAll(found.paths)
                                                        : Path{};
    markShared(marks, common);
    return marks;
}

HeatMap::Content Candidates::overlaps() const {
    HeatMap::Content content{.note =
                                 found.paths.empty() ? "" : "The share of each row's edges that lie in each column"};
    for (const Path& first : found.paths) {
        content.names.push_back(QString::number(content.names.size() + 1));
        for (const Path& second : found.paths) {
            content.shades.push_back(&first == &second ? 0 : static_cast<float>(overlap(first, second)));
        }
    }
    const auto share = [shades = content.shades, count = found.paths.size()](NodeId row, NodeId column) {
        return percent(shades[row.value * count + column.value]);
    };
    content.cellText = [share](NodeId row, NodeId column) { return row == column ? QString() : share(row, column); };
    content.tooltip = [share](NodeId row, NodeId column) {
        return row == column ? QString()
                             : QString("%1 of the edges of %2 lie in %3")
                                   .arg(share(row, column))
                                   .arg(row.value + 1)
                                   .arg(column.value + 1);
    };
    return content;
}

QList<QStringList> compareAlgorithms(const GraphData& data, const std::vector<Reservation>& reservations,
                                     const Limits& limits, CircuitOptions options, Progress& progress) {
    const Network network(data.graph, reservations);
    QList<QStringList> rows;
    for (const char* name : {"DFP", "RFP", "RS", "QTRS"}) {
        options.algorithm = static_cast<CircuitAlgorithm>(rows.size());
        try {
            const Stopwatch watch;
            const Circuits found = findCircuits(network, limits, options, progress);
            const QString time = qs(elapsedText(watch.microseconds()));
            const auto legal = std::ranges::count_if(
                found.paths, [&](const Path& path) { return brokenLimits(network, limits, path).empty(); });
            rows.push_back({name, QString::number(found.paths.size()) + (found.overBudget ? "+" : ""),
                            QString::number(legal),
                            found.paths.empty() ? "–" : QString::number(*meanLength(found.paths), 'f', 1),
                            percent(meanOverlap(found.paths)), time});
        } catch (const InputError&) {
            rows.push_back({name, "refused"});
        }
    }
    return rows;
}

} // namespace hopscope

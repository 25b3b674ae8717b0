#include "app/workspaces/circuits/candidates.h"

#include "core/circuits/diverse_set.h"

#include "core/plan/quantities.h"
#include "core/support/stopwatch.h"
#include "widgets/base/path_texts.h"

#include <numeric>

namespace hopscope {
namespace {

constexpr std::size_t mostCandidatesShown = 100;

QString percent(std::optional<double> share) {
    return share ? QString("%1%").arg(std::lround(*share * 100)) : "–";
}

QString disjointPairText(const std::vector<Path>& paths) {
    for (std::size_t second = 1; second < paths.size(); ++second) {
        for (std::size_t first = 0; first < second; ++first) {
            if (const Path common = commonToAll(std::array{paths[first], paths[second]});
                common.nodes.empty() && common.edges.empty()) {
                return tr(", %1 and %2,").arg(first + 1).arg(second + 1);
            }
        }
    }
    return {};
}

QString kilometreText(double length) {
    return filled(tr("%1 km"), grouped(static_cast<std::uint64_t>(std::llround(length))));
}

} // namespace

Candidates Candidates::compute(SharedGraph data, const std::vector<Reservation>& reservations, const Limits& limits,
                               const CircuitOptions& options, Progress& progress) {
    Candidates result{std::move(data), limits};
    const Graph& graph = result.data->graph;
    const Network network(graph, reservations);
    try {
        result.found = findCircuits(network, limits, options, progress);
        result.cuts = singlePointsOfFailure(network, limits, result.found.paths, progress);
        result.reason =
            result.found.paths.empty()
                ? filled(tr("Nothing fits. %1"), whyNoCircuit(network, limits, options, result.found, progress))
                : QString();
    } catch (const InputError& refusal) {
        result.reason = filled(tr("Refused: %1."), refusal.what());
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

bool Candidates::keepPicks(const Candidates& former, const std::vector<Reservation>& reservations) {
    if (former.working < 0 || found.paths.empty()) {
        return false;
    }
    const Network network(data->graph, reservations);
    const auto kept = [&](int pick) {
        const Path& wanted = former.path(pick);
        if (std::ranges::count(found.paths, wanted) == 0) {
            if (former.data != data || wanted.nodes.front() != limits.from || wanted.nodes.back() != limits.to ||
                !brokenLimits(network, limits, wanted).empty()) {
                return -1;
            }
            found.paths.push_back(wanted);
            remarks.push_back(qs(remarkOn(network, limits, wanted)));
        }
        return static_cast<int>(std::ranges::find(found.paths, wanted) - found.paths.begin());
    };
    working = kept(former.working);
    if (working < 0 || former.protection < 0) {
        return false;
    }
    protection = kept(former.protection);
    return protection < 0;
}

void Candidates::suggest(const Separated& protecting, Separation kind) {
    const QString what = kind == Separation::InEdges   ? tr("edge")
                         : kind == Separation::InNodes ? tr("node")
                                                       : tr("risk group");
    if (protecting.paths.empty()) {
        const bool others = found.pair && kind != Separation::InRisks &&
                            (kind == Separation::InEdges ? found.pair->edgeDisjoint : found.pair->nodeDisjoint);
        advice = filled(!protecting.complete
                            ? tr("The search stopped at its budget before it found a protection that shares no %1.")
                        : others ? tr("No protection for this one shares no %1, but another working circuit has one.")
                                 : tr("No protection that shares no %1 fits the limits."),
                        what);
        return;
    }
    suggested = static_cast<int>(std::ranges::find(found.paths, protecting.paths[0]) - found.paths.begin());
    addedSuggestion = suggested == std::ssize(found.paths);
    if (addedSuggestion) {
        found.paths.push_back(protecting.paths[0]);
        remarks.push_back(protecting.paths[0].repeatsANode() ? tr("repeats a node") : QString());
    }
    advice = filled(tr("Candidate %1 is the shortest protection that shares no %2."), suggested + 1, what);
}

void Candidates::dropSuggestion() {
    if (std::exchange(addedSuggestion, false) && suggested != working && suggested != protection) {
        found.paths.pop_back();
        remarks.pop_back();
        picked = picked == suggested ? -1 : picked;
    }
    suggested = -1;
    advice.clear();
}

std::vector<int> Candidates::ranking() const {
    std::vector<int> order(found.paths.size());
    std::iota(order.begin(), order.end(), 0);
    if (working >= 0) {
        std::ranges::stable_sort(order, {}, [this](int one) {
            return std::tuple(one != working, one != suggested, sharedEdges(path(one), path(working)),
                              sharedNodes(path(one), path(working)), path(one).length());
        });
    }
    return order;
}

TableRows Candidates::rows() const {
    const auto all = std::make_shared<const Candidates>(*this);
    std::vector<Column<int>> shown{
        {"#", [](int one) { return one + 1; }},
        {tr("Role"),
         [all](int one) {
             return one == all->working      ? tr("working")
                    : one == all->protection ? tr("protection")
                    : one == all->suggested  ? tr("suggested")
                                             : QString();
         }},
        {filled(tr("Hops ≤ %1"), limits.hops), [all](int one) { return all->path(one).length(); }}};
    for (const auto& column : columns) {
        const auto& [nodes, bound] = column;
        shown.emplace_back(filled(!parseWhole(bound.type) ? "%1 %2"
                                  : nodes                 ? tr("Node %1 %2")
                                                          : tr("Edge %1 %2"),
                                  printable(bound.type), bound.text()),
                           [all, column](int one) {
                               return (column.first ? nodesOfType : edgesOfType)(all->data->graph, all->path(one),
                                                                                 column.second.type);
                           });
    }
    for (const bool nodes : working >= 0 ? std::vector{false, true} : std::vector<bool>{}) {
        shown.emplace_back(
            nodes ? tr("Shared nodes") : tr("Shared edges"),
            [all, nodes](int one) {
                const Path common = commonToAll(std::array{all->path(one), all->path(all->working)});
                return one == all->working ? std::nullopt
                                           : std::optional(nodes ? common.nodes.size() : common.edges.size());
            },
            [](std::optional<std::size_t> count) { return count ? QString::number(*count) : "–"; });
    }
    if (working < 0) {
        shown.emplace_back(
            tr("Overlap"),
            [all](int one) {
                double sum = 0;
                for (const Path& other : all->found.paths) {
                    sum += &other == &all->path(one) ? 0 : overlap(all->path(one), other);
                }
                return all->found.paths.size() < 2
                           ? std::nullopt
                           : std::optional(sum / static_cast<double>(all->found.paths.size() - 1));
            },
            percent);
    }
    if (data->onEarth) {
        shown.emplace_back(
            tr("Length"), [all](int one) { return all->data->kilometresAlong(all->path(one)).back(); }, kilometreText);
    }
    shown.emplace_back(tr("Path, or where it differs from the picked one"), [all](int one) {
        const QString remark = all->remarks[one].isEmpty() ? "" : "(" + all->remarks[one] + ") ";
        const int usual = *all->compared < std::ssize(all->found.paths) ? all->compared->load() : 0;
        QStringList texts = one == usual ? pathTexts(*all->data, all->path(one))
                                         : differenceTexts(*all->data, all->path(one), all->path(usual));
        std::ranges::for_each(texts, [&](QString& text) { text.prepend(remark); });
        return cellOfLengths(remark + all->data->nameOf(all->path(one)), texts);
    });
    TableRows table(ranking(), shown);
    table.swatch = [order = ranking()](std::size_t row) { return order[row]; };
    return table;
}

TableRows Candidates::stops() const {
    struct Stop {
        QString name;
        double kilometres;
        QString others;
    };
    const Path& shown = path(*compared);
    const std::vector<double> lengths = data->kilometresAlong(shown);
    std::vector<Stop> all;
    for (const NodeId node : shown.nodes) {
        QStringList others;
        for (int other = 0; other < std::ssize(found.paths); ++other) {
            if (other != *compared && std::ranges::count(path(other).nodes, node) > 0) {
                others << QString::number(other + 1);
            }
        }
        const bool everyOne = others.size() > 1 && others.size() + 1 == std::ssize(found.paths);
        all.push_back({data->nameOf(node), lengths.empty() ? 0 : lengths[all.size()],
                       everyOne ? tr("all")
                       : others.size() > 5
                           ? counted(static_cast<std::uint64_t>(others.size()), tr("other"), tr("others"))
                           : others.join(", ")});
    }
    std::vector<Column<Stop>> shownColumns{{tr("Nodes of candidate %1").arg(*compared + 1), &Stop::name},
                                           {tr("Also on"), &Stop::others}};
    if (data->onEarth) {
        shownColumns.emplace_back(tr("So far"), &Stop::kilometres, kilometreText);
    }
    return {all, shownColumns};
}

QString Candidates::summary(qsizetype most) const {
    const bool pair = working >= 0 && protection >= 0;
    if (found.paths.empty() || (!pair && !advice.isEmpty())) {
        return found.paths.empty() ? tr("No candidate.") : advice;
    }
    const Path common = pair ? commonToAll(std::array{path(working), path(protection)}) : cuts;
    QStringList names;
    for (const NodeId node : common.nodes) {
        names.push_back(data->nameOf(node));
    }
    for (const EdgeId edge : common.edges) {
        names.push_back(data->nameOf(edge));
    }
    const QString counts = names.size() > 3
                               ? filled(tr("%1 and %2: "), counted(common.nodes.size(), tr("node"), tr("nodes")),
                                        counted(common.edges.size(), tr("edge"), tr("edges")))
                               : "";
    const QString shared = counts + names.mid(0, most).join(", ") + (names.size() > most ? "…" : ".");
    if (pair) {
        return !names.empty() ? filled(tr("The two share %1"), shared)
               : edgesAtOneRisk(data->graph, path(working), path(protection)).empty()
                   ? tr("No single failure takes both down.")
                   : tr("The two share no node or edge, but the marked edges share a risk group.");
    }
    const BestPair best = found.pair.value_or(BestPair{});
    const QString verdict =
        !names.empty()      ? filled(tr("Every path passes %1"), shared)
        : !found.pair       ? tr("The network has no single point of failure here.")
        : best.nodeDisjoint ? tr("Two candidates%1 share no node or edge.").arg(disjointPairText(found.paths))
        : !best.complete    ? tr("The search for a disjoint pair stopped at its budget.")
        : best.edgeDisjoint ? tr("Two candidates share no edge; within these limits any two share a node.")
                            : tr("The network has a disjoint pair, but not within these limits.");
    return verdict +
           (found.paths.size() < 2
                ? tr(" One candidate.")
                : filled(tr(" %1 hops and %2 overlap on average."), QString::number(*meanLength(found.paths), 'f', 1),
                         percent(meanOverlap(found.paths)))) +
           (found.overBudget ? tr(" The search stopped at its budget.") : "");
}

GraphMarks requestMarks(const Limits& limits) {
    GraphMarks marks;
    for (const NodeId hub : limits.via) {
        marks.nodes.push_back({hub, Tone::Current, tr("via")});
    }
    marks.nodes.insert(marks.nodes.end(), {{limits.from, Tone::End}, {limits.to, Tone::End}});
    for (const NodeId node : limits.avoidNodes) {
        marks.nodes.push_back({node, Tone::Off, tr("off")});
    }
    for (const EdgeId edge : limits.avoidEdges) {
        marks.edges.push_back({edge, Tone::Off});
    }
    return marks;
}

void markShared(GraphMarks& marks, const Path& common, const QString& meaning) {
    for (const NodeId node : common.nodes) {
        marks.nodes.insert(marks.nodes.begin(), {node, Tone::Blocking});
    }
    for (const EdgeId edge : common.edges) {
        marks.edges.push_back({edge, Tone::Blocking});
    }
    if (!common.nodes.empty() || !common.edges.empty()) {
        marks.legend.push_back({Tone::Blocking, meaning, true});
    }
}

GraphMarks Candidates::marks() const {
    GraphMarks marks = requestMarks(limits);
    for (int i = 0; i < static_cast<int>(found.paths.size()); ++i) {
        const bool chosen = i == picked || i == working || i == (protection < 0 ? suggested : protection);
        marks.paths.push_back({path(i), i,
                               QString::number(i + 1) + (i == working      ? tr(" working")
                                                         : i == protection ? tr(" protection")
                                                                           : ""),
                               !chosen && (picked >= 0 || working >= 0)});
    }
    if (working >= 0 && protection >= 0) {
        markShared(marks, commonToAll(std::array{path(working), path(protection)}), tr("shared by both"));
        const std::vector<EdgeId> risky = edgesAtOneRisk(data->graph, path(working), path(protection));
        std::ranges::for_each(risky, [&](EdgeId edge) { marks.edges.push_back({edge, Tone::Blocking}); });
        if (!risky.empty()) {
            marks.legend.push_back({Tone::Blocking, tr("in one risk group")});
        }
    } else if (!found.paths.empty()) {
        markShared(marks, cuts);
    }
    return marks;
}

HeatMap::Content Candidates::overlaps() const {
    HeatMap::Content content{.note = found.paths.empty() ? ""
                                                         : tr("The share of each row's edges that lie in each column")};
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
                             : tr("%1 of the edges of %2 lie in %3")
                                   .arg(share(row, column))
                                   .arg(row.value + 1)
                                   .arg(column.value + 1);
    };
    return content;
}

TableRows compareAlgorithms(const GraphData& data, const std::vector<Reservation>& reservations, const Limits& limits,
                            CircuitOptions options, Progress& progress) {
    const Network network(data.graph, reservations);
    struct Run {
        QString name;
        QString paths = tr("refused");
        std::optional<std::size_t> legal;
        std::optional<double> hops, shared, microseconds;
    };
    std::vector<Run> runs;
    for (const auto& [algorithm, name] : {std::pair(CircuitAlgorithm::Dfp, "DFP"),
                                          {CircuitAlgorithm::Paper, "Paper"},
                                          {CircuitAlgorithm::Rfp, "RFP"},
                                          {CircuitAlgorithm::Rs, "RS"},
                                          {CircuitAlgorithm::Qtrs, "QTRS"}}) {
        options.algorithm = algorithm;
        try {
            const Stopwatch watch;
            const Circuits found = findCircuits(network, limits, options, progress);
            const double time = watch.microseconds();
            runs.push_back(
                {name, QString::number(found.paths.size()) + (found.overBudget ? "+" : ""),
                 std::ranges::count_if(found.paths,
                                       [&](const Path& path) { return brokenLimits(network, limits, path).empty(); }),
                 meanLength(found.paths), meanOverlap(found.paths), time});
        } catch (const InputError&) {
            runs.push_back({name});
        }
    }
    return {runs,
            {{tr("Algorithm"), &Run::name},
             {tr("Paths"), &Run::paths},
             {tr("Legal"), &Run::legal, [](auto count) { return count ? QString::number(*count) : ""; }},
             {tr("Hops"), &Run::hops, [](auto hops) { return hops ? QString::number(*hops, 'f', 1) : "–"; }},
             {tr("Overlap"), &Run::shared, percent},
             {tr("Time"), &Run::microseconds, [](auto time) { return time ? elapsedText(*time) : ""; }}}};
}

} // namespace hopscope

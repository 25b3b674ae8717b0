#include "app/workspaces/multipath/round_playback.h"

#include "app/workspaces/multipath/discovery_playback.h"

#include <numeric>

namespace hopscope {
namespace {

/// How many nodes each level has by then.
std::vector<std::size_t> levelSizes(const Discovery& run, Time time) {
    std::vector<std::size_t> sizes;
    for (const NodeId node : run.milestones.ids()) {
        if (run.milestones[node].joined <= time && run.states[node].level.valid()) {
            sizes.resize(std::max<std::size_t>(sizes.size(), run.states[node].level.value + 1));
            ++sizes[run.states[node].level.value];
        }
    }
    return sizes;
}

std::uint64_t messagesIn(const Round& round) {
    return std::accumulate(round.counts.begin(), round.counts.end(), std::uint64_t{0});
}

/// A path is there once the neighbour that it starts with is in the tree.
std::vector<Path> pathsBy(const Discovery& run, Time time) {
    std::vector<Path> paths;
    std::ranges::copy_if(run.paths, std::back_inserter(paths),
                         [&](const Path& path) { return run.milestones[path.nodes[1]].joined <= time; });
    return paths;
}

} // namespace

GraphMarks marksAtRound(const DiscoveryReport& report, std::size_t round) {
    const Discovery& run = report.run();
    const Time time = run.rounds[round].time;
    const bool over = round + 1 == run.rounds.size();
    const std::size_t levels = levelSizes(run, time).size();
    GraphMarks marks{.paths = report.pathMarks(pathsBy(run, time), {}).paths};
    // Once there are paths, the tree steps back for them.
    const Tone branch = marks.paths.empty() ? Tone::Branch : Tone::Settled;
    for (const NodeId node : run.milestones.ids()) {
        const auto [asked, joined] = run.milestones[node];
        const PeerState& state = run.states[node];
        if (joined <= time && state.level.valid()) {
            const bool wave = !over && state.level.value + 1 == levels;
            marks.nodes.push_back(
                {node, wave ? Tone::Current : Tone::Reached, {}, tr("Level %1").arg(state.level.value)});
            if (state.parent.valid()) {
                marks.edges.push_back(
                    {std::ranges::find(report.request.graph->adjacency.arcs(node), state.parent, &Adjacency::Arc::to)
                         ->edge,
                     branch, state.parent, joined == time});
            }
        } else if (asked <= time) {
            marks.nodes.push_back({node, levels == 0 && asked == time ? Tone::Current : Tone::Queued});
        }
    }
    marks.nodes.push_back({report.request.from, Tone::End, tr("source")});
    marks.nodes.push_back({report.request.to, Tone::End, tr("destination")});
    for (const Round::Traffic& one : over ? std::span<const Round::Traffic>{} : run.rounds[round].sample) {
        marks.tokens.push_back({one.from, one.to, 0.55, Tone::Bundle});
    }
    marks.legend = {{branch, tr("tree, from the destination")}, {Tone::Reached, tr("in the tree"), true}};
    if (!over) {
        marks.legend.insert(marks.legend.end(), {{Tone::Current, tr("the wave's front"), true},
                                                 {Tone::Queued, tr("asked for a path"), true},
                                                 {Tone::Bundle, tr("message"), true}});
    }
    marks.showsTypes = false;
    return marks;
}

QString sentenceAtRound(const DiscoveryReport& report, std::size_t round) {
    const Discovery& run = report.run();
    const Round& now = run.rounds[round];
    const std::vector<std::size_t> sizes = levelSizes(run, now.time);
    const QString sent = counted(now.before + messagesIn(now), tr("message"), tr("messages"));
    const std::size_t paths = pathsBy(run, now.time).size();
    if (sizes.empty()) {
        const auto asked =
            std::ranges::count_if(run.milestones, [&](const Milestones& one) { return one.asked <= now.time; });
        return filled(tr("The source's request has flooded to %1, in %2."),
                      counted(static_cast<std::uint64_t>(asked), tr("node"), tr("nodes")), sent);
    }
    const QString tree = counted(std::reduce(sizes.begin(), sizes.end()), tr("node"), tr("nodes"));
    return round + 1 == run.rounds.size()
               ? filled(tr("Done: a tree of %1 on %2 gives the source %3, for %4."), tree,
                        counted(sizes.size(), tr("level"), tr("levels")), counted(paths, tr("path"), tr("paths")), sent)
               : filled(tr("The wave is at level %1, with %2 in the tree, after %3. %4"), sizes.size() - 1, tree, sent,
                        paths == 0 ? tr("It has yet to reach the source.")
                                   : filled(tr("%1 found."), counted(paths, tr("path"), tr("paths"))));
}

std::vector<std::size_t> roundsOfLevels(const Discovery& run) {
    std::vector<std::size_t> rounds(run.rounds.empty() ? 0 : levelSizes(run, Time::infinite() - tick).size());
    for (const NodeId node : rounds.empty() ? IdRange<NodeId>{} : run.milestones.ids()) {
        if (const TreeLevel level = run.states[node].level; level.valid() && run.milestones[node].joined.finite()) {
            const auto round = std::ranges::lower_bound(run.rounds, run.milestones[node].joined, {}, &Round::time);
            rounds[level.value] = std::max(rounds[level.value], static_cast<std::size_t>(round - run.rounds.begin()));
        }
    }
    if (!run.rounds.empty()) {
        rounds.push_back(run.rounds.size() - 1);
    }
    return rounds;
}

TableRows levelRows(const Discovery& run) {
    struct Row {
        QString level;
        QString nodes;
        std::size_t round;
        std::uint64_t messages;
    };
    const std::vector<std::size_t> sizes = levelSizes(run, Time::infinite() - tick);
    std::vector<Row> rows;
    for (const std::size_t round : roundsOfLevels(run)) {
        const bool isLevel = rows.size() < sizes.size();
        rows.push_back({isLevel ? QString::number(rows.size()) : tr("end"),
                        isLevel ? qs(grouped(sizes[rows.size()])) : QString(), round + 1,
                        run.rounds[round].before + messagesIn(run.rounds[round])});
    }
    return {rows,
            {{tr("Level"), &Row::level},
             {tr("Nodes"), &Row::nodes},
             {tr("By round"), &Row::round, grouped},
             {tr("Messages so far"), &Row::messages, grouped}}};
}

} // namespace hopscope

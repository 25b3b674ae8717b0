#include "core/capacity/max_flow.h"

#include <algorithm>

namespace hopscope {

MaxFlow::ArcId MaxFlow::add(Vertex from, Vertex to, Volume capacity) {
    const ArcId forth = first_[from] = arcs_.add({capacity, to, first_[from]});
    first_[to] = arcs_.add({0, from, first_[to]});
    return forth;
}

void MaxFlow::findLevels(Vertex source) {
    std::ranges::fill(level_, 0);
    level_[source] = 1;
    std::vector<Vertex> queue{source};
    for (std::size_t i = 0; i < queue.size(); ++i) {
        for (ArcId arc = first_[queue[i]]; arc.valid(); arc = arcs_[arc].next) {
            if (arcs_[arc].spare > 0 && level_[arcs_[arc].to] == 0) {
                level_[arcs_[arc].to] = level_[queue[i]] + 1;
                queue.push_back(arcs_[arc].to);
            }
        }
    }
}

/// Without recursion, since a path may wait through thousands of stretches.
Volume MaxFlow::fillLevels(Vertex source, Vertex sink) {
    IdVector<Vertex, ArcId> untried = first_;
    std::vector<ArcId> path;
    Volume total = 0;
    while (true) {
        const Vertex at = path.empty() ? source : arcs_[path.back()].to;
        if (at == sink) {
            const auto narrowest = std::ranges::min_element(path, {}, [this](ArcId arc) { return arcs_[arc].spare; });
            const Volume amount = arcs_[*narrowest].spare;
            for (const ArcId arc : path) {
                arcs_[arc].spare -= amount;
                arcs_[twinOf(arc)].spare += amount;
            }
            total += amount;
            path.erase(narrowest, path.end());
            continue;
        }
        ArcId& arc = untried[at];
        while (arc.valid() && (arcs_[arc].spare == 0 || level_[arcs_[arc].to] != level_[at] + 1)) {
            arc = arcs_[arc].next;
        }
        if (arc.valid()) {
            path.push_back(arc);
        } else if (path.empty()) {
            return total;
        } else {
            level_[at] = 0;
            path.pop_back();
        }
    }
}

Volume MaxFlow::solve(Vertex source, Vertex sink, Progress& progress) {
    Volume total = 0;
    for (findLevels(source); reached(sink); findLevels(source)) {
        progress.check();
        total += fillLevels(source, sink);
    }
    return total;
}

} // namespace hopscope

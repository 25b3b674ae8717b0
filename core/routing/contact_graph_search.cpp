#include "core/routing/contact_graph_search.h"

namespace hopscope {

ContactGraphSearch::ContactGraphSearch(const ContactIndex& index, Progress& progress)
    : passage_(index), progress_(&progress), labels_(index.slotCount(), Time::infinite()),
      predecessors_(index.slotCount()), avoided_(index.nodeCount()), visited_(index.nodeCount()) {}

SearchResult ContactGraphSearch::run(const Query& query) {
    NoObserver nobody;
    return run(query, nobody);
}

void ContactGraphSearch::reset(const Query& query) {
    passage_.adopt(query);
    queue_.clear();
    for (const Slot slot : touched_) {
        labels_[slot] = Time::infinite();
    }
    touched_.clear();
    for (const NodeId node : avoidedNodes_) {
        avoided_[node] = 0;
    }
    avoidedNodes_ = query.avoid;
    for (const NodeId node : avoidedNodes_) {
        avoided_[node] = 1;
    }
}

Route ContactGraphSearch::routeEndingWith(Slot last, Time at) {

    path_.clear();
    for (; last.valid(); last = predecessors_[last]) {
        path_.push_back(last);
    }
    std::ranges::reverse(path_);
    return passage_.follow(path_, at);
}

} // namespace hopscope

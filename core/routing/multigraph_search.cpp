#include "core/routing/multigraph_search.h"

namespace hopscope {

MultigraphSearch::MultigraphSearch(const ContactIndex& index)
    : passage_(index), labels_(index.nodeCount(), Time::infinite()), lastHops_(index.nodeCount()),
      queue_(index, labels_) {}

SearchResult MultigraphSearch::run(const Query& query) {
    NoObserver nobody;
    return run(query, nobody);
}

SearchStats MultigraphSearch::label(const Query& query) {
    NoObserver nobody;
    return label(query, nobody);
}

void MultigraphSearch::reset(const Query& query) {
    passage_.adopt(query);
    queue_.clear();
    for (const NodeId node : touched_) {
        labels_[node] = Time::infinite();
    }
    touched_ = query.avoid;
    for (const NodeId node : query.avoid) {
        labels_[node] = Time::never();
    }
}

Route MultigraphSearch::routeTo(NodeId node) {
    path_.clear();
    for (; lastHops_[node].valid(); node = passage_.index().contact(lastHops_[node]).from) {
        path_.push_back(lastHops_[node]);
    }
    std::ranges::reverse(path_);
    return passage_.follow(path_, labels_[node]);
}

} // namespace hopscope

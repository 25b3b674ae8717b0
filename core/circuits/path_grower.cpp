#include "core/circuits/path_grower.h"

namespace hopscope {

PathGrower::PathGrower(const StateGraph& states, const SinkDistances& distances, std::uint64_t seed)
    : states_(states), distances_(distances), random_(seed), visits_(states.adjacency().nodeCount()),
      untried_(states.limits().hops + 1) {}

void PathGrower::begin() {
    for (const NodeId node : path_.nodes) {
        visits_[node] = 0;
    }
    path_.nodes.assign(1, states_.limits().from);
    path_.edges.clear();
    pathStates_.assign(1, states_.start());
    visits_[states_.limits().from] = 1;
}

bool PathGrower::isOnPath(NodeId node, State state) const {
    if (visits_[node] == 0 || states_.limits().simple) {
        return visits_[node] > 0;
    }
    for (std::size_t i = 0; i < path_.nodes.size(); ++i) {
        if (path_.nodes[i] == node && pathStates_[i] == state) {
            return true;
        }
    }
    return false;
}

PathGrower::Outcome PathGrower::extend(State state) {
    const NodeId node = path_.nodes.back();
    const std::size_t hops = path_.length();
    if (node == states_.limits().to && states_.accepts(state)) {
        return visit_(path_) ? Outcome::Exhausted : Outcome::Stopped;
    }
    if (hops + 1 >= allowance_.size() || (node == states_.limits().to && states_.limits().simple)) {
        return Outcome::Exhausted;
    }
    auto& untried = untried_[hops];
    untried.assign(states_.adjacency().arcs(node).begin(), states_.adjacency().arcs(node).end());
    while (!untried.empty()) {
        std::swap(untried[random_.below(untried.size())], untried.back());
        const Adjacency::Arc arc = untried.back();
        untried.pop_back();
        const State next = distances_.leastOf(arc.to) <= allowance_[hops + 1] ? states_.after(state, arc) : State{};
        if (distances_.of(arc.to, next) > allowance_[hops + 1] || isOnPath(arc.to, next)) {
            continue;
        }
        if (budget_ == 0) {
            return Outcome::Stopped;
        }
        if (--budget_ % 65'536 == 0) {
            progress_->check();
        }
        path_.nodes.push_back(arc.to);
        path_.edges.push_back(arc.edge);
        pathStates_.push_back(next);
        ++visits_[arc.to];
        if (extend(next) == Outcome::Stopped) {
            return Outcome::Stopped;
        }
        --visits_[arc.to];
        path_.nodes.pop_back();
        path_.edges.pop_back();
        pathStates_.pop_back();
    }
    return Outcome::Exhausted;
}

const Path* PathGrower::randomPath(std::uint32_t length) {
    // The waste function f rises at random hops from 0 to length − n. After i hops the sink may be n − i + f(i) away;
    // the paper prints the length for n, which lets paths pass the hop limit.
    allowance_.assign(length + 1, 0);
    for (std::uint32_t spare = shortest(); spare < length; ++spare) {
        ++allowance_[1 + random_.below(length)];
    }
    std::int64_t allowed = shortest() + 1;
    for (std::uint32_t& each : allowance_) {
        allowed += std::int64_t{each} - 1;
        each = static_cast<std::uint32_t>(std::max<std::int64_t>(0, allowed));
    }
    bool found = false;
    visit_ = [&found](const Path&) { return found = true, false; };
    budget_ = 20 * (std::uint64_t{length} + 1);
    begin();
    extend(states_.start());
    return found ? &path_ : nullptr;
}

bool PathGrower::everyPath(std::uint64_t budget, const std::function<bool(const Path&)>& visit, Progress& progress) {
    allowance_.clear();
    for (std::uint32_t left = states_.limits().hops + 1; left-- > 0;) {
        allowance_.push_back(left);
    }
    visit_ = visit;
    budget_ = budget;
    progress_ = &progress;
    begin();
    return extend(states_.start()) == Outcome::Exhausted;
}

} // namespace hopscope

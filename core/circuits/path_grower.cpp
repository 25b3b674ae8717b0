#include "core/circuits/path_grower.h"

namespace hopscope {

PathGrower::PathGrower(const StateGraph& states, const SinkDistances& distances, std::uint64_t seed)
    : states_(states), distances_(distances), random_(seed), visits_(states.adjacency().nodeCount()),
      untried_(states.limits().hops + 1), seen_(visits_.size()) {}

void PathGrower::begin() {
    for (const NodeId node : path_.nodes) {
        visits_[node] = 0;
    }
    path_.nodes.assign(1, states_.limits().from);
    path_.edges.clear();
    pathStates_.assign(1, states_.start());
    visits_[states_.limits().from] = 1;
}

bool PathGrower::mayTake(Adjacency::Arc arc, State next) const {
    if (visits_[arc.to] == 0 || repeatsNothing()) {
        return visits_[arc.to] == 0;
    }
    for (std::size_t i = 0; i < path_.nodes.size() && !anyWalk_; ++i) {
        if (path_.nodes[i] == arc.to && !states_.gains(pathStates_[i], next)) {
            return false;
        }
    }
    return states_.network().carries(arc.edge, states_.limits().rate, std::ranges::count(path_.edges, arc.edge) + 1);
}

bool PathGrower::hasWayOn() {
    ahead_.assign(1, {path_.nodes.back(), path_.length()});
    for (std::size_t next = 0; next < ahead_.size() && !seen_[states_.limits().to]; ++next) {
        const auto [node, hops] = ahead_[next];
        for (const Adjacency::Arc arc : states_.adjacency().arcs(node)) {
            *budget_ -= *budget_ > 0 ? 1 : 0;
            if (visits_[arc.to] == 0 && !seen_[arc.to] && hops + 1 + distances_.leastOf(arc.to) < allowance_.size()) {
                seen_[arc.to] = true;
                ahead_.emplace_back(arc.to, hops + 1);
            }
        }
    }
    const bool reached = seen_[states_.limits().to];
    for (const auto& [node, hops] : ahead_) {
        seen_[node] = false;
    }
    return reached;
}

PathGrower::Outcome PathGrower::extend(State state) {
    const NodeId node = path_.nodes.back();
    const std::size_t hops = path_.length();
    if (node == states_.limits().to && states_.accepts(state)) {
        fruitless_ = 0;
        const bool goesOn = visit_(path_);
        if (!goesOn || !anyWalk_) {
            return goesOn ? Outcome::Exhausted : Outcome::Stopped;
        }
    }
    // Without looking ahead, a search could try every path of a part that it has cut itself off in.
    if (hops + 1 >= allowance_.size() ||
        (repeatsNothing() && (node == states_.limits().to || (++fruitless_ > patience_ && !hasWayOn())))) {
        return Outcome::Exhausted;
    }
    auto& untried = untried_[hops];
    untried.assign(states_.adjacency().arcs(node).begin(), states_.adjacency().arcs(node).end());
    while (!untried.empty()) {
        std::swap(untried[random_.below(untried.size())], untried.back());
        const Adjacency::Arc arc = untried.back();
        untried.pop_back();
        const State next = distances_.leastOf(arc.to) <= allowance_[hops + 1] ? states_.after(state, arc) : State{};
        if (distances_.of(arc.to, next) > allowance_[hops + 1] || !mayTake(arc, next)) {
            continue;
        }
        if (*budget_ == 0) {
            return Outcome::Stopped;
        }
        if (--*budget_ % 1024 == 0) {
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
    std::uint64_t budget = 20 * (std::uint64_t{length} + 1);
    budget_ = &budget;
    patience_ = std::numeric_limits<std::uint64_t>::max();
    anyWalk_ = false;
    begin();
    extend(states_.start());
    budget_ = nullptr;
    return found ? &path_ : nullptr;
}

bool PathGrower::everyPath(std::uint32_t length, std::uint64_t& budget, const std::function<bool(const Path&)>& visit,
                           Progress& progress, bool anyWalk) {
    allowance_.clear();
    for (std::uint32_t left = length + 1; left-- > 0;) {
        allowance_.push_back(left);
    }
    visit_ = visit;
    budget_ = &budget;
    anyWalk_ = anyWalk;
    fruitless_ = 0;
    patience_ = 2 * std::uint64_t{length};
    progress_ = &progress;
    begin();
    return extend(states_.start()) == Outcome::Exhausted;
}

std::optional<std::uint32_t> PathGrower::fewestHops(std::span<const Path> known, std::uint64_t budget,
                                                    Progress& progress) {
    for (std::uint32_t length = shortest(); !known.empty(); ++length) {
        bool found = std::ranges::count(known, length, &Path::length) > 0;
        if (found || !everyPath(length, budget, [&found](const Path&) { return found = true, false; }, progress)) {
            return found ? std::optional(length) : std::nullopt;
        }
    }
    return std::nullopt;
}

} // namespace hopscope

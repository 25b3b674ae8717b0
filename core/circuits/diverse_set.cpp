#include "core/circuits/diverse_set.h"

#include <set>

namespace hopscope {
namespace {

template <class Item>
std::vector<Item> itemsInBoth(const std::vector<Item>& a, const std::vector<Item>& b) {
    std::vector<Item> both;
    for (const Item item : a) {
        if (std::ranges::count(b, item) > 0 && std::ranges::count(both, item) == 0) {
            both.push_back(item);
        }
    }
    return both;
}

} // namespace

std::size_t sharedNodes(const Path& a, const Path& b) {
    return itemsInBoth(a.nodes, b.nodes).size();
}

std::size_t sharedEdges(const Path& a, const Path& b) {
    return itemsInBoth(a.edges, b.edges).size();
}

double overlap(const Path& first, const Path& second) {
    const auto shared = std::ranges::count_if(
        first.edges, [&second](EdgeId edge) { return std::ranges::find(second.edges, edge) != second.edges.end(); });
    return first.edges.empty() ? 0 : static_cast<double>(shared) / static_cast<double>(first.length());
}

std::optional<double> meanOverlap(std::span<const Path> paths) {
    if (paths.size() < 2) {
        return std::nullopt;
    }
    std::map<EdgeId, std::size_t> users;
    for (const Path& path : paths) {
        for (const EdgeId edge : std::set(path.edges.begin(), path.edges.end())) {
            ++users[edge];
        }
    }
    double sum = 0;
    for (const Path& path : paths) {
        for (const EdgeId edge : path.edges) {
            sum += static_cast<double>(users[edge] - 1) / static_cast<double>(path.length());
        }
    }
    return sum / static_cast<double>(paths.size() * (paths.size() - 1));
}

std::optional<double> meanLength(std::span<const Path> paths) {
    std::size_t hops = 0;
    for (const Path& path : paths) {
        hops += path.length();
    }
    return paths.empty() ? std::nullopt : std::optional(static_cast<double>(hops) / static_cast<double>(paths.size()));
}

Path commonToAll(std::span<const Path> paths) {
    if (paths.empty()) {
        return {};
    }
    Path common = paths.front();
    for (const Path& path : paths) {
        common = {itemsInBoth(common.nodes, path.nodes), itemsInBoth(common.edges, path.edges)};
    }
    std::erase_if(common.nodes, [&](NodeId node) {
        return node == paths.front().nodes.front() || node == paths.front().nodes.back();
    });
    return common;
}

DiverseSet::DiverseSet(const Graph& graph, std::size_t capacity, std::uint32_t nodeCost)
    : capacity_(capacity), nodeCost_(nodeCost), hasNode_(graph.nodes.size()), hasEdge_(graph.edges.size()) {}

std::vector<std::int64_t> DiverseSet::closenessToMembers(const Path& path) {
    const auto markAll = [&](std::uint8_t value) {
        std::ranges::for_each(path.nodes, [&](NodeId node) { hasNode_[node] = value; });
        std::ranges::for_each(path.edges, [&](EdgeId edge) { hasEdge_[edge] = value; });
    };
    markAll(1);
    std::vector<std::int64_t> closeness;
    closeness.reserve(members_.size());
    for (const Path& member : members_) {
        closeness.push_back(
            nodeCost_ * static_cast<std::int64_t>(path.length() + member.length()) +
            3 * std::ranges::count_if(member.nodes, [this](NodeId node) { return hasNode_[node] != 0; }) +
            std::ranges::count_if(member.edges, [this](EdgeId edge) { return hasEdge_[edge] != 0; }));
    }
    markAll(0);
    return closeness;
}

std::int64_t DiverseSet::score() const {
    std::int64_t sum = 0;
    for (const Nearest& nearest : nearest_) {
        sum += nearest.first;
    }
    return sum;
}

void DiverseSet::place(std::size_t slot, const Path& path, const std::vector<std::int64_t>& closeness) {
    const bool appended = slot == members_.size();
    members_.resize(std::max(members_.size(), slot + 1));
    closeness_.resize(members_.size());
    nearest_.resize(members_.size());
    members_[slot] = path;
    closeness_[slot] = closeness;
    for (std::size_t i = 0; i < members_.size(); ++i) {
        closeness_[i].resize(members_.size());
        closeness_[i][slot] = i == slot ? 0 : closeness[i];
        // An appended member can only come nearer; a replaced one may have been the nearest.
        const bool afresh = !appended || i == slot;
        nearest_[i] = afresh ? Nearest{} : nearest_[i];
        for (std::size_t j = afresh ? 0 : slot; j < members_.size(); ++j) {
            const std::int64_t value = closeness_[i][j];
            nearest_[i] = value > nearest_[i].first
                              ? Nearest{value, nearest_[i].first, j}
                              : Nearest{nearest_[i].first, std::max(value, nearest_[i].second), nearest_[i].member};
        }
    }
}

std::optional<std::size_t> DiverseSet::offer(const Path& path) {
    if (std::ranges::find(members_, path) != members_.end()) {
        return std::nullopt;
    }
    const std::vector<std::int64_t> closeness = closenessToMembers(path);
    std::optional<std::size_t> slot;
    if (members_.size() < capacity_) {
        slot = members_.size();
    } else {
        // The score with each member replaced in turn, from one pass: all that differs is whose nearest goes.
        std::int64_t withAll = 0;
        std::vector<std::int64_t> change(members_.size());
        Nearest own;
        for (std::size_t i = 0; i < members_.size(); ++i) {
            const std::int64_t kept = std::max(nearest_[i].first, closeness[i]);
            withAll += kept;
            change[i] -= kept;
            change[nearest_[i].member] +=
                nearest_[i].member == i ? 0 : std::max(nearest_[i].second, closeness[i]) - kept;
            own = closeness[i] > own.first ? Nearest{closeness[i], own.first, i}
                                           : Nearest{own.first, std::max(closeness[i], own.second), own.member};
        }
        std::int64_t best = score();
        for (std::size_t i = 0; i < members_.size(); ++i) {
            if (const std::int64_t replaced = withAll + change[i] + (own.member == i ? own.second : own.first);
                replaced < best) {
                best = replaced;
                slot = i;
            }
        }
    }
    if (slot) {
        place(*slot, path, closeness);
    }
    return slot;
}

} // namespace hopscope

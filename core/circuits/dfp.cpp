#include "core/circuits/circuits.h"
#include "core/circuits/disjoint_flow.h"
#include "core/circuits/diverse_set.h"
#include "core/circuits/path_grower.h"
#include "core/circuits/protection.h"

namespace hopscope {
namespace {

/// A hop limit that is meant as "any" should not cost a thousand rounds of longer and longer paths.
constexpr std::uint32_t mostFruitlessLengths = 12;

/// Whether cutting out any one loop would leave a legal path.
bool hasNeedlessLoop(const StateGraph& states, const Path& path) {
    for (auto first = path.nodes.begin(); first != path.nodes.end(); ++first) {
        for (auto again = std::find(first + 1, path.nodes.end(), *first); again != path.nodes.end();
             again = std::find(again + 1, path.nodes.end(), *first)) {
            Path shorter = path;
            shorter.nodes.erase(shorter.nodes.begin() + (first - path.nodes.begin()),
                                shorter.nodes.begin() + (again - path.nodes.begin()));
            shorter.edges.erase(shorter.edges.begin() + (first - path.nodes.begin()),
                                shorter.edges.begin() + (again - path.nodes.begin()));
            if (states.allows(shorter)) {
                return true;
            }
        }
    }
    return false;
}

/// Puts into the candidates a pair that shares as little as the limits allow, unless they have one.
class PairKeeper {
public:
    PairKeeper(const Network& network, const Limits& limits, std::vector<Path>& candidates, DfpObserver* observer)
        : network_(network), limits_(limits), candidates_(candidates), observer_(observer) {
        for (std::size_t i = 0; i < candidates.size() && least_ != Shared{}; ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                least_ = std::min(least_, sharedBy(candidates[i], candidates[j]));
            }
        }
    }

    BestPair run(const StateGraph& states, std::uint64_t budget, Progress& progress) {
        if (least_ != Shared{}) {
            offer(disjointByFlow(network_.graph, states.adjacency(), limits_.from, limits_.to, 2, Sharing::OnlyTheCuts,
                                 progress));
        }
        bool complete = true;
        for (const Separation separation : {Separation::InEdges, Separation::InNodes}) {
            if (separation == Separation::InEdges ? least_.first > 0 : least_.first == 0 && least_.second > 0) {
                const Separated found = separatePaths(network_, limits_, 2, separation, budget, progress);
                complete = found.complete;
                offer(found.paths);
            }
        }
        return {least_.first == 0, least_ == Shared{}, complete};
    }

private:
    /// Edges, then nodes other than ends and hubs.
    using Shared = std::pair<std::size_t, std::size_t>;

    Shared sharedBy(const Path& a, const Path& b) const {
        Path common = commonToAll(std::array{a, b});
        std::erase_if(common.nodes, [this](NodeId node) { return std::ranges::count(limits_.via, node) > 0; });
        return {common.edges.size(), common.nodes.size()};
    }

    void offer(const std::vector<Path>& pair) {
        if (pair.size() < 2 || pair[0] == pair[1] || sharedBy(pair[0], pair[1]) >= least_ ||
            std::ranges::any_of(pair,
                                [this](const Path& path) { return !brokenLimits(network_, limits_, path).empty(); })) {
            return;
        }
        least_ = sharedBy(pair[0], pair[1]);
        for (const Path& path : pair) {
            if (std::ranges::count(candidates_, path) > 0) {
                continue;
            }
            // It takes the place of the one most like it, but the shortest stays while there is room.
            const Path* shortest = &*std::ranges::min_element(candidates_, {}, &Path::length);
            auto place = std::ranges::max_element(candidates_, {}, [&](const Path& one) {
                return std::tuple(std::ranges::count(pair, one) == 0, &one != shortest, sharedEdges(one, path));
            });
            place = candidates_.size() < limits_.wanted ? candidates_.emplace(candidates_.end()) : place;
            *place = path;
            if (observer_ != nullptr) {
                observer_->paired(path, static_cast<std::size_t>(place - candidates_.begin()));
            }
        }
    }

    const Network& network_;
    const Limits& limits_;
    std::vector<Path>& candidates_;
    DfpObserver* observer_;
    Shared least_{mostEdges, 0};
};

} // namespace

Circuits diverseFeasiblePaths(const Network& network, const Limits& limits, const CircuitOptions& options,
                              Progress& progress, DfpObserver* observer) {
    const StateGraph states(network, limits);
    const SinkDistances distances(states, progress);
    if (observer != nullptr) {
        observer->measured(states, distances);
    }
    PathGrower grower(states, distances, options.seed);
    Circuits result{.states = states.stateCount()};
    if (grower.shortest() > limits.hops) {
        return result;
    }
    DiverseSet kept(network.graph, limits.wanted, options.nodeCost);
    const auto offer = [&](const Path& path, std::uint32_t length) {
        const auto slot = hasNeedlessLoop(states, path) ? std::nullopt : kept.offer(path);
        if (observer != nullptr) {
            observer->offered(path, length, slot, kept.members(), kept.score());
        }
        return slot.has_value();
    };
    for (std::uint32_t length = grower.shortest(), lastFruitful = length;
         length <= std::min(limits.hops, lastFruitful + mostFruitlessLengths); ++length) {
        for (std::uint32_t fruitless = 0; fruitless < options.tries; ++fruitless) {
            progress.check();
            if (const Path* path = grower.randomPath(length); path != nullptr && offer(*path, length)) {
                fruitless = 0;
                lastFruitful = length;
            }
        }
    }
    // Random growth rarely finds a path that must lead away from the sink for long, as round a ring.
    const bool asInThePaper = options.algorithm == CircuitAlgorithm::Paper;
    if (kept.members().size() < (asInThePaper ? 1 : limits.wanted)) {
        std::uint64_t budget = options.budget;
        const auto take = [&](const Path& path) {
            return offer(path, limits.hops), kept.members().size() < limits.wanted;
        };
        result.overBudget =
            !grower.everyPath(limits.hops, budget, take, progress) && kept.members().size() < limits.wanted;
    }
    result.paths = kept.members();
    if (!asInThePaper && !result.paths.empty() && limits.wanted > 1 && limits.from != limits.to) {
        result.pair = PairKeeper(network, limits, result.paths, observer).run(states, options.budget, progress);
    }
    result.shortest = grower.fewestHops(result.paths, options.budget, progress);
    return result;
}

} // namespace hopscope

#include "core/circuits/circuits.h"
#include "core/circuits/diverse_set.h"
#include "core/circuits/path_grower.h"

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
    result.shortest = grower.shortest();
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
    if (kept.members().empty()) {
        // Only simple paths can be this hard to come by.
        result.overBudget =
            !grower.everyPath(
                options.budget,
                [&](const Path& path) { return offer(path, limits.hops), kept.members().size() < limits.wanted; },
                progress) &&
            kept.members().size() < limits.wanted;
    }
    result.paths = kept.members();
    return result;
}

} // namespace hopscope

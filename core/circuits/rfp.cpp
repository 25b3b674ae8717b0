#include "core/circuits/circuits.h"
#include "core/circuits/path_grower.h"
#include "core/support/finding.h"
#include "core/support/text.h"

#include <cmath>
#include <set>

namespace hopscope {
namespace {

constexpr std::size_t mostWalkCounts = 250'000'000;

/// For each number of hops taken, node and state: in how many ways the walk can be completed.
///
/// The counts outgrow 64 bits at the paper's sizes. They are doubles, with a scale for each number of hops so that
/// they cannot overflow, and a walk is drawn a hop at a time. Every walk is then equally likely to 15 digits.
class WalkCounts {
public:
    WalkCounts(const StateGraph& states, const SinkDistances& distances, Progress& progress)
        : states_(states), layers_(states.limits().hops + 1) {
        prune(distances);
        for (std::size_t hops = layers_.size(); hops-- > 0;) {
            progress.report(layers_.size() - hops, layers_.size());
            count(hops);
        }
    }

    /// Infinite if there are more than a double holds.
    double total() const { return std::ldexp(of(0, states_.limits().from, states_.start()), layers_[0].exponent); }

    Path draw(Random& random) const {
        Path path{{states_.limits().from}};
        for (State state = states_.start();;) {
            const std::size_t hops = path.length();
            const bool mayEnd = path.nodes.back() == states_.limits().to && states_.accepts(state);
            if (hops + 1 == layers_.size()) {
                return path;
            }
            double sum = mayEnd ? std::ldexp(1, -layers_[hops + 1].exponent) : 0;
            std::optional<Adjacency::Arc> chosen;
            for (const Adjacency::Arc arc : states_.adjacency().arcs(path.nodes.back())) {
                const double ways = of(hops + 1, arc.to, states_.after(state, arc));
                sum += ways;
                if (ways > 0 && random.unit() * sum < ways) {
                    chosen = arc;
                }
            }
            if (!chosen) {
                return path;
            }
            state = states_.after(state, *chosen);
            path.nodes.push_back(chosen->to);
            path.edges.push_back(chosen->edge);
        }
    }

private:
    using Row = Id<struct WalkRowTag>;

    struct Layer {
        IdVector<NodeId, Row> rows; ///< None for a node that no feasible walk is at after this many hops.
        std::vector<double> counts;
        int exponent = 0;
    };

    double of(std::size_t hops, NodeId node, State state) const {
        const Row row = layers_[hops].rows[node];
        return row.valid() && state.valid() ? layers_[hops].counts[row.value * states_.stateCount() + state.value] : 0;
    }

    /// The paper prunes by searching under more and more of the limits. DFP's distances already hold all of them.
    void prune(const SinkDistances& distances) {
        const auto fromSource = states_.adjacency().hopsFrom(states_.limits().from);
        std::vector<std::size_t> sizes;
        std::size_t all = 0;
        for (std::size_t hops = 0; hops < layers_.size(); ++hops) {
            std::size_t rows = 0;
            for (const NodeId node : states_.adjacency().nodes()) {
                layers_[hops].rows.push_back(
                    fromSource[node] <= hops && hops + distances.leastOf(node) < layers_.size() ? Row(rows++) : Row{});
            }
            sizes.push_back(rows * states_.stateCount());
            if (all += sizes.back() + fromSource.size(); all > mostWalkCounts) {
                throw InputError("too-many-states", "with " + counted(states_.stateCount(), "state") +
                                                        " and this hop limit, RFP would need over " +
                                                        grouped(mostWalkCounts) +
                                                        " counts; lower the hop limit, drop a bound, or use DFP");
            }
        }
        for (std::size_t hops = 0; hops < layers_.size(); ++hops) {
            layers_[hops].counts.resize(sizes[hops]);
        }
    }

    void count(std::size_t hops) {
        Layer& layer = layers_[hops];
        const std::size_t width = states_.stateCount();
        if (hops + 1 < layers_.size()) {
            layer.exponent = layers_[hops + 1].exponent;
            std::vector<double> byKind(states_.kindCount() * width);
            IdVector<Kind, bool> prepared;
            for (const NodeId node : states_.adjacency().nodes()) {
                prepared.assign(states_.kindCount(), false);
                for (const Adjacency::Arc back : layers_[hops + 1].rows[node].valid()
                                                     ? states_.adjacency().arcs(node)
                                                     : std::span<const Adjacency::Arc>{}) {
                    if (!layer.rows[back.to].valid()) {
                        continue;
                    }
                    const Kind kind = states_.kindOf(back.edge);
                    double* const onward = &byKind[kind.value * width];
                    for (std::size_t state = 0; state < width && !prepared[kind]; ++state) {
                        onward[state] = of(hops + 1, node, states_.after(State(state), {node, back.edge}));
                    }
                    prepared[kind] = true;
                    double* const row = &layer.counts[layer.rows[back.to].value * width];
                    std::transform(row, row + width, onward, row, std::plus{});
                }
            }
        }
        if (const Row sink = layer.rows[states_.limits().to]; sink.valid()) {
            for (std::size_t state = 0; state < width; ++state) {
                layer.counts[sink.value * width + state] +=
                    states_.accepts(State(state)) ? std::ldexp(1, -layer.exponent) : 0;
            }
        }
        if (!layer.counts.empty() && std::ranges::max(layer.counts) > 0x1p600) {
            layer.exponent += 200;
            std::ranges::for_each(layer.counts, [](double& ways) { ways *= 0x1p-200; });
        }
    }

    const StateGraph& states_;
    std::vector<Layer> layers_;
};

} // namespace

Circuits randomFeasiblePaths(const Network& network, const Limits& limits, const CircuitOptions& options,
                             Progress& progress) {
    const StateGraph states(network, limits);
    const SinkDistances distances(states, progress);
    PathGrower grower(states, distances, options.seed);
    Circuits result{.states = states.stateCount()};
    if (grower.shortest() > limits.hops) {
        return result;
    }

    const WalkCounts counts(states, distances, progress);
    Random random(options.seed);
    std::set<Path> seen;
    // Turning a draw down, as a repeat or as not legal, leaves the rest equally likely.
    for (std::size_t draws = 0; result.paths.size() < limits.wanted &&
                                static_cast<double>(seen.size()) < counts.total() && draws < 2000 + 100 * limits.wanted;
         ++draws) {
        progress.check();
        if (const Path path = counts.draw(random);
            seen.insert(path).second && brokenLimits(network, limits, path).empty()) {
            result.paths.push_back(path);
        }
    }
    if (result.paths.size() < limits.wanted && static_cast<double>(seen.size()) < counts.total()) {
        // Legal paths are too rare among the walks, so they are listed, and sampled as they come.
        std::vector<Path> sample;
        std::size_t listed = 0;
        const auto keep = [&](const Path& path) {
            const std::size_t place = listed < limits.wanted ? listed : random.below(listed + 1);
            sample.resize(std::min(++listed, limits.wanted));
            if (place < sample.size()) {
                sample[place] = path;
            }
            return true;
        };
        std::uint64_t budget = options.budget;
        result.overBudget = !grower.everyPath(limits.hops, budget, keep, progress, true);
        random.shuffle(sample);
        result.paths = sample.size() >= result.paths.size() ? sample : result.paths;
    }
    result.shortest = grower.fewestHops(result.paths, options.budget, progress);
    return result;
}

} // namespace hopscope

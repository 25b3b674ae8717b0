// Why no circuit fits; declared in circuits.h.
#include "core/circuits/circuits.h"
#include "core/circuits/path_grower.h"
#include "core/plan/quantities.h"
#include "core/support/finding.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <set>

namespace hopscope {
namespace {

/// One limit, which can be loosened by degrees from 1 to `degrees`, at which it is gone.
struct Loosening {
    std::string name;
    std::size_t degrees = 1;
    std::function<void(Limits&, std::size_t degree)> apply;
    std::function<std::string(const Limits& loosened)> advice;
};

class Diagnosis {
public:
    Diagnosis(const Network& network, const Limits& limits, Progress& progress)
        : network_(network), graph_(network.graph), limits_(limits), progress_(progress) {}

    std::string explain() {
        if (Adjacency(graph_).hopsFrom(limits_.from)[limits_.to] == Adjacency::unreached) {
            return fmt::format("No path joins {} and {} at all, whatever the limits.", label(limits_.from),
                               label(limits_.to));
        }
        listBounds(&Limits::nodeBounds, "node");
        listBounds(&Limits::edgeBounds, "edge");
        listOthers();
        std::vector<std::string> ways;
        for (const Loosening& loosening : loosenings_) {
            if (const auto degree = leastDegree(loosening); degree && ways.size() < 4) {
                ways.push_back(loosening.advice(loosened(limits_, loosening, *degree)));
            }
        }
        if (!ways.empty()) {
            return absentTypes_ + "There would be a path " + joined(ways, ", or ") + ".";
        }
        return absentTypes_ + jointLoosening();
    }

private:
    std::string label(NodeId node) const { return printable(graph_.nodes[node].label()); }

    static Limits loosened(Limits limits, const Loosening& loosening, std::size_t degree) {
        loosening.apply(limits, degree);
        return limits;
    }

    bool feasible(const Limits& limits) const {
        try {
            const StateGraph states(network_, limits);
            const SinkDistances distances(states, progress_);
            PathGrower grower(states, distances, 1);
            bool found = grower.shortest() <= limits.hops;
            if (found && (limits.simple || limits.rate.millibits > 0)) {
                found = false;
                std::uint64_t budget = 300'000;
                grower.everyPath(limits.hops, budget, [&found](const Path&) { return found = true, false; }, progress_);
            }
            return found;
        } catch (const InputError&) {
            return false; // Too many states to tell, so it is no advice to give.
        }
    }

    /// Small steps come first, since loosening a little is what helps, and loosening much may cost many states.
    std::optional<std::size_t> leastDegree(const Loosening& loosening) const {
        if (!feasible(loosened(limits_, loosening, loosening.degrees))) {
            return std::nullopt;
        }
        std::size_t failing = 0;
        std::size_t working = loosening.degrees;
        while (working - failing > 1) {
            const std::size_t middle = std::min((failing + working) / 2, 2 * failing + 1);
            (feasible(loosened(limits_, loosening, middle)) ? working : failing) = middle;
        }
        return working;
    }

    void listBounds(std::vector<TypeBound> Limits::* bounds, const std::string& noun) {
        for (std::size_t i = 0; i < (limits_.*bounds).size(); ++i) {
            const TypeBound& bound = (limits_.*bounds)[i];
            const std::string type = printable(bound.type);
            if (bound.least > 0) {
                if (!(noun == "node" ? graph_.nodeTypes : graph_.edgeTypes).find(bound.type).valid()) {
                    absentTypes_ +=
                        fmt::format("No {} has type {}, but the limits ask for at least {}. ", noun, type, bound.least);
                }
                loosenings_.push_back({fmt::format("the least of {} type {}", noun, type), bound.least,
                                       [=](Limits& limits, std::size_t degree) {
                                           (limits.*bounds)[i].least -= static_cast<std::uint32_t>(degree);
                                       },
                                       [=](const Limits& limits) {
                                           return fmt::format("if the least of {} type {} were {}", noun, type,
                                                              (limits.*bounds)[i].least);
                                       }});
            }
            if (bound.most <= limits_.hops) {
                const std::size_t degrees = limits_.hops + 1 - bound.most;
                loosenings_.push_back({fmt::format("the most of {} type {}", noun, type), degrees,
                                       [=](Limits& limits, std::size_t degree) {
                                           (limits.*bounds)[i].most += static_cast<std::uint32_t>(degree);
                                       },
                                       [=](const Limits& limits) {
                                           return fmt::format("if the most of {} type {} were {}", noun, type,
                                                              (limits.*bounds)[i].most);
                                       }});
            }
        }
    }

    void listOthers() {
        if (limits_.hops < longestCircuit) {
            loosenings_.insert(
                loosenings_.begin(),
                {"the hop limit", longestCircuit - limits_.hops,
                 [](Limits& limits, std::size_t degree) { limits.hops += static_cast<std::uint32_t>(degree); },
                 [](const Limits& limits) { return fmt::format("with a hop limit of {}", limits.hops); }});
        }
        std::set<Rate, std::greater<>> lower{Rate{0}};
        for (const Rate spare : network_.spare) {
            // A circuit may have to cross an edge there and back.
            for (const Rate each : {spare, Rate{spare.millibits / 2}}) {
                lower.insert(each.millibits > 0 && each < limits_.rate ? each : Rate{0});
            }
        }
        if (limits_.rate.millibits > 0) {
            loosenings_.push_back({"the rate", lower.size(),
                                   [rates = std::vector(lower.begin(), lower.end())](
                                       Limits& limits, std::size_t degree) { limits.rate = rates[degree - 1]; },
                                   [](const Limits& limits) {
                                       return limits.rate.millibits == 0 ? "without the rate"
                                                                         : "at a rate of " + rateText(limits.rate);
                                   }});
        }
        const auto drop = [this](const std::string& name, const std::function<void(Limits&)>& change) {
            loosenings_.push_back({name, 1, [change](Limits& limits, std::size_t) { change(limits); },
                                   [name](const Limits&) { return "without " + name; }});
        };
        for (const NodeId hub : limits_.via) {
            drop("passing through " + label(hub), [hub](Limits& limits) { std::erase(limits.via, hub); });
        }
        for (const NodeId node : limits_.avoidNodes) {
            drop("avoiding " + label(node), [node](Limits& limits) { std::erase(limits.avoidNodes, node); });
        }
        if (!limits_.avoidEdges.empty()) {
            drop("avoiding edges", [](Limits& limits) { limits.avoidEdges.clear(); });
        }
        if (limits_.simple) {
            drop("asking for simple paths", [](Limits& limits) { limits.simple = false; });
        }
    }

    /// Drops every limit, then takes back each that still leaves a path.
    std::string jointLoosening() const {
        std::vector<bool> dropped(loosenings_.size(), true);
        const auto works = [&] {
            Limits limits = limits_;
            for (std::size_t i = 0; i < dropped.size(); ++i) {
                limits = dropped[i] ? loosened(limits, loosenings_[i], loosenings_[i].degrees) : limits;
            }
            // A bound that was past the old hop limit must not start to bind under the new.
            for (auto* bounds : {&limits.nodeBounds, &limits.edgeBounds}) {
                for (TypeBound& bound : *bounds) {
                    bound.most = bound.most > limits_.hops ? TypeBound::unbounded : bound.most;
                }
            }
            return feasible(limits);
        };
        if (!works()) {
            return fmt::format("The shortest path has more than the {} hops that a circuit may.", longestCircuit);
        }
        std::vector<std::string> names;
        for (std::size_t i = 0; i < dropped.size(); ++i) {
            dropped[i] = false;
            dropped[i] = !works();
            if (dropped[i]) {
                names.push_back(loosenings_[i].name);
            }
        }
        return "Loosening any one limit is not enough. There would be a path without " + listed(names) + ".";
    }

    const Network& network_;
    const Graph& graph_;
    const Limits& limits_;
    Progress& progress_;
    std::vector<Loosening> loosenings_;
    std::string absentTypes_;
};

} // namespace

std::string whyNoCircuit(const Network& network, const Limits& limits, const CircuitOptions& options,
                         const Circuits& found, Progress& progress) {
    if (found.overBudget) {
        return "The search stopped at its budget before it found a path, so there may still be one.";
    }
    if (options.algorithm == CircuitAlgorithm::Rs || options.algorithm == CircuitAlgorithm::Qtrs) {
        const Limits heeded{.from = limits.from, .to = limits.to, .hops = limits.hops};
        return Diagnosis(network, heeded, progress).explain();
    }
    return Diagnosis(network, limits, progress).explain();
}

} // namespace hopscope

#include "core/circuits/dfp_trace.h"

#include "core/circuits/sink_distances.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hopscope {
namespace {

class DfpRecorder : public DfpObserver {
public:
    DfpRecorder(const Graph& graph, DfpTrace& record) : graph_(graph), record_(record) {}

    void measured(const StateGraph& states, const SinkDistances& distances) override {
        states_ = &states;
        distances_ = &distances;
        for (std::size_t layer = 0; layer < distances.layerSizes().size(); ++layer) {
            std::size_t fresh = 0;
            for (const NodeId node : graph_.nodes.ids()) {
                if (distances.leastOf(node) == layer && !record_.trace.full()) {
                    record_.trace.mark({.kind = TraceMark::Kind::Label,
                                        .vertex = record_.trace.vertexFor(node.value),
                                        .value = static_cast<std::int64_t>(layer)});
                    ++fresh;
                }
            }
            const std::string pairs =
                states.stateCount() == 1
                    ? ""
                    : fmt::format(", and {} in all", counted(distances.layerSizes()[layer], "pair of node and state",
                                                             "pairs of node and state"));
            const bool source = distances.of(states.limits().from, states.start()) == layer;
            add("layer",
                layer == 0 ? fmt::format("The limits make {}. The search starts at the sink, in the {} that meet them.",
                                         counted(states.stateCount(), "state"), grouped(distances.layerSizes()[0]))
                           : fmt::format("Distance {} from the sink: {}{}.{}", layer, counted(fresh, "new node"), pairs,
                                         source ? " The source is among them, so no legal path is shorter." : ""));
        }
    }

    void offered(const Path& path, std::uint32_t length, std::optional<std::size_t> slot,
                 const std::vector<Path>& /*members*/, std::int64_t score) override {
        ++grown_;
        const std::int64_t before = std::exchange(score_, score);
        if (!slot || record_.trace.full()) {
            omitted_ += slot ? 1 : 0;
            return;
        }
        const bool replaces = *slot < members_.size();
        // Every path grows alike, so a few of each kind are shown hop by hop.
        if (++(replaces ? replacements_ : additions_) <= 2) {
            grow(path, length);
        }
        markEdges(TraceMark::Kind::Find, path.edges);
        if (replaces) {
            markEdges(TraceMark::Kind::Remove, record_.paths[members_[*slot]].edges);
        }
        members_.resize(std::max(members_.size(), *slot + 1));
        members_[*slot] = record_.paths.size();
        record_.paths.push_back(path);
        add(replaces ? "replace" : "add",
            replaces ? fmt::format(
                           "A path of {} replaces candidate {}, since that lowers the set's closeness from {} to {}.",
                           counted(path.length(), "hop"), *slot + 1, before, score)
                     : fmt::format("A new path of {} becomes candidate {}, since the set has room.",
                                   counted(path.length(), "hop"), *slot + 1));
    }

    void paired(const Path& path, std::size_t slot) override {
        markEdges(TraceMark::Kind::Find, path.edges);
        const bool replaces = slot < members_.size();
        if (replaces) {
            markEdges(TraceMark::Kind::Remove, record_.paths[members_[slot]].edges);
        }
        members_.resize(std::max(members_.size(), slot + 1));
        members_[slot] = record_.paths.size();
        record_.paths.push_back(path);
        add(replaces ? "replace" : "add", fmt::format("An exact search finds a pair that shares less than any two "
                                                      "candidates. Its path of {} becomes candidate {}.",
                                                      counted(path.length(), "hop"), slot + 1));
    }

    void finish(const std::string& outcome) {
        if (omitted_ > 0) {
            record_.trace.cut(omitted_, record_.trace.steps().back());
            record_.members.push_back(members_);
        }
        add("done", outcome.empty() ? fmt::format("Done: of {} grown, the set keeps {}.", counted(grown_, "path"),
                                                  grouped(members_.size()))
                                    : outcome);
    }

private:
    void add(std::string_view kind, std::string text) {
        record_.trace.addStep(
            {.kind = kind, .text = std::move(text), .settled = record_.paths.size(), .relaxed = grown_});
        record_.members.push_back(members_);
    }

    void markEdges(TraceMark::Kind kind, std::span<const EdgeId> edges) {
        for (const EdgeId edge : edges) {
            record_.trace.mark({.kind = kind, .edge = edge.value});
        }
    }

    void grow(const Path& path, std::uint32_t length) {
        State state = states_->start();
        for (std::size_t hop = 1; hop < path.length(); ++hop) {
            state = states_->after(state, {path.nodes[hop], path.edges[hop - 1]});
            markEdges(TraceMark::Kind::Keep, std::span(path.edges).first(hop));
            add("grow", fmt::format("A random path of at most {} grows to {}, from where the sink is {} away.",
                                    counted(length, "hop"), printable(graph_.nodes[path.nodes[hop]].label()),
                                    counted(distances_->of(path.nodes[hop], state), "hop")));
        }
    }

    const Graph& graph_;
    DfpTrace& record_;
    const StateGraph* states_ = nullptr;
    const SinkDistances* distances_ = nullptr;
    std::vector<std::size_t> members_;
    std::uint64_t grown_ = 0;
    std::uint64_t omitted_ = 0;
    std::int64_t score_ = 0;
    int additions_ = 0;
    int replacements_ = 0;
};

} // namespace

DfpTrace traceDfp(const Network& network, const Limits& limits, CircuitOptions options, Progress& progress) {
    // Each step holds the whole set, so fewer steps fit than in other traces.
    DfpTrace record{Trace({.steps = 3000})};
    DfpRecorder recorder(network.graph, record);
    options.algorithm = CircuitAlgorithm::Dfp;
    const Circuits found = findCircuits(network, limits, options, progress, &recorder);
    recorder.finish(found.paths.empty()
                        ? "No path meets the limits. " + whyNoCircuit(network, limits, options, found, progress)
                        : "");
    return record;
}

} // namespace hopscope

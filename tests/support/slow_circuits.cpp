#include "tests/support/slow_circuits.h"

#include "core/circuits/sink_distances.h"

namespace hopscope::test {

std::vector<std::uint16_t> plainSinkDistances(const StateGraph& states) {
    const std::size_t count = states.stateCount();
    const std::size_t kinds = states.kindCount();
    // The paper's transition table, turned round.
    std::vector<std::vector<State>> before(kinds * kinds * count);
    for (std::size_t pair = 0; pair < kinds * kinds; ++pair) {
        for (const State state : IdRange<State>{State(0), State(count)}) {
            const State crossed = states.apply(Kind(pair / kinds), state);
            if (const State next = crossed.valid() ? states.apply(Kind(pair % kinds), crossed) : crossed;
                next.valid()) {
                before[pair * count + next.value].push_back(state);
            }
        }
    }
    std::vector<std::uint16_t> distances(states.adjacency().nodeCount() * count, SinkDistances::far);
    std::vector<std::pair<NodeId, State>> queue;
    for (const State state : IdRange<State>{State(0), State(count)}) {
        if (states.accepts(state)) {
            distances[states.limits().to.value * count + state.value] = 0;
            queue.emplace_back(states.limits().to, state);
        }
    }
    for (std::size_t i = 0; i < queue.size(); ++i) {
        const auto [node, state] = queue[i];
        const std::uint16_t distance = distances[node.value * count + state.value];
        for (const Adjacency::Arc arc :
             distance < states.limits().hops ? states.adjacency().arcs(node) : std::span<const Adjacency::Arc>{}) {
            for (const State earlier :
                 before[(states.kindOf(arc.edge).value * kinds + states.kindOf(node).value) * count + state.value]) {
                if (std::uint16_t& known = distances[arc.to.value * count + earlier.value];
                    known == SinkDistances::far) {
                    known = distance + 1;
                    queue.emplace_back(arc.to, earlier);
                }
            }
        }
    }
    return distances;
}

} // namespace hopscope::test

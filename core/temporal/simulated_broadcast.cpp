#include "core/temporal/simulated_broadcast.h"

#include "core/support/random.h"

namespace hopscope {

IdVector<NodeId, Duration> clockOffsets(std::size_t nodes, std::optional<std::uint64_t> seed) {
    IdVector<NodeId, Duration> offsets(nodes);
    Random random(seed.value_or(0));
    for (Duration& offset : offsets) {
        offset.count = seed ? random.between(-43'200'000, 43'200'000) * std::int64_t{1000} : 0;
    }
    return offsets;
}

Time warmUp(LagSimulation& simulation, const LagNetwork& network, Progress& progress) {
    const ContactIndex& index = network.index();
    const Duration period = network.options().period.value();
    // A view that exists is already the one of a network that had always run, since the schedule repeats.
    const auto everyoneHasHeard = [&] {
        for (const LinkId id : index.links()) {
            for (const NodeId source : index.plan().nodes.ids()) {
                const Link& link = index.link(id);
                if ((source == link.from || simulation.entry(link.from, source).date.finite()) && source != link.to &&
                    !simulation.entry(link.to, source).date.finite()) {
                    return false;
                }
            }
        }
        return true;
    };
    Time time = network.dates().start;
    for (; !everyoneHasHeard() && simulation.nextTime().finite(); simulation.runUntil(time, progress)) {
        time = time + network.repeatsBefore(std::max(time, simulation.nextTime()) - (time - network.dates().start)) +
               period;
    }
    // Levels remember up to N hops; the wait is rounded up to whole periods.
    return time +
           network.repeatsBefore(network.dates().start +
                                 *network.options().zeta * static_cast<std::int64_t>(network.nodeCount()) - tick) +
           period;
}

SimulatedBroadcast simulateBroadcast(const LagNetwork& network, NodeId emitter, std::optional<std::uint64_t> seed,
                                     Progress& progress) {
    LagSimulation simulation(network, clockOffsets(network.nodeCount(), seed));
    const IdRange<NodeId> nodes{NodeId(0), NodeId(network.nodeCount())};
    const auto period = network.options().period;
    const Duration zeta = *network.options().zeta;
    Time end = network.dates().end + zeta * static_cast<std::int64_t>(nodes.size());
    if (period) {
        const Time warm = warmUp(simulation, network, progress) + tick;
        Random random(seed.value_or(0));
        for (const NodeId node : nodes) {
            const Time start =
                warm +
                Duration{seed ? static_cast<std::int64_t>(random.below(static_cast<std::size_t>(period->count))) : 0};
            simulation.findParents(node, start, start + *period);
            end = std::max(end, start + *period * 2 + zeta);
        }
    } else {
        for (const NodeId node : nodes) {
            simulation.findParents(node, network.dates().start - tick, end);
        }
    }
    simulation.runUntil(end, progress);

    SimulatedBroadcast result{.messages = simulation.messages()};
    for (const NodeId node : nodes) {
        result.tables.parents.push_back(node == emitter ? std::vector<ParentRow>{}
                                                        : parentRows(network, simulation.parents(node, emitter)));
        result.tables.children.push_back(childRows(network, simulation.children(node, emitter)));
    }
    if (!period) {
        deriveChildren(network, result.tables);
    }
    return result;
}

} // namespace hopscope

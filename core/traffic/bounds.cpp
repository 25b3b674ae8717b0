#include "core/traffic/bounds.h"

#include <map>
#include <set>

namespace hopscope {

Bytes boundOf(const Plan& plan, const Load& load, IdRange<StreamId> streams, const Query& conditions,
              Progress& progress) {
    struct Group {
        std::vector<Supply> supplies;
        std::set<NodeId> sources;
        std::map<NodeId, Bytes> sinks;
    };
    const auto bytesOf = [](const Stream* stream) { return stream->bytes().count; };
    std::vector<const Stream*> largestFirst;
    largestFirst.reserve(streams.size());
    for (const StreamId id : streams) {
        largestFirst.push_back(&load.streams[id]);
    }
    std::ranges::stable_sort(largestFirst, std::greater(), bytesOf);

    Bytes bound;
    Time first = Time::infinite();
    std::vector<Group> groups;
    for (const Stream* stream : largestFirst) {
        const Bundle& bundle = stream->first;
        if (bundle.from == bundle.to || bytesOf(stream) == 0) {
            bound.count += bytesOf(stream);
            continue;
        }
        const auto fitting = std::ranges::find_if(groups, [&](const Group& group) {
            return !group.sinks.contains(bundle.from) && !group.sources.contains(bundle.to);
        });
        Group& group = fitting != groups.end() ? *fitting : groups.emplace_back();
        // A bundle is whole at its instant, so the even feed runs an interval ahead.
        group.supplies.push_back(
            {bundle.from, {bundle.at - stream->interval, stream->timeOf(stream->count - 1)}, {bytesOf(stream)}});
        group.sources.insert(bundle.from);
        group.sinks[bundle.to].count += bytesOf(stream);
        first = std::min(first, bundle.at);
    }
    for (Group& group : groups) {
        CapacityQuery query{std::move(group.supplies), {},         {first, load.until}, conditions.avoid,
                            conditions.closed,         300'000'000};
        for (const auto& [node, most] : group.sinks) {
            query.sinks.push_back({node, most});
        }
        bound.count += capacityOf(plan, query, progress).atMost.count;
    }
    return bound;
}

} // namespace hopscope

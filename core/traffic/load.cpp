#include "core/traffic/load.h"

#include "core/scenario/slips.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hopscope {
namespace {

Stream streamOf(const Plan& plan, const Flow& flow, Time until) {
    const auto nodeAt = [&](const std::string& endpoint) {
        const NodeId node = nodeOfEndpoint(plan.nodes, endpoint);
        return node.valid() ? node : findNode(plan.nodes, endpoint);
    };
    const auto require = [](bool holds, const char* cause) {
        if (!holds) {
            throw InputError("bad-flow", cause);
        }
    };
    require(flow.size > Bytes{}, "its size must be more than 0");
    require(flow.interval > Duration{}, "its interval must be at least a microsecond");
    require(flow.ttl.value_or(Duration{}) >= Duration{}, "its time to live must not be negative");
    require(flow.start <= flow.end, "it ends before it starts");
    require(flow.end.finite() || until.finite(),
            "it never ends, and neither does any contact; give it an end, or say until when");
    Stream stream{{nodeAt(flow.source), nodeAt(flow.destination), flow.start, flow.size, flow.priority,
                   flow.ttl.value_or(Duration::infinite())},
                  flow.interval,
                  std::numeric_limits<std::uint64_t>::max()};
    stream.count = stream.countBefore(std::min(flow.end, until));
    return stream;
}

void applyPolicies(const Plan& plan, const ScenarioParts& parts, Load& load) {
    for (const Policy& policy : parts.policies) {
        if (!isApplied(plan, parts, policy)) {
            continue;
        }
        Stream::Exit exit{nodeOfEndpoint(plan.nodes, policy.target)};
        for (const LinkType type : plan.linkTypes.ids()) {
            if (std::ranges::count(policy.types, plan.linkTypes[type]) > 0) {
                exit.types.push_back(type);
            }
        }
        for (std::size_t i = 0; i < parts.flows.size(); ++i) {
            if (parts.flows[i].source == policy.source && parts.flows[i].destination == policy.destination) {
                load.streams[StreamId(i)].exits.push_back(exit);
            }
        }
    }
}

} // namespace

std::uint64_t Stream::countBefore(Time time) const {
    return time <= first.at
               ? 0
               : std::min(count, static_cast<std::uint64_t>(((time - first.at).count - 1) / interval.count) + 1);
}

Time lastEndOf(const Plan& plan) {
    Time last = Time::never();
    for (const Contact& contact : plan.contacts) {
        last = contact.scheduled() ? std::max(last, contact.end) : last;
    }
    return last.finite() ? last : Time::infinite();
}

Load loadOf(const Plan& plan, const ScenarioParts& parts, std::span<const Bundle> bundles, std::optional<Time> until,
            Bytes overhead) {
    Load load{.until = until ? *until : lastEndOf(plan)};
    std::uint64_t count = 0;
    __int128_t bytes = 0;
    const auto add = [&](Stream stream) {
        stream.first.size.count += overhead.count;
        count += stream.count;
        bytes += __int128_t{stream.first.size.count} * stream.count;
        if (count > mostBundles) {
            throw InputError(
                "too-many",
                fmt::format("its {} take the total past the limit of {}; use larger bundles or a shorter time",
                            counted(stream.count, "bundle"), grouped(mostBundles)));
        }
        if (bytes > largestBundle.count) {
            throw InputError("too-large", "the bundles add up to more than the limit of an exabyte");
        }
        load.streams.push_back(std::move(stream));
    };
    for (const Flow& flow : parts.flows) {
        inFlow(load.streams.size(), flow.info.empty() ? flow.source + " to " + flow.destination : flow.info, flow.line,
               [&] { add(streamOf(plan, flow, load.until)); });
    }
    for (const Bundle& bundle : bundles) {
        add({bundle, tick, bundle.at < load.until ? 1U : 0U});
    }
    applyPolicies(plan, parts, load);
    return load;
}

} // namespace hopscope

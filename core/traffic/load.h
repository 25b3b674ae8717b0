#pragma once

#include "core/routing/query.h"
#include "core/scenario/scenario.h"
#include "core/traffic/bundle.h"

namespace hopscope {

using StreamId = Id<struct StreamTag>;

/// Bundles that are alike but for their time: a flow, or one bundle of a list.
struct Stream {
    /// The link types by which a policy lets them leave a node.
    struct Exit {
        NodeId node;
        std::vector<LinkType> types;

        auto operator<=>(const Exit&) const = default;
    };

    Bundle first;
    Duration interval = tick;
    std::uint64_t count = 1;
    std::vector<Exit> exits;

    Time timeOf(std::uint64_t bundle) const { return first.at + interval * static_cast<std::int64_t>(bundle); }
    Bytes bytes() const { return {first.size.count * static_cast<std::int64_t>(count)}; }
    /// How many are made before this time.
    std::uint64_t countBefore(Time time) const;
};

/// What goes through a plan, and up to when.
struct Load {
    IdVector<StreamId, Stream> streams;
    Time until;
};

inline constexpr std::uint64_t mostBundles = 100'000'000;

/// The last finite end of a contact, or forever where there is none.
Time lastEndOf(const Plan& plan);

/// The flows under their policies, and then the single bundles. `overhead` is added to each bundle's size.
/// Throws InputError, which names the flow and has its line.
Load loadOf(const Plan& plan, const ScenarioParts& parts, std::span<const Bundle> bundles,
            std::optional<Time> until = {}, Bytes overhead = {});

} // namespace hopscope

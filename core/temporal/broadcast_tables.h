#pragma once

#include "core/temporal/lag_network.h"

namespace hopscope {

struct ParentRow {
    Interval dates;
    NodeId parent; ///< None where the message never arrives.
    bool operator==(const ParentRow&) const = default;
};

struct ChildRow {
    Interval dates;
    std::vector<NodeId> children;
    bool operator==(const ChildRow&) const = default;
};

/// One emitter's foremost broadcast trees for all initiation dates. Each node's rows cover the dates without a
/// gap, and equal neighbours are joined. The emitter has no parent rows.
struct BroadcastTables {
    IdVector<NodeId, std::vector<ParentRow>> parents;
    IdVector<NodeId, std::vector<ChildRow>> children;

    /// The first date, and each at which the tree changes.
    std::vector<Time> changes() const;
};

BroadcastTables broadcastTables(const LagNetwork& network, NodeId emitter, Progress& progress = Progress::ignored());

/// A node's parent, or one of its children, for some dates.
struct Claim {
    Interval dates;
    NodeId node;
};

/// Tables from claims in any order. With a period, claims may lie in any repeat of it.
std::vector<ParentRow> parentRows(const LagNetwork& network, std::span<const Claim> claims);
std::vector<ChildRow> childRows(const LagNetwork& network, std::span<const Claim> claims);
/// Fills in `children` from `parents`.
void deriveChildren(const LagNetwork& network, BroadcastTables& tables);

} // namespace hopscope

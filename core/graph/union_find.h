#pragma once

#include "core/support/id.h"

namespace hopscope {

/// Which nodes are connected so far.
class UnionFind {
public:
    explicit UnionFind(std::size_t nodes) : parents_(nodes) {}

    NodeId root(NodeId node) {
        while (parents_[node].valid()) {
            const NodeId parent = parents_[node];
            parents_[node] = parents_[parent].valid() ? parents_[parent] : parent;
            node = parent;
        }
        return node;
    }

    /// Says whether they were apart.
    bool unite(NodeId a, NodeId b) {
        a = root(a);
        b = root(b);
        parents_[std::max(a, b)] = a == b ? NodeId{} : std::min(a, b);
        return a != b;
    }

private:
    IdVector<NodeId, NodeId> parents_;
};

} // namespace hopscope

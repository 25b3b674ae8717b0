#pragma once

#include "core/plan/node.h"

#include <unordered_map>

namespace hopscope {

inline constexpr std::size_t mostNodes = 5'000'000;
inline constexpr std::size_t longestName = 1000;

/// Collects nodes as a reader meets them, then puts them in identifier order.
class NodeTable {
public:
    /// The node with this identifier, added if new. `7` and `007` are one node, which keeps its first spelling.
    NodeId intern(std::string_view id);
    NodeId intern(std::uint64_t number);
    /// For files in which `0.5`, `5` and `05` are three nodes. No node if there is one of this very spelling.
    NodeId addAsSpelled(std::string_view id);
    /// No node if the identifier has not been met.
    NodeId find(std::string_view id) const;

    Node& operator[](NodeId node) { return nodes_[node]; }
    std::size_t size() const { return nodes_.size(); }

    struct Sorted {
        Nodes nodes;
        IdVector<NodeId, NodeId> renumbered; ///< From what intern returned to the place in `nodes`.
    };
    Sorted finish() &&;

private:
    NodeId add(std::string_view id);

    Nodes nodes_;
    std::unordered_map<std::uint64_t, NodeId> byNumber_;
    std::unordered_map<std::string, NodeId> byText_;
};

} // namespace hopscope

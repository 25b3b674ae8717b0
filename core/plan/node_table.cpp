#include "core/plan/node_table.h"

#include "core/support/finding.h"
#include "core/support/text.h"

#include <algorithm>
#include <tuple>

namespace hopscope {

NodeId NodeTable::add(std::string_view id) {
    if (trimmed(id).empty()) {
        throw InputError("bad-node", "a node's identifier is empty");
    }
    if (id.size() > longestName) {
        throw InputError("limit", "a node's identifier is longer than the limit of " + counted(longestName, "byte"));
    }
    if (nodes_.size() == mostNodes) {
        throw InputError("limit", "there are more nodes than the limit of " + grouped(mostNodes));
    }
    return nodes_.add({.id = std::string(id)});
}

NodeId NodeTable::intern(std::string_view id) {
    const auto number = nodeNumber(id);
    NodeId& node = number ? byNumber_[*number] : byText_[std::string(id)];
    return node.valid() ? node : node = add(id);
}

NodeId NodeTable::intern(std::uint64_t number) {
    NodeId& node = byNumber_[number];
    return node.valid() ? node : node = add(std::to_string(number));
}

NodeId NodeTable::addAsSpelled(std::string_view id) {
    const NodeId like = find(id);
    if (!like.valid()) {
        return intern(id);
    }
    return nodes_[like].id == id ? NodeId{} : byText_[std::string(id)] = add(id);
}

NodeId NodeTable::find(std::string_view id) const {
    if (const auto spelled = byText_.find(std::string(id)); spelled != byText_.end()) {
        return spelled->second;
    }
    const auto number = nodeNumber(id);
    const auto found = number ? byNumber_.find(*number) : byNumber_.end();
    return found == byNumber_.end() ? NodeId{} : found->second;
}

NodeTable::Sorted NodeTable::finish() && {
    std::vector<std::tuple<bool, std::uint64_t, std::string_view, NodeId>> order;
    order.reserve(nodes_.size());
    for (const NodeId node : nodes_.ids()) {
        const auto number = nodeNumber(nodes_[node].id);
        order.emplace_back(!number, number.value_or(0), nodes_[node].id, node);
    }
    std::ranges::sort(order);
    Sorted sorted{{}, IdVector<NodeId, NodeId>(nodes_.size())};
    sorted.nodes.reserve(nodes_.size());
    for (const auto& entry : order) {
        const NodeId node = std::get<NodeId>(entry);
        sorted.renumbered[node] = sorted.nodes.add(std::move(nodes_[node]));
    }
    return sorted;
}

} // namespace hopscope

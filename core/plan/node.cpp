#include "core/plan/node.h"

#include "core/support/finding.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace hopscope {
namespace {

template <class Test>
std::vector<NodeId> nodesWhere(const Nodes& nodes, Test test) {
    std::vector<NodeId> matches;
    for (const NodeId node : nodes.ids()) {
        if (test(nodes[node])) {
            matches.push_back(node);
        }
    }
    return matches;
}

std::string firstFew(const Nodes& nodes, const std::vector<NodeId>& chosen, bool identifiers) {
    constexpr std::size_t shown = 6;
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < std::min(shown, chosen.size()); ++i) {
        parts.push_back(identifiers ? nodes[chosen[i]].id : nodes[chosen[i]].label());
    }
    if (chosen.size() > shown) {
        parts.push_back(grouped(chosen.size() - shown) + " more");
    }
    return listed(parts);
}

} // namespace

std::optional<std::uint64_t> nodeNumber(std::string_view id) {
    const std::size_t dot = id.find('.');
    if (dot == std::string_view::npos) {
        return parseWhole(id);
    }
    const auto allocator = parseWhole(id.substr(0, dot));
    const auto node = parseWhole(id.substr(dot + 1));
    if (!allocator || !node || (*allocator | *node) >> 32 != 0) {
        return std::nullopt;
    }
    return *allocator << 32 | *node;
}

bool identifierBefore(std::string_view a, std::string_view b) {
    const auto first = nodeNumber(a);
    const auto second = nodeNumber(b);
    if (first && second) {
        return *first < *second;
    }
    return first || second ? first.has_value() : a < b;
}

NodeId nodeWithIdentifier(const Nodes& nodes, std::string_view id) {
    // A graph may have several spellings of one number.
    const auto alike = std::ranges::equal_range(nodes, id, identifierBefore, &Node::id);
    const auto exact = std::ranges::find(alike, id, &Node::id);
    return alike.empty()
               ? NodeId{}
               : NodeId(static_cast<std::size_t>((exact == alike.end() ? alike.begin() : exact) - nodes.begin()));
}

std::optional<std::uint64_t> ipnNumber(std::string_view text) {
    return equalsIgnoringCase(text.substr(0, 4), "ipn:") ? nodeNumber(text.substr(0, text.rfind('.')).substr(4))
                                                         : parseWhole(text);
}

NodeId nodeWithIpn(const Nodes& nodes, std::string_view text) {
    const auto number = ipnNumber(text);
    const auto found = number ? std::ranges::find(nodes, number, &Node::ipn) : nodes.end();
    return found != nodes.end() ? NodeId(static_cast<std::size_t>(found - nodes.begin()))
           : number             ? nodeWithIdentifier(nodes, std::to_string(*number))
                                : NodeId{};
}

NodeId findNode(const Nodes& nodes, std::string_view text) {
    if (const NodeId node = nodeWithIdentifier(nodes, text); node.valid()) {
        return node;
    }
    text = trimmed(text);
    if (text.empty()) {
        throw InputError("unknown-node", "a node's name or number is missing");
    }
    if (const NodeId node = nodeWithIpn(nodes, text); node.valid()) {
        return node;
    }
    auto matches = nodesWhere(nodes, [&](const Node& node) { return node.name == text; });
    if (matches.empty()) {
        matches = nodesWhere(nodes, [&](const Node& node) {
            return equalsIgnoringCase(node.name, text) || equalsIgnoringCase(node.id, text);
        });
    }
    if (matches.size() == 1) {
        return matches.front();
    }
    if (!matches.empty()) {
        throw InputError("ambiguous-node", fmt::format("{} names several nodes; use one of the identifiers {}",
                                                       inQuotes(text), firstFew(nodes, matches, true)));
    }
    const std::string part = lowered(text);
    matches =
        nodesWhere(nodes, [&](const Node& node) { return lowered(node.label()).find(part) != std::string::npos; });
    const std::string hint = matches.empty() ? "; the nodes are " : "; similar: ";
    if (matches.empty()) {
        matches = nodesWhere(nodes, [](const Node&) { return true; });
    }
    throw InputError("unknown-node", "there is no node " + inQuotes(text) +
                                         (nodes.empty() ? "" : hint + firstFew(nodes, matches, false)));
}

const std::string& findableText(const Nodes& nodes, NodeId node) {
    const std::string& name = nodes[node].name;
    const bool unique = !name.empty() && name == trimmed(name) && !nodeWithIdentifier(nodes, name).valid() &&
                        !nodeWithIpn(nodes, name).valid() && std::ranges::count(nodes, name, &Node::name) == 1;
    return unique ? name : nodes[node].id;
}

} // namespace hopscope

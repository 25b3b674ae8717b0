#pragma once

#include "core/support/id.h"

#include <optional>
#include <string>
#include <string_view>

namespace hopscope {

/// A place on a drawing, in any unit, with y growing downward.
struct Point {
    double x = 0;
    double y = 0;
    bool operator==(const Point&) const = default;
};

/// A place on the ground, in degrees north and east, and metres up.
struct Site {
    double latitude = 0;
    double longitude = 0;
    double altitude = 0;
    bool operator==(const Site&) const = default;
};

struct Node {
    std::string id; ///< As the file wrote it.
    std::string name;
    std::string type;
    std::optional<Point> position;
    std::optional<Site> site;
    std::string orbit;                ///< The two lines of a TLE, with a line break between.
    std::optional<std::uint64_t> ipn; ///< Its node number, where the identifier is a label.

    const std::string& label() const { return name.empty() ? id : name; }
    /// Whether it has more than its identifier.
    bool isDescribed() const { return !name.empty() || !type.empty() || position || site || !orbit.empty() || ipn; }
};

using Nodes = IdVector<NodeId, Node>;

/// The number behind `42`, `007` or the dotted `1.1`, which is allocator × 2³² + node.
std::optional<std::uint64_t> nodeNumber(std::string_view id);

/// Numbers first, by value, then text.
bool identifierBefore(std::string_view a, std::string_view b);

/// No node if there is none. `nodes` must be in identifier order.
NodeId nodeWithIdentifier(const Nodes& nodes, std::string_view id);
/// The node number in `11`, `ipn:11` or the endpoint `ipn:11.5`.
std::optional<std::uint64_t> ipnNumber(std::string_view text);
/// No node if none has the number that ipnNumber finds.
NodeId nodeWithIpn(const Nodes& nodes, std::string_view text);

/// The node with this identifier, else this ipn number, else this name, else either in another letter case.
/// `nodes` must be in identifier order. Throws InputError if there is none, or several.
NodeId findNode(const Nodes& nodes, std::string_view text);

/// The text that findNode takes back to this node: its name where that is unambiguous, else its identifier.
const std::string& findableText(const Nodes& nodes, NodeId node);

} // namespace hopscope

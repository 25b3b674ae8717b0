#pragma once

#include "core/orbits/elements.h"
#include "core/orbits/ephemeris.h"
#include "core/orbits/kepler.h"
#include "core/plan/rate.h"
#include "core/support/text.h"

#include <memory>
#include <variant>

namespace hopscope {

/// A node's position in its mission, from 0.
using MissionNodeId = Id<struct MissionNodeTag>;

struct MissionNode {
    bool isPlaced() const { return where.index() > 0; }
    bool isSite() const { return std::holds_alternative<Site>(where); }

    std::string id;
    std::string name;
    std::optional<std::uint64_t> ipn;
    Body body = Body::Earth;
    /// A control centre is nowhere, and has only links that are always up.
    std::variant<std::monostate, Site, KeplerElements, Elements, std::shared_ptr<const Ephemeris>> where;
    double minElevation = 10; ///< Degrees.
    std::size_t line = 0;
};

struct MissionLink {
    std::array<MissionNodeId, 2> ends;
    std::array<Rate, 2> rates; ///< From each end. 0 leaves that direction out.
    std::array<std::string, 2> types;
    bool always = false;
    Duration delay;                     ///< Besides any light time.
    std::optional<double> sunExclusion; ///< In place of the mission's.
    std::optional<double> maxRange;     ///< Kilometres.
};

/// Where the nodes are, and which of them can talk.
struct Mission {
    std::string description;
    Utc start;
    Duration span;
    IdVector<MissionNodeId, MissionNode> nodes;
    std::vector<MissionLink> links;
    double sunExclusion = 0;        ///< Degrees, for links from one body to another.
    double atmosphere = 0;          ///< Kilometres above the Earth that a line must clear.
    bool atArrival = false;         ///< The receiver is taken where it is when the signal arrives.
    bool greatestLightTime = false; ///< In place of that at a contact's start.
};

/// Runs `work`, and has any InputError that it throws name the node.
template <class Work>
decltype(auto) inNode(std::string_view id, std::size_t line, Work&& work) {
    try {
        return work();
    } catch (const InputError& error) {
        const std::size_t own = error.finding().line;
        const std::string place = error.file().empty() ? ""
                                                       : "in " + printable(error.file()) +
                                                             (own > 0 ? ", line " + std::to_string(own) : "") + ", ";
        throw InputError(error.finding().code, "node " + inQuotes(id) + ": " + place + error.what(),
                         own > 0 && error.file().empty() ? own : line);
    }
}

} // namespace hopscope

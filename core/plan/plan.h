#pragma once

#include "core/plan/node.h"
#include "core/plan/rate.h"

namespace hopscope {

/// A contact's position in its file, from 0.
using ContactId = Id<struct ContactTag>;

/// A kind of link, such as a low-rate downlink.
using LinkType = Id<struct LinkTypeTag>;

/// A one-way chance to send.
struct Contact {
    NodeId from;
    NodeId to;
    Time start;
    Time end;
    Rate rate;
    Duration owlt; ///< One-way light time.
    double confidence = 1;
    std::uint32_t line = 0; ///< Where its file states it, or 0.
    LinkType type;          ///< None where the file gives none.

    Interval interval() const { return {start, end}; }
    /// The others are always up once they have begun, as ground links are.
    bool scheduled() const { return end.finite(); }
    /// Empty and reversed contacts are kept, but carry nothing; a loopback leads nowhere.
    bool carries() const { return start < end && from != to; }
};

struct Plan {
    Nodes nodes; ///< In identifier order, so that comparing two NodeIds compares their identifiers.
    IdVector<ContactId, Contact> contacts; ///< In file order.
    std::optional<Utc> epoch;              ///< The date of time 0.
    std::string description;
    IdVector<LinkType, std::string> linkTypes;

    const std::string& label(NodeId node) const { return nodes[node].label(); }

    /// Empty for none.
    std::string_view typeOf(const Contact& contact) const {
        return contact.type.valid() ? linkTypes[contact.type] : std::string_view();
    }
    /// Added if it is new, and none for no name. Throws InputError past the limit on their number.
    LinkType typeNamed(std::string_view name);
    /// From the first start to the last start or finite end.
    Interval eventful() const;
    /// From the first start to the last end of the contacts that are not empty or reversed. The end may be forever.
    Interval extent() const;
    /// The same stretch cut to where things happen, for views: finite and never empty.
    Interval horizon() const;
};

} // namespace hopscope

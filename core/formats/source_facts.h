#pragma once

#include "core/plan/plan.h"
#include "core/support/finding.h"

#include <map>

namespace hopscope {

/// Two of ION's node numbers.
using IonPair = std::pair<std::uint64_t, std::uint64_t>;

struct IonRange {
    IonPair nodes;
    Interval span;
    Duration owlt;
    std::uint32_t line = 0;
};

/// A line that adds, changes or deletes a contact or range.
struct IonCommand {
    enum class Kind : std::uint8_t { Contact, ContactRevision, Range };
    std::uint32_t line = 0;
    Kind kind = Kind::Contact;
    IonPair nodes;
    Time reference; ///< What `+0` means there, in a file without dates.
};

/// An ionadmin section of a combined file, with its two markers.
struct IonSection {
    std::size_t host = 0; ///< Its place among the hosts.
    std::uint32_t firstLine = 0;
    std::uint32_t lastLine = 0;
};

/// By line: the number of the region that holds from there on, starting with 1. Each host's regions have their own.
using IonRegions = std::map<std::uint32_t, std::uint64_t>;

/// What a plan leaves out of its file, and checking or rewriting the file needs.
struct SourceFacts {
    // Of ION and its dialects:
    std::vector<IonCommand> commands; ///< In line order.
    std::vector<IonRange> ranges;     ///< In line order, without those that were deleted.
    std::uint32_t appendAfter = 0;    ///< New lines can follow this one, where `+0` is still the load time.
    std::vector<Finding> ionQuirks;   ///< Where ION would read the text otherwise.
    std::vector<std::string> hosts;   ///< The tags of its ionadmin sections. One may be empty.
    std::vector<IonSection> sections;
    IonRegions regions;
    // Of HDTN:
    std::vector<ContactId> fractions;
    std::vector<ContactId> oldKeys;
    bool otherKeys = false; ///< It has keys that a plan does not hold, or contact numbers that are not positions.
};

} // namespace hopscope

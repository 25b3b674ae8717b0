// What ION and HDTN make of a plan.
#pragma once

#include "core/checking/ion_ranges.h"

#include <functional>
#include <map>
#include <span>

namespace hopscope {

/// Calls `visit` with each link's contacts, in file order. To ION, a pair is another link in each region.
void forEachLink(const Plan& plan, const IonRegions& regions, const std::function<void(std::span<ContactId>)>& visit);

enum class Fate : std::uint8_t { Kept, Reversed, Empty, ZeroRate, Duplicate, Overlap, Touching };

/// ION drops the later line of two that clash. For others, the clash is laid on the contact that starts later.
IdVector<ContactId, Fate> fatesOf(const PlanFile& file, const Target& target);

/// The contacts that no range covers in either direction, whose light time of 0 is only assumed.
std::vector<ContactId> withoutLightTime(const PlanSource& source);
IonPair ionPairOf(const Plan& plan, const Contact& contact);

/// Both read bytes, so a wide encoding spoils every line. To ION, so do line ends of CR alone, and a byte-order mark or
/// a no-break space in a command.
std::vector<std::uint32_t> linesSpoiltByBytes(const PlanSource& source);

/// The contacts that the target would route over, as it would hold them. It keeps the source's nodes and origin.
Plan planAsLoaded(const PlanSource& source, const Target& target, Progress& progress = Progress::ignored());

} // namespace hopscope

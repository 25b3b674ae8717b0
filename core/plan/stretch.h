#pragma once

#include "core/plan/contact_index.h"

namespace hopscope {

/// Past this many contacts, it pays to search a stretch of the plan first.
inline constexpr std::size_t vastPlan = 3'000'000;

/// A plan's nodes, and at least those of its contacts that are up at some time from the start of a span to its end.
/// A route that leaves and arrives within the span is the same here as in the whole plan.
struct PlanStretch {
    static bool takes(Interval span, Time start, Time end) { return end > span.start && start <= span.end; }

    /// None if the stretch lacks it.
    ContactId ownOf(ContactId whole) const;

    Interval span;
    Plan plan;
    IdVector<ContactId, ContactId> inWhole;
};

/// None if it would have more than `most` contacts.
std::optional<PlanStretch> stretchOf(const ContactIndex& index, Interval span, std::size_t most);

} // namespace hopscope

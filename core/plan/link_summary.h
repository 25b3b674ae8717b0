#pragma once

#include "core/plan/contact_index.h"

namespace hopscope {

/// A link over the whole plan. Contacts that touch or overlap are one pass.
struct LinkSummary {
    LinkId link;
    std::size_t passes = 0;
    Duration up;
    Bytes volume;
    Duration longestGap; ///< Those before the first pass and after the last count.
};

/// Each link within the span, in the index's order.
std::vector<LinkSummary> summariesOf(const ContactIndex& index, Interval span);

} // namespace hopscope

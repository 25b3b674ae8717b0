#pragma once

#include "core/plan/contact_index.h"
#include "core/support/finding.h"

namespace hopscope {

/// What a plan holds that a tidy one would not. None of it stops routing.
struct Irregularities {
    std::size_t reversed = 0;
    std::size_t empty = 0;
    std::size_t overlapping = 0; ///< Contacts that start while an earlier one of their link is up.
    std::size_t unsortedLinks = 0;
    std::size_t firstLine = 0;

    /// One finding for all of them, or none for a tidy plan.
    std::optional<Finding> summary() const;
};

Irregularities irregularitiesOf(const ContactIndex& index);

} // namespace hopscope

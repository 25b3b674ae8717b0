#pragma once

#include "core/text/csv.h"

namespace hopscope {

/// What a scenario has besides its planned contacts. Any plan is a scenario in which all of this is empty.
struct ScenarioParts {
    /// From, to, at, size, priority and ttl, as typed, so that a row outlasts an edit that spoils it.
    std::vector<CsvRow> bundles;

    bool operator==(const ScenarioParts&) const = default;
};

} // namespace hopscope

#pragma once

#include "core/scenario/scenario.h"

namespace hopscope {

/// One of the two lists is empty.
struct TrafficFile {
    std::vector<Flow> flows;
    std::vector<CsvRow> bundles;
    std::vector<Finding> findings;
};

/// A scenario's `traffic.json`, a table with the same columns, or a bundle list. Throws InputError.
TrafficFile readTraffic(std::string_view text);

} // namespace hopscope

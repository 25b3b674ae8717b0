#pragma once

#include "core/orbits/orbit_plan.h"
#include "core/text/finding_log.h"
#include "core/text/records.h"

namespace hopscope {

/// From a table with a latitude and a longitude, with or without a header. Throws InputError.
std::vector<Station> readStations(std::string_view text, FindingLog& log);
/// The same from records that have the table's headings as keys.
std::vector<Station> stationsOf(std::span<const Record> records, FindingLog& log);

} // namespace hopscope

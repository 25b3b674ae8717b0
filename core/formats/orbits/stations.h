#pragma once

#include "core/orbits/orbit_plan.h"

namespace hopscope {

/// From CSV with the columns name, latitude, longitude, and perhaps altitude_m. Throws InputError.
std::vector<Station> readStations(std::string_view text);

} // namespace hopscope

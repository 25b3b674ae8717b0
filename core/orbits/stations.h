#pragma once

#include "core/plan/node.h"

namespace hopscope {

struct Station {
    std::string name;
    Site site;
};

/// The four of "Contact Multigraph Routing: Overview and Implementation".
std::vector<Station> paperStations();
/// From CSV with the columns name, latitude, longitude, and perhaps altitude_m. Throws InputError.
std::vector<Station> readStations(std::string_view text);

} // namespace hopscope

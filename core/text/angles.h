#pragma once

#include <optional>
#include <string_view>

namespace hopscope {

/// Degrees, from `-12.5`, `12.5 S`, `S12.5`, `12°30'00"S`, `12 30 S` or `-12:30:00`. `sides` is `NS` or `EW`.
/// None if it is no such angle.
std::optional<double> parseAngle(std::string_view text, std::string_view sides);

} // namespace hopscope

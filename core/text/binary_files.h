#pragma once

#include "core/text/text_decoding.h"

namespace hopscope {

/// A workbook's table as CSV, with each row on the line of its number, or the KML of a KMZ file. Throws InputError.
DecodedText unpackedText(std::string_view zip);
/// Throws InputError, with what the file is, if its first bytes tell.
void refuseKnownBinary(std::string_view start);

} // namespace hopscope

#pragma once

#include "core/text/text_decoding.h"
#include "core/text/zip.h"

namespace hopscope {

/// The first visible sheet of an .xlsx workbook that holds a table, as CSV. Throws InputError.
DecodedText workbookText(const Zip& zip);

} // namespace hopscope

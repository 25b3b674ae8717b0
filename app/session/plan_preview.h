#pragma once

#include "core/formats/plan_file.h"
#include "widgets/controls/table_rows.h"

namespace hopscope {

/// The first contacts of a table, as these options would read it. Throws InputError.
TableRows previewRows(std::string_view text, const ReadOptions& options);

} // namespace hopscope

#pragma once

#include "core/plan/wording.h"
#include "core/support/finding.h"
#include "core/text/csv.h"
#include "core/traffic/bundle.h"

namespace hopscope {

/// 0, 1 or 2, or `bulk`, `normal` or `expedited`. Throws InputError.
int parsePriority(std::string_view text);

/// Rows with the cells from, to, at, size, priority and ttl. Throws InputError if there is no header.
CsvTable readBundleRows(std::string_view text);
/// What to tell the user of columns that were not read, and of doubts.
std::vector<Finding> warningsOf(const CsvTable& table);

/// The rows that are bundles, and why the others are not. One bad row does not stop the rest.
struct BundleList {
    struct Row {
        std::optional<std::size_t> bundle;
        Finding fault;
    };

    std::vector<Bundle> bundles;
    std::vector<Row> rows;
};

BundleList parseBundles(std::span<const CsvRow> rows, const Wording& words);

} // namespace hopscope

#pragma once

#include "core/text/csv.h"
#include "core/text/json_events.h"

#include <functional>

namespace hopscope {

/// Named values, as one item of a list in JSON, XML or key-and-value text has them.
struct Record {
    using Fields = std::vector<std::pair<std::string, std::string>>;

    /// The plain members of an object, and then those of the objects in it, where their keys are new.
    static Record of(const JsonTree& object);
    /// In any letter case. Empty if there is none.
    std::string_view operator[](std::string_view key) const;

    std::size_t line = 0;
    Fields fields;
};

/// The records as the rows of a table whose headings are their keys. Throws InputError as readCsv does.
CsvTable tableOf(std::span<const Record> records, const std::function<CsvTable(std::string_view csv)>& read);
/// Whether this is near the text's start in double quotes, in any letter case.
bool hasEarlyKey(std::string_view text, std::string_view key);

} // namespace hopscope

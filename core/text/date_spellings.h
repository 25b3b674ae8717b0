#pragma once

#include "core/support/time.h"

#include <optional>
#include <string_view>

namespace hopscope {

/// Reads dates as tables spell them. `3/4/2031` depends on the table's other dates, so it must see them all first.
class DateReader {
public:
    void see(std::string_view text);
    /// None if it is no date. Throws InputError if day and month cannot be told apart.
    std::optional<Utc> read(std::string_view text) const;

private:
    bool dayFirst_ = false;
    bool monthFirst_ = false;
};

} // namespace hopscope

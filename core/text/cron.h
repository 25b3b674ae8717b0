#pragma once

#include "core/support/time.h"

#include <array>
#include <bitset>
#include <string_view>
#include <vector>

namespace hopscope {

/// A cron expression in UTC: five fields, or six with the second first, or a word such as `@daily`.
class Cron {
public:
    /// Throws InputError.
    explicit Cron(std::string_view text);

    /// In order, from `first` up to, but without, `last`. It stops at `most`.
    std::vector<Utc> times(Utc first, Utc last, std::size_t most) const;

private:
    std::array<std::bitset<64>, 6> fields_; ///< Second, minute, hour, day, month and weekday.
    bool eitherDay_ = false;                ///< Both the day and the weekday are given, and one will do.
};

} // namespace hopscope

// The words of ionadmin's lines, and of the dialects that look like them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/time.h"

namespace hopscope {

using Words = std::vector<std::string_view>;

enum class IonDialect { Ion, PyCgr, DtnSim };

/// The lowered first letter of the verb, which is all that ION reads of it.
char verbOf(const Words& words);
/// It adds, changes or deletes a contact or range.
bool isScheduleCommand(const Words& words);
/// `which` is `begin` or `end`.
bool isSectionMarker(const Words& words, std::string_view which);

struct DialectGuess {
    bool isPlan = false;
    bool combined = false; ///< It has section markers.
    IonDialect dialect = IonDialect::Ion;
    bool doubtful = false; ///< Every eighth word could be a confidence too.
};
DialectGuess guessDialect(std::string_view text);

/// `2031/03/14-09:30:00`.
std::string ionDate(Utc instant);
/// ION takes six fields with its own marks between, and ignores what follows them.
std::optional<Utc> dateAsIonReadsIt(std::string_view word);

/// The line without leading zeros, with dates as ION spells them, with `+` before bare times, and with a trailing
/// comment on a line of its own.
std::string respelledIonLine(std::string_view line);

} // namespace hopscope

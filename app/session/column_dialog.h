#pragma once

#include "core/formats/plan_file.h"

#include <QWidget>
#include <functional>

namespace hopscope {

/// Asks which column of the table is what, with a live preview. The answer is remembered for tables with these
/// headings.
void askForColumns(QWidget* owner, std::string_view text, const ReadOptions& options,
                   const std::function<void(const ReadOptions&)>& chosen);
/// Whether saying which column is what could mend this.
inline bool wantsColumns(const InputError& error) {
    return error.finding().code == "unknown-columns" || error.finding().code == "no-header" ||
           error.finding().code == "bad-header";
}
/// The options with the last answer for this table's headings, if there was one. It may be called on any thread.
std::optional<ReadOptions> withRememberedColumns(std::string_view text, ReadOptions options);

} // namespace hopscope

#pragma once

#include "core/support/finding.h"

#include <vector>

namespace hopscope {

/// Collects a reader's warnings, folding all of one code into the first.
class FindingLog {
public:
    void warn(std::string_view code, std::size_t line, std::string_view message);
    /// For a line that cannot be read, and is left out.
    void skip(const InputError& error, std::size_t line);
    /// Folds by the key too, for the first few, since each misspelt key loses something else.
    void warnOfKey(std::string_view key, std::size_t line, std::string_view format);
    /// One of another file, which is never folded.
    void keep(Finding finding) { kept_.push_back(std::move(finding)); }
    std::vector<Finding> finish() &&;

private:
    std::vector<Finding> findings_;
    std::vector<Finding> kept_;
    std::vector<std::size_t> repeats_;
};

} // namespace hopscope

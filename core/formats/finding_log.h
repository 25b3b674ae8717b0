#pragma once

#include "core/support/finding.h"

#include <vector>

namespace hopscope {

/// Collects a reader's warnings, folding all of one code into the first.
class FindingLog {
public:
    void warn(std::string_view code, std::size_t line, std::string_view message);
    std::vector<Finding> finish() &&;

private:
    std::vector<Finding> findings_;
    std::vector<std::size_t> repeats_;
};

} // namespace hopscope

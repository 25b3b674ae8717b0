#pragma once

#include "tests/support/files.h"

#include <nlohmann/json.hpp>

namespace hopscope::test {

struct Outcome {
    int status = 0;
    std::string out;
    std::string err;

    nlohmann::json json() const { return nlohmann::json::parse(out); }
};

/// Runs the real program. No shell sees the arguments.
Outcome cli(std::vector<std::string> arguments, std::string_view input = {});

} // namespace hopscope::test

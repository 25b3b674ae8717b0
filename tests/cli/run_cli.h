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

/// Any program on the path.
Outcome program(std::vector<std::string> arguments, std::string_view input = {});
/// Runs the real program. No shell sees the arguments.
Outcome cli(std::vector<std::string> arguments, std::string_view input = {});

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
inline constexpr bool canCapMemory = false; // The sanitizers reserve terabytes of addresses.
#else
inline constexpr bool canCapMemory = true;
#endif
/// The same, with no more memory than this, where it can be capped.
Outcome cliWithin(std::size_t megabytes, std::vector<std::string> arguments);

} // namespace hopscope::test

#include "app/cli/command.h"

#include "core/support/text.h"

#include <fmt/core.h>

namespace hopscope::cli {

std::optional<std::uint64_t> Arguments::whole(const std::string& name, std::uint64_t least, std::uint64_t most) const {
    return has(name) ? std::optional(requireWhole(text(name), name, least, most)) : std::nullopt;
}

std::optional<double> Arguments::real(const std::string& name, double least, double most) const {
    const auto value = parseReal(text(name));
    if (has(name) && (!value || *value < least || *value > most)) {
        throw InputError("bad-value",
                         fmt::format("{} is {}, not a number from {} to {}", name, inQuotes(text(name)), least, most));
    }
    return value;
}

} // namespace hopscope::cli

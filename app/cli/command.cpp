#include "app/cli/command.h"

#include "core/support/text.h"

namespace hopscope::cli {

std::optional<std::uint64_t> Arguments::whole(const std::string& name, std::uint64_t least, std::uint64_t most) const {
    return has(name) ? std::optional(requireWhole(text(name), name, least, most)) : std::nullopt;
}

std::optional<double> Arguments::real(const std::string& name, double least, double most) const {
    return has(name) ? std::optional(requireReal(text(name), name, least, most)) : std::nullopt;
}

} // namespace hopscope::cli

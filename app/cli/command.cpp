#include "app/cli/command.h"

#include "core/support/text.h"

namespace hopscope::cli {

std::optional<std::uint64_t> Arguments::whole(const std::string& name, std::uint64_t least, std::uint64_t most) const {
    return parsed(name, [&](const std::string& written) {
        const auto value = parseWhole(written);
        if (!value || *value < least || *value > most) {
            throw InputError("usage", inQuotes(written) + " is not a whole number from " + grouped(least) + " to " +
                                          grouped(most));
        }
        return *value;
    });
}

} // namespace hopscope::cli

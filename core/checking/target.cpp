#include "core/checking/target.h"

#include "core/support/text.h"

#include <fmt/core.h>

namespace hopscope {

Target Target::of(const PlanSource& source) {
    return {source.file.format == "ion"    ? Software::Ion
            : source.file.format == "hdtn" ? Software::Hdtn
                                           : Software::None};
}

Target::Version Target::parseVersion(std::string_view text) {
    if (equalsIgnoringCase(text, "new")) {
        return {99, 0, 0};
    }
    std::string spaced(text);
    std::ranges::replace(spaced, '.', ' ');
    const auto parts = splitWords(spaced);
    if (parts.size() < 2 || parts.size() > 3 ||
        !std::ranges::all_of(parts, [](std::string_view part) { return parseWhole(part).has_value(); })) {
        throw InputError("bad-value", inQuotes(text) + " is not a version of ION, such as 4.1.3 or new");
    }
    Version parsed{};
    std::ranges::transform(parts, parsed.begin(), [](std::string_view part) { return parseWhole(part).value_or(0); });
    return parsed;
}

std::string Target::name() const {
    return !isIon()             ? "HDTN"
           : version > usualIon ? "ION after 4.1.3"
                                : fmt::format("ION {}.{}.{}", version[0], version[1], version[2]);
}

bool Target::takesNode(std::string_view id) const {
    if (isIon()) {
        return (version > usualIon ? nodeNumber(id) : parseWhole(id)) > 0U;
    }
    return !isHdtn() || parseWhole(id).value_or(largestHdtnNumber + 1) <= largestHdtnNumber;
}

} // namespace hopscope

#include "core/formats/format.h"
#include "core/support/text.h"

// Declares and calls the function that a format's own file defines.
#define FORMAT(name)                                                                                                   \
    [] {                                                                                                               \
        extern Format name##Format();                                                                                  \
        return name##Format();                                                                                         \
    }()

namespace hopscope {

/// Detection takes the first that matches.
const std::vector<Format>& formatTable() {
    static const std::vector<Format> table{
        FORMAT(compact),  FORMAT(network), FORMAT(graphml), FORMAT(gml), FORMAT(dimacs), FORMAT(graphfile),
        FORMAT(hopscope), FORMAT(tvg),     FORMAT(hdtn),    FORMAT(ion), FORMAT(pycgr),  FORMAT(dtnsim),
        FORMAT(asabr),    FORMAT(one),     FORMAT(ccsds),   FORMAT(csv), FORMAT(report), FORMAT(tle)};
    return table;
}

const Format* formatNamed(std::string_view name) {
    const auto found =
        std::ranges::find_if(formatTable(), [name](const Format& one) { return equalsIgnoringCase(name, one.name); });
    return found == formatTable().end() ? nullptr : &*found;
}

std::vector<std::string> formatNames(Wanted wanted) {
    std::vector<std::string> names;
    for (const Format& format : formatTable()) {
        if (wanted.takes(format)) {
            names.emplace_back(format.name);
        }
    }
    return names;
}

std::vector<std::string> planFormatNames() {
    return formatNames({});
}

std::string formatTitle(std::string_view name) {
    return std::string(formatNamed(name) == nullptr ? name : formatNamed(name)->title);
}

const Format& chooseFormat(std::string_view text, std::string_view name, Wanted wanted) {
    if (wanted.scenario && trimmed(text).empty()) {
        throw InputError("empty-file", "the file is empty");
    }
    if (const Format* named = formatNamed(name); named != nullptr && wanted.takes(*named)) {
        return *named;
    }
    if (!name.empty()) {
        throw InputError("unknown-format",
                         inQuotes(name) + " is no plan format; there are " + listed(planFormatNames()));
    }
    for (const Format& format : formatTable()) {
        if (wanted.takes(format) && format.detect(text)) {
            return format;
        }
        if (wanted.scenario && !wanted.network && std::holds_alternative<Format::GraphReader>(format.read) &&
            format.detect(text)) {
            throw InputError("not-a-plan",
                             "this is a static graph (" + std::string(format.name) + "), and has no contacts in time",
                             1);
        }
    }
    throw InputError("unknown-format",
                     wanted.scenario   ? "this is not a contact plan: it is not JSON, has no ION line such as 'a "
                                         "contact', and has no header with 'start' and 'end'"
                     : wanted.elements ? "the file has no two-line elements"
                                       : "this is no graph",
                     1);
}

} // namespace hopscope

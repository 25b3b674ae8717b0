#pragma once

#include <optional>
#include <string_view>

namespace hopscope {

/// A kind of file that is no plan, graph, elements or stations.
struct OtherFile {
    std::string_view name;
    std::string_view what;    ///< Such as `a list of flows`.
    std::string_view command; ///< That reads it, or empty.
};

std::optional<OtherFile> otherFileOf(std::string_view text);

} // namespace hopscope

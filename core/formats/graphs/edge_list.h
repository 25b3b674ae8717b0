#pragma once

#include <string_view>

namespace hopscope {

/// An edge list and a graphfile may both start with two numbers.
bool looksLikeEdgeList(std::string_view text);

} // namespace hopscope

#pragma once

#include "core/plan/plan.h"

namespace hopscope {

struct ListedQuery {
    NodeId from;
    NodeId to;
    Time at;
};

/// Reads `from to at` on each line. A name with spaces goes in double quotes, and `#` starts a comment.
/// Throws InputError.
std::vector<ListedQuery> readQueryList(std::string_view text, const Plan& plan);
/// The same for `from to`.
std::vector<std::pair<NodeId, NodeId>> readNodePairs(std::string_view text, const Nodes& nodes);

} // namespace hopscope

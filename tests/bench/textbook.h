#pragma once

#include "core/routing/query.h"

#include <map>

namespace hopscope::test {

/// Both searches as a first implementation would have them, with maps, linear scans and fresh state for each
/// query. They are the baseline that anyone can run. The plan is grouped once, outside the timing.
class Textbook {
public:
    explicit Textbook(const Plan& plan);

    Time multigraph(const Query& query) const;
    Time contactGraph(const Query& query) const;

private:
    std::map<NodeId, std::map<NodeId, std::vector<Contact>>> links_;
};

} // namespace hopscope::test

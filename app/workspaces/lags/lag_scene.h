#pragma once

#include "app/session/player.h"
#include "app/workspaces/lags/lag_model.h"
#include "core/graph/route_layout.h"

namespace hopscope {

/// What one of the workspace's pictures shows for a query, as the cursor moves. It is worked out off the UI thread.
struct LagScene {
    /// From's broadcast, begun at At.
    static LagScene tree(const SharedLags& model, const Query& query);
    static LagScene backbone(const SharedLags& model, const Query& query, Progress& progress);
    /// The journey behind To's view of From at this time.
    static LagScene viewJourney(const SharedLags& model, const Query& query, Time cursor);
    static LagScene journey(const SharedPlan& source, const Query& query, const std::optional<Route>& route);

    /// The marks with the message where it has got to by then.
    Marks at(Time cursor) const;

    SharedPlan source;
    Marks marks;
    std::vector<Hop> spread;
    TimeScript script;
    RouteLayout layout; ///< Empty for the nodes' own places.
};

} // namespace hopscope

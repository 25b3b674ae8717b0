#pragma once

#include "core/routing/reason.h"
#include "core/routing/router.h"
#include "widgets/base/marks.h"
#include "widgets/base/plan_data.h"
#include "widgets/controls/card_list.h"

namespace hopscope {

/// The answer to a query, and how the views show it.
struct RouteAnswer {
    static RouteAnswer compute(SharedPlan data, const Query& query, Algorithm algorithm, Progress& progress);

    QString heading() const;
    QList<Card> cards() const;
    Marks marks(int picked) const;

    SharedPlan data;
    Query query;
    std::vector<Route> routes;
    std::optional<Reason> missing;
};

} // namespace hopscope

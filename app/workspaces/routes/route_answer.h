#pragma once

#include "core/explain/reason.h"
#include "core/routing/route_list.h"
#include "widgets/base/marks.h"
#include "widgets/base/plan_data.h"
#include "widgets/controls/card_list.h"

namespace hopscope {

/// The answer to a query, and how the views show it.
struct RouteAnswer {
    static RouteAnswer compute(SharedPlan data, const Query& query, const ListOptions& options, Progress& progress);

    QString heading() const;
    QList<Card> cards() const;
    /// Why the route arrives no sooner.
    Reason holdUp(int picked) const;
    /// How the best route differs from the one with nothing switched off, if anything is.
    QString whatIf() const;
    /// `explaining` also points at the contacts that hold the picked route back.
    Marks marks(int picked, bool explaining = false) const;

    SharedPlan data;
    Query query;
    ListOptions options;
    std::vector<Route> routes;
    std::optional<Reason> missing;
    std::optional<Route> original; ///< The best with nothing switched off.
};

} // namespace hopscope

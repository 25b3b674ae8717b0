#pragma once

#include "app/session/document.h"
#include "core/explain/reason.h"
#include "core/graph/route_layout.h"
#include "core/routing/route_list.h"
#include "widgets/base/marks.h"
#include "widgets/base/plan_data.h"
#include "widgets/controls/card_list.h"

namespace hopscope {

/// The answer to a query, and how the views show it.
struct RouteAnswer {
    static RouteAnswer compute(SharedPlan data, const Query& query, const ListOptions& options, Progress& progress);

    /// Shows the way that a simulated bundle went, in place of the routes.
    void follow(const FollowedBundle& bundle);

    QString heading() const;
    QList<Card> cards() const;
    /// From At to the last arrival.
    Duration longest() const { return routes.back().arrival - query.at; }
    /// The sentence under the route's hops.
    QString explanation(int picked) const;
    /// What the route holds, and until when.
    QString figures(int picked) const;
    /// What becomes of it on the actual contacts, if there are any.
    std::optional<Reason> fate(int route) const;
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
    std::vector<Bytes> pieces;     ///< Their sizes, if the routes are those of pieces.
    std::optional<Reason> verdict; ///< On ION's choice.
    std::optional<Reason> missing;
    std::optional<Route> original; ///< The best with nothing switched off.
    SharedPlan actual;             ///< Where the routes are on planned contacts, and the scenario says what happened.
    RouteLayout layout;            ///< Empty where the plan places its nodes.
    QString title;                 ///< Of a simulated bundle.
    Duration delayed;              ///< How much later than the best route that one arrived.
};

/// Along these routes, unless the plan places its nodes.
RouteLayout layoutFor(const PlanData& data, const Query& query, std::span<const Route> routes);

} // namespace hopscope

#pragma once

#include "app/workspaces/lags/lag_model.h"
#include "widgets/base/marks.h"
#include "widgets/controls/card_list.h"

// The inspector's tables, as text. They are worked out off the UI thread.
namespace hopscope {

struct TreeTables {
    static TreeTables compute(const LagModel& model, NodeId emitter, bool simulated, Progress& progress);

    struct Listing {
        QList<QStringList> rows;
        std::vector<std::pair<NodeId, Interval>> keys; ///< Each row's node and dates.
    };

    Listing parents;
    Listing children;
    std::shared_ptr<const DateBand> band;
    QString note;
};

/// Nodes by eccentricity at At, and the journeys from From to To.
struct LagFigures {
    static LagFigures compute(const LagModel& model, const Query& query, Progress& progress);

    QList<QStringList> ranking;
    std::vector<NodeId> ranked;
    QString diameter;
    std::vector<Route> journeys;
    QList<Card> cards;
};

} // namespace hopscope

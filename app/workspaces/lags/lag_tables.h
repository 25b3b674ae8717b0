#pragma once

#include "app/workspaces/lags/lag_model.h"
#include "widgets/base/marks.h"
#include "widgets/controls/card_list.h"
#include "widgets/controls/table_rows.h"

// The inspector's tables. They are worked out off the UI thread.
namespace hopscope {

struct TreeTables {
    static TreeTables compute(const LagModel& model, NodeId emitter, bool simulated, Progress& progress);

    struct Row {
        NodeId node;
        Interval dates;
        std::vector<NodeId> relatives;
    };
    struct Listing {
        std::vector<Row> rows;
        TableRows table;
    };

    Listing parents;
    Listing children;
    std::shared_ptr<const DateBand> band;
    QString note;
};

/// Nodes by eccentricity at At, and the journeys from From to To.
struct LagFigures {
    static LagFigures compute(const LagModel& model, const Query& query, Progress& progress);

    TableRows ranking;
    std::vector<NodeId> ranked;
    QString diameter;
    std::vector<Route> journeys;
    QList<Card> cards;
};

} // namespace hopscope
